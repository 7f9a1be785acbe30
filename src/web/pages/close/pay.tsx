import { spoken } from '../../../domain/day.js';
import { PERIOD_KINDS, periodHolding } from '../../../domain/period.js';
import { textOf } from '../../../domain/result.js';
import { viewPay } from '../../../services/reports/employee-pay.js';
import { hrefOf, ownPath } from '../parts/address.js';
import type { Crumb } from '../parts/layout.js';
import { Tabs } from '../parts/navigation.js';
import { Totals } from '../parts/result.js';
import { Rows, type RowLink } from '../parts/rows.js';
import { pathOfPay, toEmployee } from '../parts/tracing.js';
import type { Page, Site } from '../site.js';

const payPage: Page = async ({ services, person, param }) => {
  const [irn, snapshot, id, day] = [param('irn'), param('snapshot'), param('employee'), param('day')];
  const request = { irn, snapshot, employee: id, period: param('period'), day, payment: param('payment') };
  const { district, employee, period, asOf, result } = await viewPay(services, person, request);
  const back = ownPath(param('back')) ?? '';
  const ofEmployee = {
    path: pathOfPay({ irn: district.irn, snapshot }),
    query: { employee: id, period: period.name, back },
  };
  const toPayment: RowLink = ({ pay_date, payment }) =>
    pay_date
      ? { column: 'pay_date', href: hrefOf(ofEmployee, { day: textOf(pay_date), payment: textOf(payment) }) }
      : null;
  const periods = new Set([period.name, ...PERIOD_KINDS.map((kind) => periodHolding(period.to, kind).name)]);
  const crumbs: (Crumb | false)[] = [
    [district.name, `/districts/${district.irn}`],
    back !== '' && ['Back to the figures', back],
    day !== '' && [employee, hrefOf(ofEmployee)],
  ];
  return {
    title: day ? result.title : employee,
    crumbs: crumbs.filter((crumb) => crumb !== false),
    tabs: !day && (
      <Tabs
        label="Period"
        tabs={[...periods]
          .sort()
          .map((name) => [name, hrefOf(ofEmployee, { period: name }), name === period.name])}
      />
    ),
    body: (
      <>
        <p class="muted">
          {day ? result.summary : `${result.title}. ${result.summary ?? ''}`} From the books as of{' '}
          {spoken(asOf)}.
        </p>
        <Totals result={result} />
        {result.tables.map((table) => (
          <Rows
            stem="pay"
            table={table}
            rowLink={id ? toPayment : toEmployee({ irn, snapshot, back }, period.name)}
            open
          />
        ))}
      </>
    ),
  };
};

export function payRoutes(site: Site): void {
  site.page('/districts/:irn/books/:snapshot/pay', payPage);
}
