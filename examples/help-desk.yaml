# yaml-language-server: $schema=../schemas/checklist.schema.json
# No month is closed until the ITC has looked it over. It needs the plug-in help-desk.js.
overlay: month

add:
  - id: itc-review
    title: Have the ITC look over the month
    owner: payroll
    after: approve-close
    before: close-month
    kind: help-desk-ticket
    with: { subject: Please look over our month }
    guidance: Closebell opens a ticket, and the close goes on by itself once the ITC has closed it.
