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
    title: Balance the quarter against its payments
    classic: QRTRPT, CHKSTS
    owner: payroll
    due: { business_days: 8 }
    kind: program
    with: { program: [payroll-clearance, deduction-payments], or_attest: true }
    guidance: |
      The quarter's gross should equal the payroll clearance checks, less voids. Each deduction should equal the checks and transfers made for it, federal tax and Medicare too. Where one does not, Closebell names the payroll.

  - number: 2
    id: balance-w2
    title: Check city tax, and the W-2 report so far
    classic: W2PROC
    owner: payroll
    after: [balance-quarter]
    due: { business_days: 10 }
    kind: program
    with: { program: city-tax, or_attest: true }
    guidance: |
      Closebell checks each city's tax against its rate, person by person. Someone who works in several cities may rightly be off.

      A difference is much easier to find now than in January, so also run the payroll system's W-2 report, read its errors, and compare its wages, taxes and annuities with the quarter's. Attach your worksheet.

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
    title: File the quarter's tax returns
    owner: payroll
    after: [balance-payments, balance-w2, balance-board-amounts]
    due: { day: 31, of: next-month }
    kind: program
    with: { program: form-941, or_attest: true }
    guidance: |
      Copy these figures onto Form 941 and its Schedule B. File it, and whatever Ohio, the cities and the school districts require of you for the quarter. Attach the receipts.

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
      The ITC files the approved wage file. Closebell's file is provisional, because only part of ODJFS's layout is known. To file the payroll system's own instead, supply it here; the treasurer must then approve that file.
