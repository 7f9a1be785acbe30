# The steps that end every quarter. The quarter and fiscal year checklists include them, after the month's.
title: Quarter-end
steps:
  - number: 1
    id: balance-quarter
    title: Balance the quarter
    classic: QRTRPT
    owner: payroll
    due: { business_days: 8 }
    kind: program
    with: { program: quarter-report }
    guidance: |
      Gross pay, less annuities, plus non-cash pay should equal the wages that were taxed federally, for the quarter and for the calendar year. Where it does not, Closebell names the employee and the payment or adjustment. Correct it in the payroll system and import the books again.

      Do not clear any totals in the payroll system yet.

  - number: 1
    id: balance-payments
    title: Balance the quarter's deductions against their payments
    classic: QRTRPT, CHKSTS
    owner: payroll
    due: { business_days: 8 }
    kind: program
    with: { program: deduction-payments, or_attest: true }
    guidance: |
      Each deduction should equal the checks and transfers made for it, less voids, federal tax and Medicare too. Where one does not, Closebell names the payroll.

  - number: 1
    id: balance-clearance
    title: Balance the quarter's gross against the clearance checks
    classic: QRTRPT, CHEKPY
    owner: payroll
    due: { business_days: 8 }
    kind: program
    with: { program: payroll-clearance, or_attest: true }
    guidance: |
      The quarter's gross should equal the payroll clearance checks from the accounting system, less voids. Where it does not, Closebell names the payroll.

  - number: 2
    id: balance-w2
    title: Balance the W-2s so far, and check city tax
    classic: W2PROC
    owner: payroll
    after: [balance-quarter]
    due: { business_days: 10 }
    kind: program
    with:
      {
        program: [w2-balance, city-tax],
        fixed: { parts: messages deductions gross returns },
        or_attest: true,
      }
    guidance: |
      A difference is much easier to find now than in January. These are the W-2s as they would stand at the quarter's end, against the earnings register and against each Form 941 that was filed this year. What is not explained is traced to an employee.

      Each city's tax is checked against its rate too. Someone who works in several cities may rightly be off.

  - number: 3
    id: balance-board-amounts
    title: Balance what the board paid
    classic: BRDDIS, BRDRET
    owner: payroll
    due: { business_days: 10 }
    kind: program
    with: { program: [board-payments, board-distribution, board-retirement], or_attest: true }
    guidance: |
      For each deduction with a board's share, the total should equal the warrants that the accounting office wrote to that payee. Trace any difference, and adjust whichever side is wrong.

      The other two tables show that office which accounts to charge.

  - number: 4
    id: quarter-returns
    title: Prepare the quarter's tax returns
    owner: payroll
    after: [balance-payments, balance-clearance, balance-w2, balance-board-amounts]
    due: { day: 31, of: next-month }
    kind: program
    with: { program: form-941, or_attest: true }
    guidance: |
      Copy these figures onto Form 941 and its Schedule B. Prepare, too, whatever Ohio, the cities and the school districts require of you for the quarter.

  - number: 4
    id: file-941
    title: File Form 941 and the quarter's other returns
    owner: payroll
    after: [quarter-returns]
    due: { day: 31, of: next-month }
    kind: filing
    with: { agency: irs, file: quarter-returns, own_file: true, period: quarter }
    guidance: |
      You file the returns yourself. Closebell keeps the worksheet's figures as the ones that were filed, and holds the W-2s against them. If you filed other figures, or amend them later, put those in form_941.csv among the books.

  - number: 5
    id: odjfs-report
    title: Check the ODJFS wage report
    classic: ODJFSRPT
    owner: payroll
    after: [balance-quarter]
    due: { business_days: 12 }
    kind: program
    with: { program: odjfs-report }
    guidance: |
      This is the quarter's report of wages and weeks worked, for unemployment insurance. Check the totals, and look for weeks that are too few or too many. To change someone's weeks, post an AD OB attendance entry and import the books again.

  - number: 5
    id: approve-odjfs
    title: Approve the ODJFS file
    owner: treasurer
    after: [odjfs-report]
    due: { business_days: 15 }
    kind: approval
    with: { signs: odjfs-report }
    guidance: |
      You are signing these wages and weeks, and the file that holds them. The ITC then files it with ODJFS. If new books change the figures before that, your approval lapses and you are asked again.

  - number: 6
    id: submit-odjfs
    title: Submit the wage file to ODJFS
    owner: itc
    after: [approve-odjfs]
    due: { day: 31, of: next-month }
    kind: filing
    with: { agency: odjfs, file: odjfs-report, period: quarter }
    guidance: |
      The ITC files the approved wage file. Closebell's file is provisional until the ITC has confirmed ODJFS's layout, under Record layouts. To file the payroll system's own instead, supply it here; the treasurer must then approve that file.
