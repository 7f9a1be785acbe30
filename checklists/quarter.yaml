# The quarter-end close, which also closes the quarter's last month. docs/extending/checklists.md describes the format.
name: quarter
title: Quarter-end close
period: quarter

phases:
  - include: month-end
    first_number: 1

  - include: quarter-end
    first_number: 6
    after: [update-checks]

  - title: Closing the quarter
    steps:
      - number: 12
        id: quarter-reports
        title: Keep the quarter's registers
        classic: ERNSUM, ERNREG, EMPMST
        owner: payroll
        after: [balance-quarter]
        due: { business_days: 20 }
        optional: true
        kind: program
        with: { program: [earnings-summary, earnings-register, employee-master], stays_done: true }
        guidance: |
          Print or save these if your district keeps copies. They can also be run at any time, under Reports.

      - number: 13
        id: quarter-totals
        title: Check the month's and the quarter's totals
        classic: QRTRPT
        owner: payroll
        after:
          [file-sers, file-strs-payroll, bank-balance, leave-reports, file-941, submit-odjfs, quarter-reports]
        due: { business_days: 24 }
        kind: program
        with: { program: [quarter-totals, month-totals] }
        guidance: |
          Compare these with the payroll system's quarter-to-date totals, before those are cleared. They go to the treasurer, and the quarter and its last month are closed with them.

      - number: 13
        id: approve-close
        title: Approve closing the quarter
        owner: treasurer
        after: [quarter-totals]
        due: { business_days: 25 }
        kind: approval
        with: { signs: quarter-totals }
        guidance: |
          You are signing the quarter's payroll totals. Payroll then closes the quarter, which cannot be undone.

      - number: 14
        id: close-quarter
        title: Close the month and the quarter
        classic: QRTRPT (clearing)
        owner: payroll
        after: [approve-close]
        due: { business_days: 26 }
        kind: posting
        with: { posting: close-period, from: quarter-totals, also: [month] }
        guidance: |
          Each is closed once, whichever checklist does it, and that cannot be undone. It freezes the approved totals, and pay that turns up in the quarter afterwards is shown as drift.

          Clear the quarter's totals in the payroll system as well.
