# The month-end close. docs/extending/checklists.md describes the format.
name: month
title: Month-end close
period: month

phases:
  - include: month-end
    first_number: 1

  - title: Closing the month
    steps:
      - number: 6
        id: month-totals
        title: Check the month's totals
        owner: payroll
        after: [file-sers, file-strs-payroll, bank-balance, leave-reports]
        due: { business_days: 11 }
        kind: program
        with: { program: month-totals }
        guidance: |
          Compare these with the payroll system's totals for the month. They go to the treasurer, and the month is closed with them.

      - number: 6
        id: approve-close
        title: Approve closing the month
        owner: treasurer
        after: [month-totals]
        due: { business_days: 12 }
        kind: approval
        with: { signs: month-totals }
        guidance: |
          You are signing the month's payroll totals. Payroll then closes the month, which cannot be undone.

      - number: 7
        id: close-month
        title: Close the month
        owner: payroll
        after: [approve-close]
        due: { business_days: 13 }
        kind: posting
        with: { posting: close-period, from: month-totals }
        guidance: |
          This happens once, whichever checklist does it, and cannot be undone. It freezes the approved totals, and pay that turns up in the month afterwards is shown as drift.
