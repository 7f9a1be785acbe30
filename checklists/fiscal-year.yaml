# The fiscal year-end close. docs/extending/checklists.md describes the format.
name: fiscal-year
title: Fiscal year-end close
period: fiscal-year

phases:
  - title: Before the last pay of June
    steps:
      - number: 1
        id: next-calendars
        title: Check next year's job calendars
        classic: CALMNT, CALRPT
        owner: payroll
        due: { business_days: -20 }
        kind: program
        with: { program: calendar-report, or_attest: true }
        guidance: |
          Once the board has approved next school year's calendars, add their months in the payroll system, and import the books. Keep the old calendars, and give the default calendar its new months too, with no work days.

          Closebell checks that each calendar in use has next year's days, and that they fit the contracts. Count its work days and holidays against what the board approved.

      - number: 2
        id: new-contracts
        title: Check next year's contracts, and plan their purge
        classic: NEWCNT
        owner: payroll
        after: [next-calendars]
        due: { business_days: -10 }
        kind: program
        with: { program: [new-contract-report, purge-worksheet], or_attest: true, stays_done: true }
        guidance: |
          Enter next year's contracts as new contracts, but do not purge them into the jobs until the fiscal year is closed. An early purge loses days worked, and the wrong jobs then advance.

          The worksheet finds each job whose new contract starts in the old one's last pay period. For those, decide now between two ways: purge ahead with one pay left, which pays off the amount shown, or move the two periods' dates as shown.

      - number: 3
        id: salary-notices
        title: Send the salary notices
        owner: payroll
        after: [new-contracts]
        due: { day: 30, of: june }
        kind: program
        with: { program: salary-notices, or_attest: true, stays_done: true }
        guidance: |
          Every employee must be sent a notice of next year's salary, by post or by e-mail, by June 30. Print SALARY-NOTICES.PDF, or use the table for your own mail merge. Note how and when they went out.

      - number: 4
        id: non-renewal-letters
        title: Send the non-renewal letters
        owner: payroll
        due: { day: 30, of: june }
        optional: true
        kind: program
        with: { program: non-renewal-letters, or_attest: true, stays_done: true }
        guidance: |
          Some districts write to their substitutes each year to say that their appointment ends. If yours does, read and send NON-RENEWAL-LETTERS.PDF. If not, skip this step.

          Closebell takes a job for a substitute's if its title says so and it has no contract. In the options you can name pay groups or people instead.

      - number: 5
        id: check-retirees
        title: Check the re-employed retirees
        classic: DEDSCN
        owner: payroll
        due: { business_days: -10 }
        kind: program
        with: { program: retiree-check, or_attest: true }
        guidance: |
          Check that this list has everyone who draws an Ohio public pension and works for the district. Each needs both the retiree flag and a rehire date, and Closebell reports all pay from that date on as a retiree's.

          Also mark as exempt from the surcharge each SERS member who before July 1 retired, took a refund, went on disability or died. If you change anything, import the books again.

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
        title: Convert unused personal leave to sick leave
        classic: BENACC, PLTOSI
        owner: payroll
        due: { business_days: -5 }
        optional: true
        kind: change
        with: { program: personal-to-sick, on_request: true }
        guidance: |
          Board policy or a negotiated agreement may turn unused personal days into sick leave. If so, set the options to match it, check a few people in the projection, and post it. Where two agreements differ, post one's pay groups, then reopen the step for the other's.

          Skip this step if nothing converts in your district.

      - number: 7
        id: pay-personal-leave
        title: Pay for unused personal leave
        classic: BENACC, PLTOPAY
        owner: payroll
        after: [convert-personal-leave]
        due: { business_days: -5 }
        optional: true
        kind: change
        with: { program: personal-to-pay, on_request: true }
        guidance: |
          Policy may instead pay for unused personal days. If so, set the options to match it, check a few people in the projection, and post it. After loading the change files, check that the payments are waiting in the next payroll.

          Skip this step if no days are paid in your district.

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
        kind: program
        with: { program: [staff-detail, missing-staff], offers: [errors_only, sort], or_attest: true }
        guidance: |
          The state expects everyone employed this year, on leave or contracted, every supplemental contract, substitutes who were teacher of record, and those reported last year who have since left.

          Correct each mark in the payroll system, and import the books again. Enter a separation date and reason for anyone who will not return. Then read the positions: new staff and supplementals are the ones most often left out.

      - number: 12
        use: emis-attendance/clear-long-term-illness

      - number: 13
        use: emis-attendance/enter-long-term-illness

      - number: 14
        use: emis-attendance/emis-attendance

      - number: 15
        id: emis-extract
        title: Try the EMIS extract
        classic: USPEMX
        owner: emis
        after: [emis-staff-data, emis-attendance]
        due: { business_days: 5 }
        kind: program
        with: { program: emis-extract, offers: [], stays_done: true }
        guidance: |
          Load any files below into the Data Collector, and collect the staff data there. Fix in the payroll system whatever it reports, and import the books again, until it is clean.

          The superintendent's sign-off and the submission itself are in the checklist of the final EMIS staff collection.

  - include: month-end
    first_number: 16
    after: [check-retirees, pay-personal-leave, life-insurance]

  - include: quarter-end
    first_number: 21
    after: [update-checks]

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
        title: Keep the reports for the financial statements
        classic: BENOBL, WAGOBL, BIRTHDAYS, ELIRET, WORKCOMP
        owner: payroll
        after: [accrue-leave, final-advance]
        due: { business_days: 20 }
        kind: program
        with:
          program:
            [benefit-obligation, wage-obligation, staff-by-birth-date, eligible-to-retire, gross-by-account]
          or_attest: true
          stays_done: true
        guidance: |
          Whoever prepares the GAAP statements needs what the district owed on June 30, in leave and in wages, and who may soon retire. Do this on books that hold none of July's pay. Look the reports over, and pass on the workbook.

      - number: 34
        id: audit-report
        title: Keep the audit report
        classic: AUDRPT
        owner: payroll
        after: [bank-balance, file-941, final-advance]
        due: { business_days: 24 }
        kind: program
        with: { program: audit-report }
        guidance: |
          This lists the year's adjustments, and each value that changed from one import to the next, old and new. Read it for changes that you cannot account for.

          Run the payroll system's official audit report too, from the first day of the fiscal year until today: only it says who made each change. Keep both for the auditors.

      - number: 35
        id: auditor-files
        title: Check the payroll history for the Auditor of State
        classic: USPAUDIT
        owner: payroll
        after: [audit-report]
        due: { business_days: 25 }
        kind: program
        with: { program: auditor-files, or_attest: true }
        guidance: |
          These are the year's payments, and the accounts that they were charged to. Send your own accountant the workbook if they want one.

      - number: 35
        id: approve-auditor
        title: Approve the files for the Auditor of State
        owner: treasurer
        after: [auditor-files]
        due: { business_days: 25 }
        kind: approval
        with: { signs: auditor-files, only_with_file_for: auditor }
        guidance: |
          You are signing these figures, and the files that hold them. Payroll then sends exactly these. This step skips itself until the ITC has supplied a layout, since Closebell makes no file before that.

      - number: 35
        id: file-auditor
        title: Send the payroll history to the Auditor of State
        classic: USPAUDIT
        owner: payroll
        after: [approve-auditor]
        due: { business_days: 25 }
        kind: filing
        with: { agency: auditor, file: auditor-files, own_file: true, or_ours: true }
        guidance: |
          Until the ITC has supplied their layout, make the Auditor's two files for July 1 to June 30 in the payroll system. If you supply them here, as one ZIP, Closebell checks that they hold each of the year's payments, and the treasurer approves them.

      - number: 36
        id: emis-final
        title: Make the final EMIS staff extract
        classic: USPEMX
        owner: emis
        after: [emis-extract]
        due: { business_days: 25 }
        kind: program
        with: { program: emis-extract, offers: [], blocked_by: [contract-moved-on] }
        guidance: |
          Enter the last changes to staff data, and import the books. This must come before any new contract is purged, or next year's contracts will be reported in place of this year's.

          Make the payroll system's own full extract now too, and give it to the ITC to keep: after the purge, the Data Collector must take the staff data from that file.

      - number: 36
        id: freeze-emis
        title: Freeze the final EMIS staff extract
        owner: emis
        after: [emis-final]
        due: { business_days: 25 }
        kind: emis-submission
        with: { collection: final, from: emis-final, send: false }
        guidance: |
          Closebell keeps the extract as it stands, and no new contract is purged here until it has. Next year's missing staff report is made from it, unless the final collection is submitted through its own checklist.

      - number: 37
        id: backup
        title: Archive the district's year
        owner: itc
        after:
          - salary-notices
          - non-renewal-letters
          - file-sers
          - file-strs-payroll
          - leave-reports
          - submit-odjfs
          - submit-strs-annual
          - final-surcharge
          - gaap-reports
          - file-auditor
          - freeze-emis
        due: { business_days: 28 }
        kind: archive
        guidance: |
          The district has finished its part, and Closebell has packed its books as they stand. Back up the payroll system's own files too, and note where that backup is.

      - number: 37
        id: year-totals
        title: Check the year's totals
        classic: QRTRPT
        owner: payroll
        after: [backup]
        due: { business_days: 28 }
        kind: program
        with: { program: [year-totals, quarter-totals, month-totals] }
        guidance: |
          Compare these with the payroll system's fiscal-to-date totals, before those are cleared. They go to the treasurer, and the year, its last quarter and June are closed with them.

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
        with: { posting: close-period, from: year-totals, also: [month, quarter] }
        guidance: |
          This happens once, and cannot be undone. It closes the year, and also June and its quarter unless another checklist has. It freezes the approved totals, and writes each member's year into the retirement history. Pay that turns up in the year afterwards is shown as drift.

          Clear the quarter's and the fiscal year's totals in the payroll system as well. Closebell tells the district that it can go on.

      - number: 38
        id: retirement-history
        title: The retirement history
        owner: payroll
        after: [close-year]
        due: { business_days: 30 }
        kind: program
        with: { program: retirement-history, unattended: true, stays_done: true, rehearsed: false }
        guidance: |
          Each member's days, hours, earnings and contributions, year by year, for the forms that STRS and SERS send when someone retires. For one person, run it under Reports.

  - title: After the close
    steps:
      - number: 39
        id: check-calendars
        title: Check that every calendar has the new year
        classic: CALMNT, CALRPT
        owner: payroll
        after: [close-year]
        due: { business_days: 32 }
        kind: program
        with: { program: calendar-report, or_attest: true, stays_done: true }
        guidance: |
          This is step 1's check once more, on the latest books. A job on an empty calendar earns no days.

      - number: 40
        id: stop-dates
        title: Enter stop dates for those who left
        classic: MASSTOP
        owner: payroll
        after: [close-year]
        due: { business_days: 35 }
        optional: true
        kind: change
        with: { program: stop-dates }
        guidance: |
          For people who have left and had their last pay, this stops their jobs, contracts, calendars, deductions and pay accounts, and zeroes their leave. Pay any severance first. In the options you can name others, and their last day.

          Enter EMIS separation dates and reasons one by one, and leave retirement codes as they are.

      - number: 41
        id: conceal-leavers
        title: Conceal former employees
        classic: MASCONC
        owner: payroll
        after: [stop-dates]
        due: { business_days: 35 }
        optional: true
        kind: change
        with: { program: conceal-leavers }
        guidance: |
          This conceals those who left by June 30 of last year, so that they no longer clutter the lists. It never conceals anyone who was paid in this calendar year: they still need a W-2.

      - number: 42
        id: deactivate-kiosk
        title: Close former employees' self-service accounts
        classic: Kiosk
        owner: payroll
        after: [conceal-leavers]
        due: { business_days: 35 }
        optional: true
        kind: program
        with: { program: accounts-to-close, or_attest: true, stays_done: true }
        guidance: |
          Deactivate any of these people who can still sign in to the employee kiosk. Skip this step if the district has no kiosk.

      - number: 43
        id: leave-rates
        title: Update leave rates and maximums
        classic: BENSCN
        owner: payroll
        after: [stop-dates]
        due: { business_days: 35 }
        optional: true
        kind: change
        with: { program: leave-rates, on_request: true }
        guidance: |
          A new agreement, or another year of service, may change how fast someone earns leave or how much they may hold. Give the new figures, and whom they are for, in the options. Reopen the step for each further group, or skip it if nothing changes.

      - number: 44
        id: reset-leave
        title: Reset personal leave for the new year
        classic: BENACC
        owner: payroll
        after: [leave-rates]
        due: { business_days: 35 }
        optional: true
        kind: change
        with: { program: leave-reset, next: true }
        guidance: |
          Each balance goes to its reset value. If your district lets people carry unused days over, as a conversion at step 7 may have, say how many in the options.

      - number: 44
        id: accrue-new-leave
        title: Accrue July's leave
        classic: BENACC
        owner: payroll
        after: [reset-leave]
        due: { business_days: 35 }
        optional: true
        kind: change
        with: { program: leave-accrual, next: true }
        guidance: |
          This is July's accrual at the new rates. It is posted once, here or in July's own close. Skip this step if you have run it in the payroll system and the books do not show its entries.

      - number: 45
        id: purge-contracts
        title: Purge the new contracts
        classic: NEWCNT
        owner: payroll
        after: [check-calendars]
        due: { day: 31, of: august }
        optional: true
        kind: change
        with: { program: purge-contracts, rehearsed: false }
        guidance: |
          This moves a new contract into its job once the old one has had its last pay, or a pay sooner where step 2's worksheet calls for purging ahead. Pay groups come due at different times: import the books, and reopen this step for each.

          Give substitutes new contracts too, which clears their amounts from last year. Reset their new-hire dates in the payroll system, so that they are reported when they next work.

      - number: 46
        id: substitute-rates
        title: Update substitutes' pay rates
        classic: MASRATE
        owner: payroll
        after: [purge-contracts]
        due: { day: 31, of: august }
        optional: true
        kind: change
        with: { program: substitute-rates, on_request: true }
        guidance: |
          If the board has set new daily or hourly rates for substitutes, give them in the options. If not, skip this step.

      - number: 47
        id: post-july-batches
        title: Post July's batches to the accounts
        classic: AUTOPOST, BRDDIS
        owner: payroll
        after: [close-year]
        due: { business_days: 35 }
        kind: program
        with: { program: unposted-batches, or_attest: true, stays_done: true }
        guidance: |
          Wait until the accounting office has closed June and the fiscal year. Then post the payroll and board distribution batches that are waiting, so that July's fall in the new year.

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

      - number: 48
        id: watch-advance
        title: Watch the summer's pays
        classic: USPCON
        owner: payroll
        after: [close-year]
        due: { day: 31, of: august }
        kind: program
        with: { program: advance-watch, or_attest: true, unattended: true }
        guidance: |
          Import the books after each summer pay. Closebell looks for pay that is barred or that upsets the advance, and for voided checks, and shows the balance falling. This step asks for you only when it finds something.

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
