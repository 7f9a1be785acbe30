# yaml-language-server: $schema=../schemas/checklist.schema.json
# The fiscal year-end close as another ITC runs it. Its districts make their own backup, ask for the archive by
# ticket, and close the year themselves. Its paper list names no Form 941; that is kept, since it is owed anyway.
overlay: fiscal-year
renumber: true

# This ITC leaves these to each district.
remove:
  - salary-notices
  - non-renewal-letters
  - check-retirees
  - estimate-surcharge
  - convert-personal-leave
  - pay-personal-leave
  - emis-attendance
  - balance-board-amounts
  - tell-itc
  - check-calendars
  - stop-dates
  - conceal-leavers
  - deactivate-kiosk
  - leave-rates
  - reset-leave
  - accrue-new-leave
  - substitute-rates
  - post-july-batches

add:
  - id: load-hqpd
    title: Load the professional development marks
    classic: HQPDLOAD
    owner: emis
    before: emis-staff-data
    optional: true
    guidance: If your district still keeps these on its positions, load this year's in the payroll system.

  - id: send-contractors
    title: Send the contractors' file to the Data Collector
    classic: USPEMX_R
    owner: payroll
    after: freeze-emis
    optional: true
    guidance: Transfer the CJ and CC records, and tell the EMIS coordinator. Skip this if nobody is contracted.

  - id: retirement-paid
    title: List what was paid to SERS and STRS
    classic: SERS_PAID, STRS_PAID
    owner: payroll
    after: gaap-reports
    guidance: Run both lists in the payroll system, and attach them here for the auditors.

  - id: save-files
    title: Copy the year's payroll files
    classic: USPS_FY
    owner: payroll
    after:
      - new-contracts
      - file-sers
      - file-strs-payroll
      - leave-reports
      - submit-odjfs
      - submit-strs-annual
      - final-surcharge
      - retirement-paid
      - file-auditor
      - audit-report
      - freeze-emis
    above: backup
    due: { business_days: 28 }
    guidance: Have everyone leave the payroll system first. The copy is no good if anyone is in the files.

  # With the plug-in help-desk.js, Closebell can open this ticket and wait for it:
  #   kind: help-desk-ticket
  #   with: { subject: Our year is ready to archive }
  - id: ask-for-archive
    title: Open a ticket for the archive
    owner: payroll
    after: save-files
    guidance: Tell the ITC's help desk that the copy is made, and note the ticket's number here. Then wait.

  - id: check-cleared
    title: Check that the totals were cleared
    classic: QRTRPT
    owner: payroll
    after: close-year
    guidance: Run the payroll system's quarter report once more, with no clearing. The fiscal totals must be zero.

  - id: send-staff-file
    title: Send the full staff file to the Data Collector
    classic: USPEMX_R2
    owner: payroll
    after: check-cleared
    due: { day: 31, of: august }
    guidance: Transfer the CI and CK records just before the first new contract is purged.

  - id: tell-emis-coordinator
    title: Tell the EMIS coordinator that the full file is in
    owner: payroll
    after: send-staff-file
    before: purge-contracts
    kind: notice
    with:
      to: emis
      subject: The full staff file is in the Data Collector
      text: From now on, collect the staff data from that file, and not through SIF.
    guidance: Closebell sends this mail by itself, so that next year's contracts are not collected by mistake.

move:
  # Pay and the advance are looked at before next year is.
  next-calendars: { below: trial-advance }
  new-contracts: { below: emis-extract }
  # Unpaid deductions belong to the quarter.
  unpaid-deductions: { after: balance-w2 }
  # The Auditor's files are made before the audit report.
  audit-report: { after: file-auditor }

change:
  unpaid-deductions: { due: { business_days: 10 } }
  audit-report: { due: { business_days: 25 } }
  gaap-reports:
    classic: WAGOBL, BENOBL, WORKCOMP, ELIRET
    with: { program: [wage-obligation, benefit-obligation, gross-by-account, eligible-to-retire] }
  project-advance:
    more_guidance: If the deposit does not balance and you cannot find out why, open a help-desk ticket.
  backup:
    title: Review the district's files, and archive its year
    after: ask-for-archive
  approve-close:
    guidance: You are signing the fiscal year's payroll totals. Payroll then closes the year, which cannot be undone.
  close-year:
    title: Close the quarter and the fiscal year
    owner: payroll
    guidance: |
      This happens once, and cannot be undone. It closes the year, and also June and its quarter unless another checklist has.

      In the payroll system, clear the quarter's and the fiscal year's totals with option F. Do not let it clear the EMIS contract amounts, work days or hours.
