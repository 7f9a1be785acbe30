# The end of both EMIS staff collections. It follows the steps "window" and "extract".
title: Submission
steps:
  - number: 1
    id: sign-off
    title: Sign off the staff data
    owner: superintendent
    after: [extract]
    due: { business_days: -2, from: deadline }
    kind: approval
    with: { signs: extract }
    guidance: |
      You are certifying that the district has verified this staff data, and that it is accurate to the best of your knowledge. Nothing is submitted without your sign-off, and you are asked again if the data changes.

  - number: 2
    id: submit
    title: Submit to the Data Collector
    classic: EMISSTFFTP
    owner: emis
    after: [sign-off, window]
    due: { business_days: 0, from: deadline }
    kind: emis-submission
    with: { collection: final, from: extract }
    guidance: |
      Closebell freezes the signed extract, and hands over its files. The Data Collector takes the CI and CK records from the payroll system as they stand then, so change nothing there in between.

      If the Data Collector finds errors, take the submission back and correct them. Once it is confirmed, you can reopen this step and submit again while the window is open. Each submission is kept.

  - number: 3
    id: tell-itc
    title: Tell the ITC
    owner: emis
    after: [submit]
    due: { business_days: 0, from: deadline }
    kind: notice
    with:
      to: itc
      subject: EMIS staff data was submitted
      text: The district has submitted its staff data, with the superintendent's sign-off.
      about: submit
    guidance: |
      Closebell sends this mail by itself after each submission.
