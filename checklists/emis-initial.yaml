# The initial EMIS staff collection. docs/extending/checklists.md describes the format.
name: emis-initial
title: Initial EMIS staff collection
period: fiscal-year
deadline: { day: 31, of: january }
closes_pay: false

phases:
  - title: Bring the staff data into the new year
    steps:
      - number: 1
        id: window
        title: Check the collection's window
        owner: emis
        due: { business_days: -30, from: deadline }
        kind: program
        with: { program: emis-window, fixed: { collection: initial }, unattended: true }
        guidance: |
          The state announces the window each year, and the ITC enters it with its own cut-off. The due dates here count back from that. This step finishes by itself, and the others can go ahead meanwhile.

      - number: 1
        id: change-flags
        title: Stop reporting those who left last year
        classic: USPCHG
        owner: payroll
        due: { business_days: -30, from: deadline }
        optional: true
        kind: change
        with: { program: emis-flags, fixed: { collection: initial }, options: { contracts: Y } }
        guidance: |
          Someone who was reported as separated in last year's final collection is not reported again, and nor is a supplemental contract that was not renewed. Anyone else who left stays in, with their separation. This also clears the EMIS contract fields, which hold last year's figures.

          If Closebell lacks last year's collection, and it did report those who left in June, set the day in the options to June 30.

      - number: 2
        id: raise-experience
        title: Add a year of experience
        classic: MASINC
        owner: payroll
        after: [change-flags]
        due: { business_days: -30, from: deadline }
        optional: true
        kind: change
        with: { program: emis-experience }
        guidance: |
          Certificated staff gain a year of total and authorized experience, and principals a year as principal, for each school year of 120 days or more. This is posted once a year.

          Skip this step if the years have been raised in the payroll system.

  - title: Validate and correct
    steps:
      - number: 3
        id: first-check
        title: See what needs correcting
        classic: PERDET
        owner: emis
        after: [raise-experience]
        due: { business_days: -25, from: deadline }
        kind: program
        with:
          program: staff-detail
          fixed: { collection: initial }
          options: { errors_only: Y }
          advisory: true
          stays_done: true
        guidance: |
          This is the list for payroll to work from. Nothing in it blocks yet: step 6 holds the errors. For each person who has left, it gives the scenario and the right entry.

          The state expects everyone who is employed, on leave or contracted, every supplemental contract, substitutes who are teacher of record, and last year's staff who have since left. It does not want daily substitutes, student workers, board members, adult education teachers, game workers, summer help or volunteers.

      - number: 4
        id: correct-people
        title: Correct the demographic records
        classic: DEMSCN, BIOSCN
        owner: payroll
        after: [first-check]
        due: { business_days: -15, from: deadline }
        kind: task
        guidance: |
          Put right in the payroll system what step 3 found about people. New staff need a state staff ID, a birth date, gender, race, their degree and semester hours, and their years of experience.

      - number: 5
        id: correct-positions
        title: Correct the positions
        classic: POSSCN, JOBSCN
        owner: payroll
        after: [first-check]
        due: { business_days: -15, from: deadline }
        kind: task
        guidance: |
          Put right in the payroll system what step 3 found about jobs. Each position needs a job of its own, and so does each assignment area of a teacher. Then import the books again.

      - number: 6
        id: validate
        title: Validate the staff data
        classic: PERDET
        owner: emis
        after: [correct-people, correct-positions]
        due: { business_days: -10, from: deadline }
        kind: program
        with: { program: staff-detail, fixed: { collection: initial }, offers: [errors_only, sort] }
        guidance: |
          Correct, import and look again, as often as it takes: this step runs on each import. The Data Collector has checks of its own, such as licenses and courses, so read its reports too.

      - number: 7
        id: missing-staff
        title: Account for missing staff
        owner: emis
        after: [correct-people, correct-positions]
        due: { business_days: -10, from: deadline }
        kind: program
        with: { program: missing-staff, fixed: { collection: initial } }
        guidance: |
          The state looks for everyone who held a position in last year's final collection. Each must be in this one, or have a CL or CP record, which you can type under EMIS records.

          Repeat the corrections until this step and step 6 are clear.

  - title: Extract and submit
    steps:
      - number: 8
        id: extract
        title: Make the extract
        classic: USPEMX
        owner: emis
        after: [validate, missing-staff]
        due: { business_days: -5, from: deadline }
        kind: program
        with: { program: emis-extract, fixed: { collection: initial }, blocked_by: [contract-moved-on] }
        guidance: |
          This is what the superintendent signs. Check that it has every contract for services (CC), and everyone whom you lend to another district (CJ). Type what is lacking under EMIS records.

          The state takes the CI and CK records from the payroll system, so load the change files of steps 1 and 2 there before you submit.

      - number: 8
        use: emis-submission/sign-off

      - number: 9
        use: emis-submission/submit
        with: { collection: initial, from: extract }

      - number: 9
        use: emis-submission/tell-itc
