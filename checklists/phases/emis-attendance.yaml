# A year's attendance for EMIS, which the fiscal year and the final staff collection share.
title: Attendance
steps:
  - number: 1
    id: clear-long-term-illness
    title: Clear last year's long-term illness days
    classic: CLRATD
    owner: emis
    due: { business_days: -5 }
    optional: true
    kind: change
    with: { program: emis-clear-illness }
    guidance: |
      Last year's long-term illness days stay on each person until they are cleared, and would be reported again. This is posted once a year. Days that this year's attendance bears out are kept.

      Skip this step if you have cleared them in the payroll system, and entered this year's.

  - number: 2
    id: enter-long-term-illness
    title: Enter this year's long-term illness days
    classic: BIOSCN, DEMSCN
    owner: emis
    after: [clear-long-term-illness]
    due: { business_days: -3 }
    optional: true
    kind: change
    with: { program: emis-enter-illness }
    guidance: |
      An illness is long-term when it kept someone away for 15 or more work days in a row. It may be their own, or a spouse's, child's or parent's. The days also remain part of their ordinary absences.

      Closebell finds them in the attendance, across weekends and breaks. If people may use other leave during an illness, add its category in the options. Skip this step to enter the days in the payroll system yourself.

  - number: 3
    id: emis-attendance
    title: Check attendance and absence days
    classic: RPTSUM
    owner: emis
    after: [enter-long-term-illness]
    due: { day: 30, of: june }
    kind: program
    with: { program: reporting-summary, offers: [illness_categories], or_attest: true }
    guidance: |
      These are each person's days present and absent, from their calendar and attendance. Vacation, holidays and professional leave are no absence. Look for totals that cannot be right.

      Correct them with adjustments in the payroll system: AD EA for attendance, and AD EB for absence, which unpaid days are too. Someone who left needs a calendar stop date.
