# The steps that end every month. The month, quarter and fiscal year checklists include them.
title: Month-end
steps:
  - number: 1
    id: sers-month
    title: Check the month for SERS
    classic: SERSHIRE, SERSREG, SERSMONTH
    owner: payroll
    due: { business_days: 2 }
    kind: program
    with: { program: [sers-new-hires, sers-per-pay, sers-month], or_attest: true }
    guidance: |
      Do this on books that hold the month's last pay. Closebell checks each member's contribution against the rate, and the total against the checks and warrants written to SERS.

      Enroll any new members first. Then look over everyone's days and hours. To change them, post an AD RE or AD RH attendance entry, dated within the pay period, and import the books again.

      Once the ITC has supplied eSERS's layout, Closebell makes a file for each pay date. So that none goes twice, give in the options the last pay date that has been filed already, or none. Give all to go on filing by hand.

  - number: 1
    id: approve-sers
    title: Approve the files for eSERS
    owner: treasurer
    after: [sers-month]
    due: { business_days: 3 }
    kind: approval
    with: { signs: sers-month, only_with_file_for: sers }
    guidance: |
      You are signing these figures, and the files that hold them. Payroll then sends exactly these, so check that none is of a payroll that has been filed already. This step skips itself if Closebell has made no file: until the ITC has supplied a layout, or when every payroll is filed by hand.

  - number: 1
    id: file-sers
    title: Send the month's payrolls to eSERS
    classic: SERSREG
    owner: payroll
    after: [approve-sers]
    due: { business_days: 3 }
    kind: filing
    with: { agency: sers, file: sers-month, own_file: true, or_ours: true, period: month }
    guidance: |
      SERS wants each payroll within five business days of its pay date. Until the ITC has supplied eSERS's layout, the file comes from the payroll system. If you supply that file here, or a ZIP of several, Closebell checks its pay dates and its members against the books, and the treasurer approves it.

      Once you go on, the month's SERS figures stay as they are. Close the SERS month in the payroll system too.

  - number: 2
    id: strs-new-hires
    title: Check the new STRS members
    classic: STRSHIRE
    owner: payroll
    due: { business_days: 2 }
    kind: program
    with: { program: strs-new-hires, skips_if_empty: true, or_attest: true }
    guidance: |
      These people started an STRS job in the month, or came back to one as retirees. Check their details and their first days. With nobody to report, this step and the next two skip themselves.

  - number: 2
    id: approve-strs-new-hires
    title: Approve the STRS new hire file
    owner: treasurer
    after: [strs-new-hires]
    due: { business_days: 3 }
    kind: approval
    with: { signs: strs-new-hires }
    guidance: |
      You are signing this list of new members, and the file that holds them. Payroll then sends exactly this to STRS.

  - number: 2
    id: file-strs-new-hires
    title: Send the new hires to STRS
    classic: STRSHSEND
    owner: payroll
    after: [approve-strs-new-hires]
    due: { business_days: 3 }
    kind: filing
    with: { agency: strs-new-hire, file: strs-new-hires, period: month }
    guidance: |
      Closebell's file is provisional until the ITC has confirmed its layout. To send the payroll system's own instead, supply it here; the treasurer must then approve that file.

  - number: 2
    id: strs-month
    title: Check the month for STRS, and the new hires for ODJFS
    classic: STRSREG, STRSMONTH, NEWHIRE
    owner: payroll
    due: { business_days: 2 }
    kind: program
    with: { program: [strs-per-pay, strs-month, odjfs-new-hires], or_attest: true }
    guidance: |
      Do this on books that hold the month's last pay. Closebell checks each member's contribution against the rate, and the total against the checks and warrants written to STRS. Look over everyone's days.

      Once the ITC has supplied STRS's layout, Closebell makes a file for each pay date. So that none goes twice, give in the options the last pay date that has been filed already, or none. Give all to go on filing by hand. In June, do so before the advance is made final.

      Everyone hired in the month, under either retirement system, must also be reported to ODJFS.

  - number: 2
    id: approve-strs-payroll
    title: Approve the payroll files for STRS
    owner: treasurer
    after: [strs-month]
    due: { business_days: 3 }
    kind: approval
    with: { signs: strs-month, only_with_file_for: strs-payroll }
    guidance: |
      You are signing these figures, and the files that hold them. Payroll then sends exactly these, so check that none is of a payroll that has been filed already. This step skips itself if Closebell has made no file: until the ITC has supplied a layout, or when every payroll is filed by hand.

  - number: 2
    id: file-strs-payroll
    title: Send the month's payrolls to STRS
    classic: STRS_SEND
    owner: payroll
    after: [approve-strs-payroll, file-strs-new-hires]
    due: { business_days: 3 }
    kind: filing
    with: { agency: strs-payroll, file: strs-month, own_file: true, or_ours: true, period: month }
    guidance: |
      STRS wants each payroll within five business days of its pay date. Until the ITC has supplied STRS's layout, the file comes from the payroll system. If you supply that file here, or a ZIP of several, Closebell checks its payment and its members against the books, and the treasurer approves it.

      Once you go on, the month's STRS figures stay as they are. Close the STRS month in the payroll system too.

  - number: 3
    id: unpaid-deductions
    title: Look for deductions not yet paid over
    classic: PAYDED
    owner: payroll
    after: [sers-month, strs-month]
    due: { business_days: 5 }
    kind: program
    with: { program: unpaid-deductions, or_attest: true }
    guidance: |
      These codes have taken in more, or less, than has gone to their payees. A payee who is paid once a quarter may be here in between; at the end of a quarter the list should be empty. Pay over what is on it, or say why it stays.

  - number: 4
    id: update-checks
    title: Reconcile, void and reissue checks
    classic: CHKSTA, PAYREC
    owner: payroll
    after: [unpaid-deductions]
    due: { business_days: 8 }
    optional: true
    kind: change
    with: { program: update-checks }
    guidance: |
      With the bank's file among the books, Closebell reconciles what it shows as cleared. In the options you can also reconcile by number or by range, reverse a mistake, and void, reissue or unvoid a payment.

      Reissue a check that was lost, and void only one that was not owed: a void changes the tax figures. For a second batch, reopen this step. If you have done all this in the payroll system, complete it as it is.

  - number: 4
    id: bank-balance
    title: Balance the payroll bank account
    classic: CHKSTS
    owner: payroll
    after: [update-checks]
    due: { business_days: 10 }
    optional: true
    kind: program
    with: { program: [bank-balance, check-status], options: { status: outstanding }, or_attest: true }
    guidance: |
      The account should hold just enough for the payments that are outstanding and the deductions that wait for their payees. Enter the statement's closing balance in the options, and Closebell proves it.

      If the statement has not come, skip this step and say so. It need not hold up the close.

  - number: 5
    id: accrue-leave
    title: Accrue the month's leave
    classic: BENACC
    owner: payroll
    due: { business_days: 5 }
    optional: true
    kind: change
    with: { program: leave-accrual }
    guidance: |
      Each balance goes up by its monthly rate, as far as its maximum. Anyone whose attendance already holds this month's accrual is left out. If personal leave starts afresh this month, name it in the options.

      Skip this step if you have run the accrual in the payroll system and the books do not show its entries, or it would be counted twice.

  - number: 5
    id: leave-reports
    title: Look over leave and absences
    classic: BENRPT, LEVPRO, ABS101, ABS104
    owner: payroll
    after: [accrue-leave]
    due: { business_days: 5 }
    optional: true
    kind: program
    with:
      program: [leave-balances, leave-charges, absence-report, perfect-attendance]
      or_attest: true
      stays_done: true
    guidance: |
      These are the balances after the accrual, the month's absences, what they cost by account, and who was never absent. Give the accounting office the charges if your district moves them to leave accounts.
