# The fiscal year-end close. docs/checklists.md describes the format.
name: fiscal-year
title: Fiscal year-end close
period: fiscal-year

phases:
  - title: Before the last pay of June
    steps:
      - number: 1
        id: next-calendars
        title: Enter next year's job calendars
        classic: CALMNT, CALRPT
        owner: payroll
        due: { business_days: -20 }
        kind: task
        guidance: |
          Once the board has approved next school year's calendars, add their months in the payroll system. Build one, then copy it to the others and change what differs. Keep the old calendars, and give the default calendar its new months too, with no work days.

          Print each calendar for the whole contract year, and count its work days and holidays against what the board approved.

      - number: 2
        id: new-contracts
        title: Begin next year's contracts
        classic: NEWCNT
        owner: payroll
        after: [next-calendars]
        due: { business_days: -10 }
        kind: task
        guidance: |
          Enter next year's contracts as new contracts, but do not purge them into the jobs until the fiscal year is closed. An early purge loses days worked, and the wrong jobs then advance.

          Fill in the purge worksheet. If a new contract's first work day falls in the old contract's last pay period, decide now between two ways: purge with one pay left, or move the period's dates so that the old contract ends the day before the new one starts.

      - number: 3
        id: salary-notices
        title: Send the salary notices
        owner: payroll
        after: [new-contracts]
        due: { day: 30, of: june }
        kind: task
        guidance: |
          Every employee must be sent a notice of next year's salary, by post or by e-mail, by June 30. Note how and when they went out.

      - number: 4
        id: non-renewal-letters
        title: Send the non-renewal letters
        owner: payroll
        due: { day: 30, of: june }
        optional: true
        kind: task
        guidance: |
          Some districts write to their substitutes each year to say that their appointment ends. If yours does, send those letters. If not, skip this step.

      - number: 5
        id: check-retirees
        title: Check the re-employed retirees
        classic: DEDSCN
        owner: payroll
        due: { business_days: -10 }
        kind: task
        guidance: |
          List everyone who draws an Ohio public pension and works for the district. Each needs both the retiree flag and a rehire date on their STRS or SERS record. Closebell reports all pay from that date on as a retiree's.

          Mark as exempt from the surcharge each SERS member who is a re-employed retiree, or who before July 1 retired, took a refund, went on disability or died. If you change anything, import the books again.

      - number: 6
        id: estimate-surcharge
        title: Look over the SERS surcharge
        classic: SURCHG
        owner: payroll
        after: [check-retirees]
        due: { business_days: -5 }
        kind: program
        with: { program: sers-surcharge }
        guidance: |
          SERS bills the board for members who were paid less than a yearly minimum: the employer's rate on the shortfall, scaled down for those with few days.

          Go through the list. Anyone who should be exempt, or whose days look wrong, is easier to correct now than after the last pay.

      - number: 7
        id: convert-personal-leave
        title: Convert unused personal leave
        classic: BENACC, PLTOSI, PLTOPAY
        owner: payroll
        due: { business_days: -5 }
        optional: true
        kind: task
        guidance: |
          Board policy or a negotiated agreement may turn unused personal days into sick leave or into pay. If so, run the conversion in the payroll system as a projection, check a few people by hand, and then run it for real. Where it creates pay, check that the payments are waiting in the next payroll.

          Skip this step if nothing converts in your district.

      - number: 8
        id: life-insurance
        title: Post life insurance for those who are leaving
        classic: UPDCAL (NC1)
        owner: payroll
        due: { business_days: -5 }
        kind: program
        with: { program: life-insurance }
        guidance: |
          Board-paid life cover above 50,000 is taxable. Closebell works out each person's cost for this calendar year from their cover, their age on December 31 and their months employed.

          For anyone who is retiring or resigning, post the amount as non-cash pay (NC1) before their last pay, so that Medicare is withheld on it. Afterwards it takes corrections by hand. Those who stay can wait until December.

      - number: 9
        id: last-advance-repaid
        title: Check that last year's STRS advance was repaid
        classic: CHKSTRS, USPCON
        owner: payroll
        due: { business_days: -10 }
        kind: program
        with: { program: check-strs-advance, previous: true }
        guidance: |
          Last summer's pays should have repaid last year's advance to the cent, for each person. The payroll system shows zero even when too much was repaid, so Closebell compares person by person.

          If anyone is out, find the cause and send STRS a correction. Then import corrected books, or ask the ITC to waive the check.

      - number: 10
        id: trial-advance
        title: Try the STRS advance early
        classic: STRSAD (projection)
        owner: payroll
        after: [check-retirees, last-advance-repaid]
        due: { business_days: -5 }
        kind: program
        with: { program: strs-advance }
        guidance: |
          Teachers finish their work in June but are paid into August. STRS counts the contributions on that summer pay in this fiscal year: that is the advance.

          This is a trial, made while a payroll is left in which to fix things. A job advances when all its contract days will be worked by June 30, and both money and pays are left. Read both lists of jobs, and correct what is wrong in the payroll system. The amount advanced is too high until the last June pay is in the books.

      - number: 11
        id: emis-staff-data
        title: Check the staff data for EMIS
        classic: PERDET
        owner: emis
        due: { business_days: -5 }
        kind: task
        guidance: |
          The state expects everyone employed this year, on leave or contracted, every supplemental contract, substitutes who were teacher of record, and those reported last year who have since left.

          Enter a separation date and reason for anyone who will not return. Run the staff data check three ways: for position status U, for errors only, and for everyone who is reported. Repeat until no error is left.

      - number: 12
        id: clear-long-term-illness
        title: Clear last year's long-term illness days
        classic: CLRATD
        owner: emis
        due: { business_days: -5 }
        kind: task
        guidance: |
          Last year's long-term illness days stay on each person until they are cleared. Clear them in the payroll system before you enter this year's, or they will be reported twice.

      - number: 13
        id: enter-long-term-illness
        title: Enter this year's long-term illness days
        classic: BIOSCN, DEMSCN
        owner: emis
        after: [clear-long-term-illness]
        due: { business_days: -3 }
        kind: task
        guidance: |
          An illness is long-term when it kept someone away for 15 or more work days in a row. Enter the number of such days on each of those people. The days also remain part of their ordinary absences.

      - number: 14
        id: emis-attendance
        title: Check attendance and absence days
        classic: RPTSUM
        owner: emis
        after: [enter-long-term-illness]
        due: { day: 30, of: june }
        kind: task
        guidance: |
          The payroll system works out each person's days present and absent from their calendar and attendance. Run its summary and look for totals that cannot be right. Correct them with attendance adjustments.

      - number: 15
        id: emis-extract
        title: Send the staff data to the Data Collector
        classic: USPEMX
        owner: emis
        after: [emis-staff-data, emis-attendance]
        due: { business_days: 5 }
        kind: task
        guidance: |
          Make the EMIS extract and load it into the Data Collector, with the contractors' file if you have one. Fix in the payroll system whatever the Data Collector reports, and extract again until it is clean.

  - title: Month-end
    steps:
      - number: 16
        id: sers-month
        title: Report June to SERS
        classic: SERSHIRE, SERSREG, SERSMONTH
        owner: payroll
        after: [check-retirees, convert-personal-leave, life-insurance]
        due: { business_days: 3 }
        kind: task
        guidance: |
          Do this after June's last pay. Report new members first. Then check the per-pay report: contributions should be 10% of earnings, and should equal the checks and warrants written to SERS. Look over everyone's days and hours.

          Upload the file to eSERS within five business days of the pay date, and close the SERS month. This is a good time to import books that hold the last pay.

      - number: 17
        id: strs-month
        title: Report June to STRS
        classic: STRSHIRE, STRSREG, STRSMONTH
        owner: payroll
        after: [check-retirees, convert-personal-leave, life-insurance]
        due: { business_days: 3 }
        kind: task
        guidance: |
          Do this after June's last pay. Report new members first. Then check the per-pay report: contributions should be 14% of earnings, and should equal the checks and warrants written to STRS. Look over everyone's days.

          Send the file within five business days of the pay date, and close the STRS month.

      - number: 18
        id: unpaid-deductions
        title: Look for deductions not yet paid over
        classic: PAYDED
        owner: payroll
        after: [sers-month, strs-month]
        due: { business_days: 5 }
        kind: task
        guidance: |
          List every deduction that still has a balance, for all codes and all pay cycles. At the end of a fiscal year the list should be empty. Pay over what is on it, or note why it stays.

      - number: 19
        id: bank-balance
        title: Balance the payroll bank account
        classic: CHKSTA, PAYREC, CHKSTS
        owner: payroll
        after: [unpaid-deductions]
        due: { business_days: 10 }
        optional: true
        kind: task
        guidance: |
          Mark the checks that June's statement shows as cleared, list those that are outstanding, and prove the bank's balance with that list. Attach the reconciliation.

          If the statement has not come, skip this step and say so. It need not hold up the close.

      - number: 20
        id: accrue-june-leave
        title: Accrue June's leave
        classic: BENACC
        owner: payroll
        after: [convert-personal-leave]
        due: { business_days: 5 }
        optional: true
        kind: task
        guidance: |
          Add June's sick leave and vacation to the balances of those who earn them monthly. Skip this step if none accrues in June.

  - title: Quarter-end
    steps:
      - number: 21
        id: balance-quarter
        title: Balance the quarter
        classic: QRTRPT
        owner: payroll
        after: [unpaid-deductions]
        due: { business_days: 8 }
        kind: program
        with: { program: quarter-report }
        guidance: |
          Gross pay, less annuities, plus non-cash pay should equal the wages that were taxed federally, for the quarter and for the calendar year. Where it does not, Closebell names the employee and the payment or adjustment. Correct it in the payroll system and import the books again.

          Then compare the gross with the payroll clearance checks, less voids, and each deduction with the checks and transfers made for it. Do not clear any totals in the payroll system yet.

      - number: 22
        id: balance-w2
        title: Balance the W-2 report so far
        classic: W2PROC
        owner: payroll
        after: [balance-quarter]
        due: { business_days: 10 }
        kind: task
        guidance: |
          A difference is much easier to find now than in January. Run the W-2 report, read its errors, and compare its wages, taxes and annuities with the payrolls and deduction reports of the quarter. Check each city's tax against its rate.

          Voids and changes made by hand explain most differences; Medicare pickup explains some that are proper. Attach your worksheet.

      - number: 23
        id: balance-board-amounts
        title: Balance what the board paid
        classic: ERNREG
        owner: payroll
        after: [unpaid-deductions]
        due: { business_days: 10 }
        kind: task
        guidance: |
          For each deduction with a board's share, the earnings register's total should equal the warrants that the accounting office wrote to that payee. Trace any difference, and adjust whichever side is wrong.

      - number: 24
        id: quarter-returns
        title: File the quarter's tax returns
        owner: payroll
        after: [balance-w2, balance-board-amounts]
        due: { day: 31, of: july }
        kind: task
        guidance: |
          File Form 941 and whatever Ohio, the cities and the school districts require of you for the quarter. Attach the receipts.

      - number: 25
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

      - number: 25
        id: approve-odjfs
        title: Approve the ODJFS file
        owner: treasurer
        after: [odjfs-report]
        due: { business_days: 15 }
        kind: approval
        with: { signs: odjfs-report }
        guidance: |
          You are signing these wages and weeks, and the file that holds them. The ITC then files it with ODJFS. If new books change the figures before that, your approval lapses and you are asked again.

      - number: 26
        id: submit-odjfs
        title: Submit the wage file to ODJFS
        owner: itc
        after: [approve-odjfs]
        due: { day: 31, of: july }
        kind: filing
        with: { agency: odjfs, file: odjfs-report, period: quarter }
        guidance: |
          The ITC files the approved wage file. Closebell's file is provisional, because only part of ODJFS's layout is known. To file the payroll system's own instead, supply it here; the treasurer must then approve that file.

  - title: The STRS advance
    steps:
      - number: 27
        id: project-advance
        title: Check the STRS advance
        classic: STRSAD (projection)
        owner: payroll
        after: [trial-advance, strs-month, balance-quarter]
        due: { business_days: 12 }
        kind: program
        with: { program: strs-advance, blocked_by: [contracts-moved-on] }
        guidance: |
          These are the figures that go to the treasurer and then to STRS, so the books must hold June's last pay and none of July's. If you know of a summer dock, enter it as the dock for the next pay. If a contract will be paid off early, change its number of pays. Then import the books again.

          Check that every job that should advance does, supplementals above all, and read why the others do not. Check each member's service credit: a retiree has none, and someone who retired and came back during the year has two lines. The deposit/pickup total should equal the year's checks and warrants to STRS, less last summer's payback.

      - number: 27
        id: approve-advance
        title: Approve the STRS advance
        owner: treasurer
        after: [project-advance]
        due: { business_days: 14 }
        kind: approval
        with: { signs: project-advance }
        guidance: |
          You are signing the year's contributions and service credit of every STRS member, and the amount advanced on summer pay. Payroll then makes the advance final, which cannot be undone, and files exactly this with STRS.

      - number: 28
        id: final-advance
        title: Make the STRS advance final
        classic: STRSAD (actual)
        owner: payroll
        after: [approve-advance]
        due: { business_days: 15 }
        kind: posting
        with: { posting: strs-advance, from: project-advance }
        guidance: |
          This happens once, and cannot be undone. It records the approved advance of each job, against which the summer's pays are checked, and fixes the file for STRS.

          Run the payroll system's own final advance too, since it refuses July's payrolls until then, and compare its total with this one. Before the first of those payrolls, read step 48: it says what not to do during the advance.

      - number: 29
        id: merge-third-party
        title: Merge a third party's STRS file
        classic: STRSMRG
        owner: itc
        after: [final-advance]
        due: { business_days: 18 }
        kind: strs-merge
        with: { into: final-advance }
        guidance: |
          This applies only if an agency that supplies your substitutes reports them to STRS under your number. Supply its file here at any time before the annual report is filed. Never send that file by e-mail: it holds SSNs.

          The ITC checks that the control totals add up, and the treasurer approves the merged file. With no file, the step skips itself.

      - number: 29
        id: approve-merge
        title: Approve the merged STRS file
        owner: treasurer
        after: [merge-third-party]
        due: { business_days: 20 }
        kind: approval
        with: { signs: merge-third-party }
        guidance: |
          The district's records are as you approved them. You are now signing the file that also holds the third party's members. Compare their totals with the third party's invoice.

      - number: 30
        id: submit-strs-annual
        title: Submit the annual report to STRS
        classic: ANNSTRSSND
        owner: payroll
        after: [approve-merge]
        due: { first: friday, of: august }
        kind: filing
        with: { agency: strs, file: [merge-third-party, final-advance] }
        guidance: |
          STRS gives no extension past the first Friday in August. If a third party's members belong in the report, supply their file at step 29 before you file: a filing cannot be taken back.

          To file the payroll system's own file instead of Closebell's, supply it here; the treasurer must then approve that file.

      - number: 31
        id: tell-itc
        title: Tell the ITC that STRS has the report
        owner: payroll
        after: [submit-strs-annual]
        due: { first: friday, of: august }
        kind: notice
        with:
          to: itc
          subject: The STRS annual report was filed
          text: The district has filed its annual report with STRS.
          about: submit-strs-annual
        guidance: |
          Closebell sends this mail by itself as soon as the report is filed.

  - title: Closing the fiscal year
    steps:
      - number: 32
        id: final-surcharge
        title: Keep the SERS surcharge estimate
        classic: SURCHG
        owner: payroll
        after: [estimate-surcharge, sers-month]
        due: { business_days: 20 }
        kind: program
        with: { program: sers-surcharge }
        guidance: |
          This is the estimate with the whole year's pay in it. SERS sends its own list in the autumn: check that list against this one before the bill is paid.

      - number: 33
        id: gaap-reports
        title: Run the reports for the financial statements
        classic: BENOBL, WAGOBL, BIRTHDAYS
        owner: payroll
        after: [accrue-june-leave, final-advance]
        due: { business_days: 20 }
        kind: task
        guidance: |
          Whoever prepares the GAAP statements needs what the district owed on June 30. Run the leave obligation and the wage obligation, each by employee and by account, and the list of staff by date of birth. Attach them here.

      - number: 34
        id: audit-report
        title: Run the official audit report
        classic: AUDRPT
        owner: payroll
        after: [bank-balance, quarter-returns, final-advance]
        due: { business_days: 24 }
        kind: task
        guidance: |
          Run the payroll system's official audit report from the first day of the fiscal year until today. It lists each change made by hand, with the old and the new value. Keep it for the auditors.

      - number: 35
        id: auditor-files
        title: Send the payroll history to the Auditor of State
        classic: USPAUDIT
        owner: payroll
        after: [audit-report]
        due: { business_days: 25 }
        kind: task
        guidance: |
          Make the Auditor of State's files for July 1 to June 30 in the payroll system, and send them. Send your own accountant a copy if they want one.

      - number: 36
        id: emis-final
        title: Make the final EMIS staff extract
        classic: USPEMX
        owner: emis
        after: [emis-extract]
        due: { business_days: 25 }
        kind: task
        guidance: |
          Enter the last changes to staff data, and extract it once more. This must come before any new contract is purged, or next year's contracts will be reported in place of this year's. Tell the ITC, which keeps the file and copies it to the Data Collector.

      - number: 37
        id: backup
        title: Back up the district's year
        owner: itc
        after:
          - salary-notices
          - non-renewal-letters
          - submit-odjfs
          - submit-strs-annual
          - final-surcharge
          - gaap-reports
          - auditor-files
          - emis-final
        due: { business_days: 28 }
        kind: task
        guidance: |
          The district has finished its part. Back up its payroll files, and keep a copy of the year that it can look into later. Note where the backup is.

      - number: 37
        id: year-totals
        title: Check the year's totals
        classic: QRTRPT
        owner: payroll
        after: [backup]
        due: { business_days: 28 }
        kind: program
        with: { program: year-totals }
        guidance: |
          Compare these with the payroll system's fiscal-to-date totals, before those are cleared. They go to the treasurer, and the year is closed with them.

      - number: 37
        id: approve-close
        title: Approve closing the year
        owner: treasurer
        after: [year-totals]
        due: { business_days: 29 }
        kind: approval
        with: { signs: year-totals }
        guidance: |
          You are signing the fiscal year's payroll totals. The ITC then closes the year, which cannot be undone.

      - number: 38
        id: close-year
        title: Close June and open the new fiscal year
        classic: QRTRPT (clearing)
        owner: itc
        after: [approve-close]
        due: { business_days: 30 }
        kind: posting
        with: { posting: close-period, from: year-totals }
        guidance: |
          This happens once, and cannot be undone. It freezes the approved totals, and pay that turns up in the year afterwards is shown as drift.

          Clear the quarter's and the fiscal year's totals in the payroll system as well. Closebell tells the district that it can go on.

  - title: After the close
    steps:
      - number: 39
        id: check-calendars
        title: Check that every calendar has the new year
        classic: CALMNT
        owner: payroll
        after: [close-year]
        due: { business_days: 32 }
        kind: task
        guidance: |
          Go through the calendars that jobs use, and make sure that each has its months for the new fiscal year. A job on an empty calendar earns no days.

      - number: 40
        id: stop-dates
        title: Enter stop dates for those who left
        classic: MASSTOP
        owner: payroll
        after: [close-year]
        due: { business_days: 35 }
        optional: true
        kind: task
        guidance: |
          For people who are not coming back, enter termination dates, stop their contracts, calendars, deductions and pay accounts, and zero their leave. Enter EMIS separation dates and reasons one by one, and leave their retirement codes as they are.

      - number: 41
        id: conceal-leavers
        title: Conceal former employees
        classic: MASCONC
        owner: payroll
        after: [stop-dates]
        due: { business_days: 35 }
        kind: task
        guidance: |
          Conceal those who left by June 30 of last year, so that they no longer clutter the lists. Never conceal anyone who was paid in this calendar year: they still need a W-2.

      - number: 42
        id: deactivate-kiosk
        title: Close former employees' self-service accounts
        classic: Kiosk
        owner: payroll
        after: [conceal-leavers]
        due: { business_days: 35 }
        optional: true
        kind: task
        guidance: |
          Take the list of people whom you concealed, and deactivate any who can still sign in to the employee kiosk. Skip this step if the district has no kiosk.

      - number: 43
        id: leave-rates
        title: Update leave rates and maximums
        classic: BENSCN
        owner: payroll
        after: [close-year]
        due: { business_days: 32 }
        optional: true
        kind: task
        guidance: |
          A new agreement, or another year of service, may change how fast someone earns leave or how much they may hold. Enter those changes before the next accrual. Skip this step if there are none.

      - number: 44
        id: accrue-new-leave
        title: Accrue the new year's leave
        classic: BENACC
        owner: payroll
        after: [leave-rates]
        due: { business_days: 35 }
        kind: task
        guidance: |
          Accrue the sick leave, personal leave and vacation that fall due at the start of the year. Run a projection first, and check a few balances.

      - number: 45
        id: purge-contracts
        title: Purge the new contracts
        classic: NEWCNT
        owner: payroll
        after: [check-calendars]
        due: { day: 31, of: august }
        kind: task
        guidance: |
          Move the new contracts into the jobs, each pay group at the time that your worksheet from step 2 gives it. Build and purge contracts for substitutes too: that clears their amounts from last year. Reset their new-hire dates, so that they are reported when they next work.

      - number: 46
        id: substitute-rates
        title: Update substitutes' pay rates
        classic: MASRATE
        owner: payroll
        after: [purge-contracts]
        due: { day: 31, of: august }
        optional: true
        kind: task
        guidance: |
          If the board has set new daily or hourly rates for substitutes, change them all at once in the payroll system. If not, skip this step.

      - number: 47
        id: post-july-batches
        title: Post July's batches to the accounts
        classic: AUTOPOST, BRDDIS
        owner: payroll
        after: [close-year]
        due: { business_days: 35 }
        kind: task
        guidance: |
          Wait until the accounting office has closed June and the fiscal year. Then post the payroll and board distribution batches from July, so that they fall in the new year.

      - number: 48
        id: advance-restrictions
        title: Know what not to do during the advance
        owner: payroll
        after: [close-year]
        due: { business_days: 31 }
        kind: task
        guidance: |
          Until the last summer pay, do not change the number of any job, and do not pay REG or IRR on a job that advanced. MIS, OT, SHP and NC1 are harmless.

          DCK, BCK, TRM and POF are allowed, but they change the payback, and so does voiding a summer check. Keep a note of each: STRS will need a correction. Complete this step to say that everyone who runs a payroll knows this.

      - number: 49
        id: await-summer-pays
        title: Wait for the last summer pay
        owner: payroll
        after: [advance-restrictions]
        due: { day: 10, of: september }
        kind: wait
        with: { until: summer-pays-done }
        guidance: |
          Import the books again once every job that advanced has had its last pay, usually at the end of August. Books that hold September's pay will do as well. The close goes on by itself.

      - number: 49
        id: advance-repaid
        title: Check that the STRS advance was repaid
        classic: CHKSTRS, USPCON
        owner: payroll
        after: [await-summer-pays]
        due: { day: 15, of: september }
        kind: program
        with: { program: check-strs-advance }
        guidance: |
          The summer's pays should have repaid each person's advance to the cent. For anyone who is out, find the dock, payoff or void behind it and send STRS a correction. Then ask the ITC to clear what is left in the payroll system and to waive this check.
