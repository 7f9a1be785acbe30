# The final EMIS staff collection. docs/extending/checklists.md describes the format.
name: emis-final
title: Final EMIS staff collection
period: fiscal-year
deadline: { day: 31, of: july }
closes_pay: false

phases:
  - title: Bring the staff data up to date
    steps:
      - number: 1
        id: window
        title: Check the collection's window
        classic: USPCON
        owner: emis
        due: { business_days: -35, from: deadline }
        kind: program
        with: { program: emis-window, fixed: { collection: final }, unattended: true }
        guidance: |
          The state announces the window each year, and the ITC enters it with its own cut-off. The due dates here count back from that. This step finishes by itself, and the others can go ahead meanwhile.

          If your payroll system has a setting for the EMIS reporting period, set it to the year's end.

      - number: 2
        id: change-flags
        title: Stop reporting those whom the state needs no more
        classic: USPCHG
        owner: payroll
        due: { business_days: -35, from: deadline }
        optional: true
        kind: change
        with: { program: emis-flags, fixed: { collection: final } }
        guidance: |
          This turns off jobs that ended in an earlier year, and supplemental contracts that were not renewed. Those who left last summer stay in, just as in the initial collection.

          If your ITC has you leave them out instead, set the day in the options to the one before school began.

      - number: 3
        id: supplementals
        title: Check the supplemental contracts
        owner: payroll
        after: [change-flags]
        due: { business_days: -30, from: deadline }
        kind: program
        with:
          program: staff-detail
          fixed: { collection: final, part: supplementals }
          advisory: true
          stays_done: true
        guidance: |
          Every supplemental contract held this year is reported, even if it is the person's only job. One that was not taken up again is not, and needs no separation.

          Nothing in steps 3 to 7 blocks: correct what they find in the payroll system, and step 10 holds what is left.

      - number: 4
        use: emis-attendance/clear-long-term-illness
        due: { business_days: -25, from: deadline }

      - number: 4
        use: emis-attendance/enter-long-term-illness
        due: { business_days: -25, from: deadline }

      - number: 4
        use: emis-attendance/emis-attendance
        due: { business_days: -20, from: deadline }

      - number: 5
        id: contracts
        title: Check pay, days and hours
        classic: JOBSCN
        owner: payroll
        after: [change-flags]
        due: { business_days: -25, from: deadline }
        kind: program
        with:
          program: staff-detail
          fixed: { collection: final, part: contracts }
          advisory: true
          stays_done: true
        guidance: |
          A job's EMIS contract fields, where they are filled, are reported in place of its contract. Use them after a change in mid-year, when the contract no longer shows the whole year's salary or days.

          When you purge new contracts, have the payroll system keep the old values in those fields, and leave the calendar start date alone.

      - number: 6
        id: demographics
        title: Update degrees and semester hours
        classic: DEMSCN
        owner: payroll
        after: [change-flags]
        due: { business_days: -25, from: deadline }
        kind: program
        with:
          program: staff-detail
          fixed: { collection: final, part: people }
          options: { reportable: Y }
          advisory: true
          stays_done: true
        guidance: |
          Enter in the payroll system each degree and the semester hours that were earned this year.

      - number: 7
        id: positions
        title: Update positions and separations
        classic: POSSCN
        owner: payroll
        after: [change-flags]
        due: { business_days: -25, from: deadline }
        kind: program
        with:
          program: staff-detail
          fixed: { collection: final, part: positions }
          advisory: true
          stays_done: true
        guidance: |
          Enter a separation date and reason for those who left this year, and for those who you know will not return. Leave their position status as it was on their last day.

          Enter changes in FTE, and the grade levels of new principals, supplemental service teachers and paraprofessionals on poverty-based funds. If the state asks for it, mark the teachers who took high quality professional development.

      - number: 8
        id: contractor-staff
        title: Add staff who serve other districts
        owner: emis
        due: { business_days: -20, from: deadline }
        kind: program
        with: { program: emis-records, fixed: { collection: final, records: cj } }
        guidance: |
          If another district contracts for one of your staff, you report them, with a CJ record for each district served. Type those under EMIS records, or import them with the books.

      - number: 9
        id: contract-only
        title: Add contracts for services
        owner: emis
        due: { business_days: -20, from: deadline }
        kind: program
        with: { program: emis-records, fixed: { collection: final, records: cc } }
        guidance: |
          Each contract for work such as busing, cleaning or food service that was in effect at any time this year needs a CC record. Type those under EMIS records, or import them with the books.

          Contracted administrators, teachers and therapists are reported as people instead, with position status A or I.

  - title: Validate and correct
    steps:
      - number: 10
        id: validate
        title: Validate the staff data
        classic: PERDET
        owner: emis
        after: [supplementals, emis-attendance, contracts, demographics, positions]
        due: { business_days: -15, from: deadline }
        kind: program
        with:
          program: [staff-detail, missing-staff]
          fixed: { collection: final }
          offers: [errors_only, sort]
        guidance: |
          Have payroll correct each mark, import and look again, as often as it takes: this step runs on each import. Everyone who was in the initial collection must be in this one too.

          Then read the positions that are reported, and those that are not. The Data Collector has checks of its own, so read its reports too.

      - number: 11
        id: corrections
        title: Confirm that the payroll system has every correction
        owner: payroll
        after: [validate]
        due: { business_days: -10, from: deadline }
        kind: task
        guidance: |
          The state takes the CI and CK records from the payroll system, and not from Closebell. Load the change files of steps 2 and 4 there, make any correction that is left, and import the books once more.

  - title: Extract and submit
    steps:
      - number: 12
        id: extract
        title: Make the extract
        classic: USPEMX
        owner: emis
        after: [corrections, contractor-staff, contract-only]
        due: { business_days: -5, from: deadline }
        kind: program
        with: { program: emis-extract, fixed: { collection: final }, blocked_by: [contract-moved-on] }
        guidance: |
          This is what the superintendent signs. Make it before new contracts are purged, unless the jobs' EMIS contract fields, or the extract that the fiscal year's close froze, keep this year's figures.

      - number: 12
        use: emis-submission/sign-off

      - number: 13
        use: emis-submission/submit

      - number: 13
        use: emis-submission/tell-itc

      - number: 14
        id: overrides
        title: Check the state's missing staff report
        owner: emis
        after: [submit]
        due: { business_days: 0, from: deadline }
        kind: program
        with:
          {
            program: [missing-staff, emis-records],
            fixed: { collection: final, records: cp },
            advisory: true,
          }
        guidance: |
          Compare this with the missing staff report in the Data Collector. Someone who left in an earlier school year, or who was reported as employed last autumn and never worked, needs a CP override. Type it under EMIS records, and reopen step 13 to submit again.

          For someone whose state staff ID has changed, ask the ITC, which gets the override from the EMIS help desk.
