# The calendar year-end close, which also closes December and its quarter. docs/extending/checklists.md describes the format.
name: calendar-year
title: Calendar year-end close
period: calendar-year

phases:
  - title: Before the last pay of December
    steps:
      - number: 1
        id: verify-ssns
        title: Have SSA verify names and SSNs
        classic: W2MAINT
        owner: payroll
        due: { day: 30, of: november }
        optional: true
        kind: program
        with: { program: ssn-verification, stays_done: true, early: true }
        guidance: |
          A W-2 whose name and SSN do not match SSA's records may bring a penalty. Download the file, and upload it to the verification service in SSA's Business Services Online. When the answer comes, supply it here, and Closebell names those who failed.

      - number: 1
        id: early-set-up
        title: Look over the deductions' set-up
        classic: DEDNAM, DEDSCN
        owner: payroll
        due: { day: 30, of: november }
        kind: program
        with: { program: w2-set-up, stays_done: true, early: true }
        guidance: |
          These are steps 22 to 27, tried while there is still time. Correct what they find in the payroll system. They are checked once more after the last pay.

      - number: 1
        id: early-balance
        title: Balance the year so far
        classic: W2PROC, ERNREG, QRTRPT
        owner: payroll
        due: { day: 30, of: november }
        kind: program
        with:
          {
            program: [w2-balance, deduction-payments, payroll-clearance],
            period: calendar-year,
            or_attest: true,
            stays_done: true,
            early: true,
          }
        guidance: |
          Do this before December's first pay, while a later payroll can still put things right. It holds the W-2s against the earnings register and the returns that were filed, each deduction against its payments, and the gross against the clearance checks.

      - number: 1
        id: life-insurance
        title: Post life insurance over 50,000
        classic: UPDCAL (NC1)
        owner: payroll
        due: { day: 10, of: december }
        kind: program
        with:
          { program: life-insurance, fixed: { everyone: Y }, or_attest: true, stays_done: true, early: true }
        guidance: |
          Post each person's taxable cost as non-cash pay (NC1) before the last pay, so that Medicare is withheld on it. After that pay it takes a life adjustment, and the board pays both shares of Medicare.

      - number: 1
        id: early-special-pay
        title: Enter the year's special pay
        classic: UPDCAL (NC2, NC3), DEDSCN
        owner: payroll
        due: { day: 10, of: december }
        kind: program
        with: { program: special-pay, stays_done: true, early: true }
        guidance: |
          Before the last pay, post adoption assistance as NC2, and other taxable benefits as NC3: tuition above the IRS's limit is one, and so are expenses that were paid back with no accounting for them.

          On the federal code, enter dependent care that did not go through payroll, the use of a vehicle, military moving expenses, and for 2020 and 2021 the COVID leave. From 2026, every W-2 must show qualified overtime. Look into anyone on active military duty. This is what the books hold so far.

      - number: 2
        id: final-payroll
        title: Finish the year's last payroll
        classic: PAYSUM
        owner: payroll
        after: [life-insurance, early-special-pay]
        due: { business_days: 0 }
        kind: program
        with: { program: pay-summary }
        guidance: |
          When the last payroll is done, import the books. Make sure that December's pay is all here, with the non-cash pay that you posted.

      - number: 3
        id: aca-hours
        title: Keep the final ACA report
        classic: AFFORD
        owner: payroll
        after: [final-payroll]
        due: { business_days: 2 }
        kind: program
        with: { program: aca-hours, or_attest: true, stays_done: true }
        guidance: |
          This shows who averaged full-time hours under the Affordable Care Act. In the options, give your measurement period and the calendar that has your breaks. Pass the CSV file to whoever prepares your Forms 1095-C.

  - title: Month-end
    steps:
      - number: 4
        id: unposted-batches
        title: Look for batches not yet posted
        classic: AUTOPOST
        owner: payroll
        after: [final-payroll]
        due: { business_days: 2 }
        kind: program
        with: { program: unposted-batches, period: calendar-year, or_attest: true, stays_done: true }
        guidance: |
          Every payroll, leave, void and unvoid batch of the year should have reached the accounts. Post those that are waiting, or ask the ITC to remove one that is not wanted.

      - number: 5
        use: month-end/sers-month
        after: [final-payroll]

      - number: 5
        use: month-end/approve-sers

      - number: 5
        use: month-end/file-sers

      - number: 6
        use: month-end/strs-new-hires
        after: [final-payroll]

      - number: 6
        use: month-end/approve-strs-new-hires

      - number: 6
        use: month-end/file-strs-new-hires

      - number: 6
        use: month-end/strs-month
        after: [final-payroll]

      - number: 6
        use: month-end/approve-strs-payroll

      - number: 6
        use: month-end/file-strs-payroll

  - title: Quarter-end
    steps:
      - number: 7
        use: month-end/update-checks
        after: [sers-month, strs-month]

      - number: 7
        use: month-end/bank-balance

      - number: 7
        use: month-end/accrue-leave
        after: [final-payroll]

      - number: 7
        use: month-end/leave-reports

      - number: 7
        use: quarter-end/balance-board-amounts
        after: [update-checks]

      - number: 8
        use: quarter-end/odjfs-report
        after: [update-checks]

      - number: 9
        use: quarter-end/approve-odjfs

      - number: 9
        use: quarter-end/submit-odjfs

      - number: 10
        id: quarter-report
        title: Check the quarter's and the year's totals
        classic: QRTRPT
        owner: payroll
        after: [update-checks]
        due: { business_days: 8 }
        kind: program
        with: { program: [quarter-totals, calendar-totals] }
        guidance: |
          Compare these with the payroll system's quarter report, run on demand. Clear no totals there: that comes with the ITC's backup.

      - number: 11
        use: quarter-end/balance-quarter
        after: [quarter-report]

      - number: 12
        use: quarter-end/balance-payments
        after: [update-checks]

      - number: 13
        use: quarter-end/balance-clearance
        after: [update-checks]

      - number: 14
        use: quarter-end/balance-w2
        title: Try the W-2 report, and check city tax
        with: { program: [w2-balance, city-tax], fixed: { parts: none }, or_attest: true }
        guidance: |
          These are the totals of the W-2s as they stand. Compare them with the payroll system's own W-2 report. The next three steps look into them.

          Each city's tax is checked against its rate too. Someone who works in several cities may rightly be off.

      - number: 15
        id: w2-messages
        title: Read the W-2 errors and warnings
        classic: W2ERR.TXT
        owner: payroll
        after: [balance-w2]
        due: { business_days: 10 }
        kind: program
        with: { program: w2-balance, period: calendar-year, fixed: { parts: messages } }
        guidance: |
          Each message says what to correct. Correct it in the payroll system, and import the books again.

      - number: 16
        id: w2-deductions
        title: Balance the W-2s' taxes and annuities
        classic: W2REPT.TXT, DEDRPT.TXT
        owner: payroll
        after: [balance-w2]
        due: { business_days: 10 }
        kind: program
        with: { program: w2-balance, period: calendar-year, fixed: { parts: deductions } }
        guidance: |
          For each tax and annuity, this is what the payrolls withheld, what was changed by hand, and so what goes on the W-2s. Make sure that you can account for each change.

      - number: 17
        id: w2-gross
        title: Balance the W-2s' wages
        classic: W2REPT.TXT, PAYRPT.TXT
        owner: payroll
        after: [balance-w2]
        due: { business_days: 10 }
        kind: program
        with: { program: w2-balance, period: calendar-year, fixed: { parts: gross } }
        guidance: |
          The W-2s' wages rightly differ from the payrolls' gross, by annuities, special pay and the Medicare that the board paid. Closebell lists each such amount, and traces what is left to an employee and a payment.

      - number: 18
        id: look-into-errors
        title: Look into any differences
        classic: AUDRPT
        owner: payroll
        after: [balance-payments, balance-clearance, w2-messages, w2-deductions, w2-gross]
        due: { business_days: 10 }
        optional: true
        kind: program
        with:
          { program: [audit-report, check-status], period: quarter, fixed: { status: void }, or_attest: true }
        guidance: |
          A difference most often comes from a voided check, an adjustment or a change by hand. These are the quarter's. Skip this step if everything balanced.

      - number: 19
        use: month-end/unpaid-deductions
        after: [balance-payments]
        due: { business_days: 10 }

      - number: 20
        id: quarter-reports
        title: Keep the quarter's registers
        classic: ERNSUM, ERNREG, EMPMST
        owner: payroll
        after: [balance-quarter]
        due: { business_days: 10 }
        optional: true
        kind: program
        with: { program: [earnings-summary, earnings-register, employee-master], stays_done: true }
        guidance: |
          Print or save these if your district keeps copies. The others, such as the wage and benefit obligations, can be run at any time under Reports.

  - title: Before the W-2s
    steps:
      - number: 21
        id: audit-report
        title: Keep the audit report
        classic: AUDRPT
        owner: payroll
        after: [early-set-up, early-balance, verify-ssns, look-into-errors, unpaid-deductions]
        due: { business_days: 11 }
        kind: program
        with: { program: audit-report, period: calendar-year, stays_done: true }
        guidance: |
          This lists the year's adjustments, and each value that changed from one import to the next. Run the payroll system's official audit report too: only it says who made each change. Keep both for the auditors.

      - number: 22
        id: health-coverage
        title: Check the cost of health coverage
        classic: DEDNAM
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: health_coverage } }
        guidance: |
          Box 12, code DD, has the employee's and the board's shares of every code that is marked as health coverage. For someone who also paid outside payroll, enter the whole cost, payroll's part included, as health_coverage on the federal code.

      - number: 23
        id: annuity-types
        title: Check each annuity's type
        classic: DEDNAM
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: annuity_types } }
        guidance: |
          The type decides where a deduction goes on the W-2. Retirement contributions that are tax-deferred are 401a, and a cafeteria plan is 125. If you are not sure of one, ask the company.

      - number: 24
        id: pension-box
        title: Check the pension plan box
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: pension_box } }
        guidance: |
          With the flag A, box 13 is checked for whoever paid into a retirement plan. Y always checks it, and N never does. Nearly everyone should have A.

      - number: 25
        id: w2-abbreviations
        title: Check the cities' W-2 abbreviations
        classic: DEDNAM
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: abbreviations } }
        guidance: |
          Box 20 names each city by its abbreviation. Closebell prints it whole, but the payroll system's forms keep only six letters, so those must be enough to tell the city.

      - number: 26
        id: city-codes
        title: Check the entity, RITA and CCA codes
        classic: DEDNAM
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: city_codes } }
        guidance: |
          A city that takes a file needs its entity code. One that RITA or CCA collects for needs that agency's code, or its tax is left out of their file. Both agencies list the codes on their websites.

      - number: 26
        letter: a
        id: residence
        title: Check employment or residence
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: residence } }
        guidance: |
          Each city's tax is withheld either because the employee works there (C) or because they live there (R). RITA and CCA want to know which. Bring these up to date after the last pay.

      - number: 27
        id: school-districts
        title: Check the school district tax codes
        classic: DEDNAM
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: w2-set-up, fixed: { checks: school_districts } }
        guidance: |
          Each school district income tax needs that district's four-digit number, and its W-2 abbreviation must start with it, as in 2509REY.

      - number: 28
        id: outstanding-checks
        title: Look over the outstanding checks
        classic: CHKSTS
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        optional: true
        kind: program
        with:
          { program: check-status, period: calendar-year, options: { status: outstanding }, or_attest: true }
        guidance: |
          If one of these was never owed, void it now, with a date in the old year: afterwards it takes a W-2c. A check that was only lost is reissued, which changes no tax figure.

      - number: 29
        id: fringe-benefits
        title: Enter taxable fringe benefits
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: special-pay, fixed: { kinds: fringe adoption medicare_pickup overtime covid } }
        guidance: |
          Date every entry of steps 29 to 33 in the old year, such as on December 31, or it is on next year's W-2.

          Enter a taxable benefit as fringe on the federal code only if it was not paid as NC3. The W-2 adds it to the wages, so raise no gross for it. The final run can show it in box 14.

          Adoption assistance, the Medicare that the board paid, qualified overtime and COVID leave are here to be checked too.

      - number: 30
        id: dependent-care
        title: Enter dependent care
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: special-pay, fixed: { kinds: dependent_care } }
        guidance: |
          Enter dependent care on the federal code only if it did not go through a deduction of that type. Closebell adds whatever is over the year's limit to the wages.

      - number: 31
        id: vehicle-and-moving
        title: Enter vehicles and moving expenses
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: special-pay, fixed: { kinds: vehicle moving } }
        guidance: |
          Enter the personal use of a district's vehicle as vehicle, on the federal code. Enter moving expenses as moving only for someone on active military duty; anyone else's are a fringe benefit.

      - number: 32
        id: annuity-insurance
        title: Enter life insurance, and annuities that bought it
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with:
          {
            program: [special-pay, life-insurance],
            fixed: { kinds: life annuity_insurance, everyone: Y },
            or_attest: true,
          }
        guidance: |
          If an annuity company says that part of someone's annuity bought life insurance, take that amount off the annuity, and add it to the federal, state and school district taxable gross. Add it to a city's too if the city honored the annuity.

          Group life cover that was not posted before the last pay is entered as one life adjustment on the federal code.

      - number: 33
        id: sick-pay
        title: Enter third-party sick pay
        classic: DEDSCN
        owner: payroll
        after: [audit-report]
        due: { business_days: 12 }
        kind: program
        with: { program: special-pay, fixed: { kinds: sick_pay } }
        guidance: |
          Go by the insurer's statement, and enter nothing if the insurer issues the W-2 itself. Sick pay that is not taxable is entered as third_party_sick on the federal code.

          For sick pay that is taxable, adjust the gross and the taxable gross of the federal, state, school district and Medicare codes, and enter any tax that the insurer withheld. Give "third-party sick pay" as each adjustment's reason: that is how Closebell knows it. The board owes its share of Medicare.

  - title: The W-2s
    steps:
      - number: 34
        id: reconcile-w2
        title: Reconcile the W-2s with the year's returns
        classic: W2PROC, ERNREG, QRTRPT
        owner: payroll
        after:
          [
            health-coverage,
            annuity-types,
            pension-box,
            w2-abbreviations,
            city-codes,
            residence,
            school-districts,
            outstanding-checks,
            fringe-benefits,
            dependent-care,
            vehicle-and-moving,
            annuity-insurance,
            sick-pay,
          ]
        due: { business_days: 13 }
        kind: program
        with: { program: w2-balance, period: calendar-year, fixed: { parts: gross returns } }
        guidance: |
          SSA and the IRS compare the W-2s with the four Forms 941. This does so first, and goes from the earnings register to the W-2s as well. Each difference is either explained or traced to an employee.

      - number: 34
        use: quarter-end/quarter-returns
        after:
          [
            balance-board-amounts,
            fringe-benefits,
            dependent-care,
            vehicle-and-moving,
            annuity-insurance,
            sick-pay,
          ]

      - number: 34
        use: quarter-end/file-941

      - number: 35
        id: w2-errors
        title: Clear the W-2 errors
        classic: W2PROC
        owner: payroll
        after: [reconcile-w2]
        due: { business_days: 14 }
        kind: program
        with:
          {
            program: [w2-balance, w2-set-up],
            period: calendar-year,
            fixed: { parts: messages, checks: cities_without_tax },
          }
        guidance: |
          Every error must be cleared before the final run, and every warning looked into. Correct them in the payroll system and import the books again, as often as it takes.

      - number: 36
        id: special-backup
        title: Back up the district before the final run
        owner: itc
        after: [w2-errors]
        due: { business_days: 15 }
        kind: archive
        guidance: |
          The district is ready for its final W-2 run, and Closebell has packed its books as they stand. Back up the payroll system's own files too, and note where that backup is.

      - number: 36
        id: final-w2
        title: Make the final W-2 run
        classic: W2PROC
        owner: payroll
        after: [special-backup]
        due: { business_days: 16 }
        kind: program
        with:
          {
            program: w2-report,
            fixed: { files: Y, employees: '', pay_groups: '' },
            blocked_by: [bso-user-id-missing],
          }
        guidance: |
          This makes the agencies' files and the employees' copies. Open a copy, and check the district's name, address and federal and state ID numbers. In the options, choose what box 14 shows.

          A state's file is made only if someone has wages there. SSA's has been checked against the rules by which it rejects a file.

      - number: 36
        id: approve-w2
        title: Approve the W-2s
        owner: treasurer
        after: [final-w2]
        due: { business_days: 17 }
        itc_deadline: true
        kind: approval
        with: { signs: final-w2 }
        guidance: |
          You are signing every employee's W-2, and the files that hold them. The ITC then files exactly these. If new books change them before that, your approval lapses and you are asked again. Afterwards, a change takes a Form W-2c.

      - number: 37
        id: city-and-state-reports
        title: Keep the city and state reports
        owner: payroll
        after: [approve-w2]
        due: { day: 31, of: january, rolls: true }
        kind: reports
        with: { from: final-w2, names: [W2CITY.PDF, W2STATE.PDF] }
        guidance: |
          These give each employee's gross, taxable wages and tax for every state, city and school district. A city that is in neither RITA's nor CCA's file gets its W-2s from you, with its yearly reconciliation: ask it in what form.

  - title: Filing and closing
    steps:
      - number: 38
        id: file-ssa
        title: File the W-2s with SSA
        owner: itc
        after: [approve-w2]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: ssa, file: final-w2 }
        guidance: |
          File this district alone from here, or with others as one submission, under W-2 filing. Run the file through SSA's AccuWage before you upload it.

          The states and cities wait for SSA's confirmation. Until then the filing can be taken back, and the W-2s corrected and approved again.

          To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-ohio
        title: File the W-2s with Ohio
        owner: itc
        after: [file-ssa]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: ohio, file: final-w2 }
        guidance: |
          This file has Ohio's tax and the school districts'. Uploading it at the Ohio Business Gateway also makes the IT 3.

          It is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-pennsylvania
        title: File the W-2s with Pennsylvania
        owner: itc
        after: [file-ssa]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: pennsylvania, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in Pennsylvania. Ask that state for its due date.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-west-virginia
        title: File the W-2s with West Virginia
        owner: itc
        after: [file-ssa]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: west-virginia, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in West Virginia. Ask that state for its due date.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-kentucky
        title: File the W-2s with Kentucky
        owner: itc
        after: [file-ssa]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: kentucky, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in Kentucky. Ask that state for its due date.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-michigan
        title: File the W-2s with Michigan
        owner: itc
        after: [file-ssa]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: michigan, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in Michigan. Ask that state for its due date.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-indiana
        title: File the W-2s with Indiana
        owner: itc
        after: [file-ssa]
        due: { day: 31, of: january, rolls: true }
        kind: filing
        with: { agency: indiana, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in Indiana. Ask that state for its due date.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-rita
        title: File the W-2s with RITA
        owner: itc
        after: [file-ssa]
        due: { day: 28, of: february }
        kind: filing
        with: { agency: rita, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in a city with a RITA code.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: file-cca
        title: File the W-2s with CCA
        owner: itc
        after: [file-ssa]
        due: { day: 28, of: february }
        kind: filing
        with: { agency: cca, file: final-w2 }
        guidance: |
          This step skips itself unless someone has wages in a city with a CCA code.

          The file is provisional until the ITC has confirmed its layout. To file the payroll system's own file instead, supply it here; the treasurer must then approve that file.

      - number: 38
        id: backup
        title: Back up the year
        owner: itc
        after:
          [
            file-ssa,
            file-941,
            submit-odjfs,
            file-sers,
            file-strs-payroll,
            bank-balance,
            leave-reports,
            aca-hours,
            unposted-batches,
            quarter-reports,
            city-and-state-reports,
          ]
        due: { business_days: 23 }
        kind: archive
        guidance: |
          The district has finished its part, and Closebell has packed its books as they stand. Have everyone log out of the payroll system, back up its files too, and note where that backup is.

      - number: 38
        id: year-totals
        title: Check the year's totals
        classic: QRTRPT
        owner: payroll
        after: [backup]
        due: { business_days: 24 }
        kind: program
        with: { program: [calendar-totals, quarter-totals, month-totals] }
        guidance: |
          Compare these with the payroll system's year-to-date totals, before those are cleared. They go to the treasurer, and the year, its last quarter and December are closed with them.

      - number: 38
        id: approve-close
        title: Approve closing the year
        owner: treasurer
        after: [year-totals]
        due: { business_days: 25 }
        kind: approval
        with: { signs: year-totals }
        guidance: |
          You are signing the calendar year's payroll totals. The ITC then closes the year, which cannot be undone.

      - number: 38
        id: close-year
        title: Close December, the quarter and the year
        classic: QRTRPT (clearing)
        owner: itc
        after: [approve-close]
        due: { business_days: 26 }
        kind: posting
        with: { posting: close-period, from: year-totals, also: [month, quarter] }
        guidance: |
          This happens once, and cannot be undone. It closes the year, and also December and its quarter unless another checklist has. Clear the quarter's and the year's totals in the payroll system as well.

      - number: 38
        id: tell-district
        title: Tell the district that the year is closed
        owner: itc
        after: [close-year]
        due: { business_days: 26 }
        kind: notice
        with:
          {
            to: payroll,
            subject: The calendar year is closed,
            text: The ITC has backed up and closed the calendar year.,
          }
        guidance: |
          Closebell mails the payroll office.

      - number: 39
        id: hand-out-w2
        title: Print and hand out the W-2s
        owner: payroll
        after: [approve-w2]
        due: { day: 31, of: january, rolls: true }
        kind: reports
        with: { from: final-w2, names: [W2FORM.PDF, W2COPYD.PDF] }
        guidance: |
          Each employee has a page with copies B, 2 and C, and must have it by the due date. Give them the IRS's Notice to Employee with it, from the back of the official form. Copy D is for the district's records.

          The IRS allows a masked SSN on an employee's copies. These are the approved forms, so come back here for a reprint.

  - title: After the close
    steps:
      - number: 40
        id: new-tax-rates
        title: Enter the new year's tax rates
        classic: DEDSCN
        owner: payroll
        due: { business_days: 5 }
        kind: task
        guidance: |
          Before January's first payroll, enter each city and school district rate that changes on January 1. The Ohio Department of Taxation lists both.

      - number: 41
        id: emis-staff
        title: Clean up the staff records for EMIS
        classic: PERDET
        owner: payroll
        due: { business_days: 15 }
        kind: program
        with:
          program: staff-detail
          fixed: { collection: initial }
          offers: [errors_only, sort]
          advisory: true
          or_attest: true
          stays_done: true
        guidance: |
          Before the initial staff collection closes, correct these marks in the payroll system. They hold up that collection's own checklist, and not this one.

          Check also that what has no mark is true, for people who have left above all. Principals and assistant principals need their years as principal.

      - number: 42
        id: education-levels
        title: Bring education levels up to date
        classic: DEMSCN
        owner: emis
        due: { business_days: 15 }
        kind: task
        guidance: |
          Enter each new degree and each change in semester hours that the district has been told of.
