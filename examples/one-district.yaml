# yaml-language-server: $schema=../schemas/checklist.schema.json
# In this district the superintendent signs the quarter too, and payroll files with ODJFS itself.
overlay: quarter
district: '990001'

gates:
  - { signs: quarter-totals, after: approve-close, owner: superintendent, title: Countersign the quarter }

change:
  submit-odjfs:
    owner: payroll
    due: { day: 25, of: next-month }
    guidance: File the approved wage file with ODJFS, or supply the payroll system's own in its place.
