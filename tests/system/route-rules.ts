/**
 * Who may use each route. routes.test.ts tries every line as every kind of person, and fails on a route with no line.
 * api-counterparts.ts says which route of the API does what each page does.
 * The rules are those of docs/guides/closes.md, docs/extending/api.md and the guides.
 */

// An ITC user or an auditor has all districts or only some. The other roles, but for `admin`, have one.
const ADMIN = ['admin'];
const WHOLE_ITC = [...ADMIN, 'itc'];
const ITC = [...WHOLE_ITC, 'itc of one district'];
const AUDITORS = ['auditor', 'auditor of one district'];
const TREASURER = ['treasurer'];
const SUPERINTENDENT = ['superintendent'];
const PAYROLL = ['payroll', ...TREASURER];
const STAFF = ['emis', ...PAYROLL];
const WORKERS = [...STAFF, ...ITC];
const ALL_BUT_AUDITORS = [...WORKERS, ...SUPERINTENDENT];
const OVERSEERS = [...TREASURER, ...SUPERINTENDENT, ...ITC, ...AUDITORS];
export const SEE_SSNS = [...PAYROLL, ...ITC, ...AUDITORS];
const ANY_ROLE = [...ALL_BUT_AUDITORS, ...AUDITORS];
const SIGNED_IN = [...ANY_ROLE, 'no role'];
export const ANYONE = [...SIGNED_IN, 'nobody'];
const NO_ONE = [];

/**
 * What stands for a parameter, by the word before it, unless its line says otherwise. `{close}` is a thing of
 * support/two-districts.ts. A request that names one is also tried with another district's.
 */
// prettier-ignore
export const USUAL = {
  districts: '{irn}', closes: '{close}', uploads: '{upload}', books: '{snapshot}', mappings: '{mapping}',
  records: '{record}', 'stand-ins': '{standIn}', people: '{newcomer}', submissions: '{submission}',
  invitations: '{invitation}', steps: 'hours', reports: 'aca-hours', sheets: '0', emis: 'FY2027', w2: '2026',
  contacts: 'X', templates: 'jobs.csv', agencies: 'ssa', delivery: 'strs', recurring: 'trial', holidays: '2027-03-10',
  checklists: 'trial', 'checklist-files': '1', channels: 'portal',
  layouts: 'emis-contacts', versions: '1',
};

export interface How {
  /** By name, the parameters that are not as usual. */
  with?: Record<string, string>;
  query?: string;
  body?: object;
  file?: string | { name: string; bytes: string }[];
  /** What someone who is allowed may get instead of success: 409 where the close is not at that point. */
  or?: number;
  /** The thing that a success uses up. */
  spends?: string;
  /** The answer to an id of another district's beside one's own district, if it is not 403 or 404. */
  stray?: number;
  /** It shows a person's districts. */
  list?: true;
  /** It holds whole SSNs. */
  ssns?: true;
  /** Slow routes of one name share out those who are allowed, unless EVERYONE=1. The others are all tried at each. */
  slow?: string;
}

type Rule = [route: string, who: string[], how?: How];

const note = { note: 'Checked.' };
const overlay = { text: 'overlay: trial\ntitle: Our trial' };
const layout = [
  { name: 'invented.yaml', bytes: 'layout: emis-contacts\nfrom: FY2099\nsource: Invented\nconfirmed: true' },
];
const previewed = Buffer.from(layout[0].bytes).toString('base64url');
const year = { period: '2026' };
const rehearsal = { checklist: 'trial', period: 'FY2027' };
const law = { key: 'bso_user_id', value: 'ABCD1234', source: 'Our own records' };
const window = { opens: '2027-02-16', closes: '2027-08-06' };
const books = { file: '{employees}', body: { as_of: '2027-01-08', keep_others: 'Y' }, slow: 'books' };
const override = { state_staff_id: 'ZZ0000001', separation_date: '2026-07-15', separation_reason: '1' };
const sheet = { table: 'none', row: '1', shown: 'none 1' };
const unread = { table: 'none', row: 1, columns: [] };
const backup = { close: '{close}', step: 'backup' };
const list = [{ name: 'districts.csv', bytes: 'irn,name\n990901,Listed' }];
const listWithPeople = [
  { name: 'districts.csv', bytes: 'irn,name,emis_email\n990902,Staffed,listed@example.org' },
];

// The pages and the API have these alike. `task` and `hours` are payroll's steps, `staff` is the EMIS
// coordinator's, `backup` the ITC's, `sign` the treasurer's and `certify` the superintendent's.

// prettier-ignore
const actions = (route: string): Rule[] => ([
  ['comment',   'task',    ALL_BUT_AUDITORS],
  ['attach',    'task',    ALL_BUT_AUDITORS, { file: [{ name: 'receipt.txt', bytes: 'Received.' }] }],
  ['reassign',  'task',    [...PAYROLL, ...ITC], { body: { to: '{clerkEmail}' }, stray: 400, or: 409 }],
  ['supply',    'hours',   PAYROLL,          { file: [{ name: 'own.txt', bytes: 'Our own.' }], or: 409 }],
  ['withdraw',  'hours',   PAYROLL,          { or: 409 }],
  ['configure', 'hours',   PAYROLL,          { or: 409 }],
  ['run',       'hours',   PAYROLL,          { or: 409 }],
  ['confirm',   'hours',   PAYROLL,          { body: { confirmation: 'R-1' }, or: 409 }],
  ['waive',     'hours',   ITC,              { or: 409 }],
  ['reopen',    'staff',   WORKERS,          { or: 409 }],
  ['complete',  'staff',   STAFF,            { or: 409 }],
  ['complete',  'backup',  ITC,              { or: 409 }],
  ['skip',      'task',    PAYROLL,          { or: 409 }],
  ['approve',   'certify', SUPERINTENDENT,   { body: { digest: '{figures}' }, stray: 409, or: 409 }],
  ['approve',   'sign',    TREASURER,        { body: { digest: '{figures}' }, stray: 409, or: 409 }],
  ['reject',    'sign',    TREASURER,        { or: 409 }],
] as [string, string, string[], How?][]).map(([action, step, who, how]) => [route, who, { body: note, ...how, with: { action, step }, slow: `${action} ${step}` }]);

// prettier-ignore
const stepFiles = (route: string, name: string): Rule[] => [
  [route, ANY_ROLE, { with: { [name]: 'AFFORD.CSV' } }],
  [route, ANY_ROLE, { with: { step: 'task', [name]: '{evidence}' } }],
  [route, SEE_SSNS, { with: { [name]: 'AFFORD-SSN.CSV' }, ssns: true }],
  [route, SEE_SSNS, { with: { id: '{w2Close}', step: 'file', [name]: 'W2TAPE.SEQ' }, ssns: true }],
];

/** What people are allowed to send is sent in this order. */
// prettier-ignore
export const RULES: Rule[] = [
  // Without signing in
  ['GET /healthz',                                            ANYONE],
  ['GET /readyz',                                             ANYONE],
  ['GET /api/openapi.json',                                   ANYONE],
  ['GET /api/docs',                                           ANYONE],
  ['GET /api/docs/:subject',                                  ANYONE, { with: { subject: 'board' } }],
  ['GET /assets/*',                                           ANYONE],
  ['GET /sign-in',                                            ANYONE],
  ['POST /sign-in',                                           ANYONE, { body: { email: 'admin@example.org', password: '{password}' } }],
  ['GET /sign-in/code',                                       ANYONE],
  ['POST /sign-in/code',                                      ANYONE],
  ['GET /forgotten-password',                                 ANYONE],
  ['POST /forgotten-password',                                ANYONE, { body: { email: 'stranger@example.org' } }],
  ['POST /sign-out',                                          ANYONE],

  // By a secret link. The first administrator's is spent once there is one.
  ['GET /set-up/:token',                                      NO_ONE, { with: { token: '{setUpToken}' } }],
  ['POST /set-up/:token',                                     NO_ONE, { with: { token: '{setUpToken}' }, body: { name: 'Second', email: 'second@example.org', password: '{password}' } }],
  ['GET /calendars/:id/:secret/closebell.ics',                ANYONE, { with: { id: '{feedOwner}', secret: '{feedSecret}' } }],
  ['GET /sign-in/with/:provider',                             NO_ONE, { with: { provider: 'unset' } }],
  ['GET /sign-in/with/:provider/back',                        NO_ONE, { with: { provider: 'unset' } }],
  ['GET /new-password/:token',                                NO_ONE, { with: { token: 'guessed' } }],
  ['POST /new-password/:token',                               NO_ONE, { with: { token: 'guessed' }, body: { password: '{password}' } }],
  ['GET /invitations/:token',                                 ANYONE],
  ['GET /invitations/:token',                                 NO_ONE, { with: { token: 'guessed' } }],
  ['POST /invitations/:token',                                NO_ONE, { with: { token: 'guessed' }, body: { password: '{password}' } }],
  ['POST /invitations/:token',                                ANYONE, { body: { password: '{password}' } }],

  // One's own page. The password is too short, since a new one would end the session.
  ['GET /account',                                            SIGNED_IN],
  ['GET /api/account',                                        SIGNED_IN],
  ['POST /account',                                           SIGNED_IN, { body: { current: '{password}', next: 'short' }, or: 400 }],
  ['GET /account/authenticator',                              SIGNED_IN],
  ['POST /account/authenticator',                             SIGNED_IN, { body: { code: 'wrong' }, or: 400 }],
  ['POST /account/authenticator/change',                      SIGNED_IN, { or: 409 }],
  ['GET /account/tokens',                                     SIGNED_IN],
  ['GET /api/account/tokens',                                 SIGNED_IN],
  ['POST /account/tokens',                                    SIGNED_IN, { body: { name: 'Nightly', scope: 'read' } }],
  ['POST /api/account/tokens',                                SIGNED_IN, { body: { name: 'Nightly', scope: 'read' } }],
  ['POST /account/tokens/:id/revoke',                         SIGNED_IN, { with: { id: 'guessed' }, or: 404 }],
  ['POST /api/account/tokens/:id/revoke',                     SIGNED_IN, { with: { id: 'guessed' }, or: 404 }],
  ['POST /account/mail',                                      SIGNED_IN, { body: { digest: 'never' } }],
  ['POST /api/account/mail',                                  SIGNED_IN, { body: { notices: false, digest: 'never' } }],
  ['POST /account/calendar',                                  SIGNED_IN],
  ['GET /api/account/calendar.ics',                           SIGNED_IN],
  ['POST /api/account/calendar/off',                          SIGNED_IN],
  ['GET /api/account/stand-ins',                              SIGNED_IN],
  ['POST /account/stand-ins',                                 TREASURER, { body: { irn: '{irn}', role: 'treasurer', deputy: '{clerk}', from: '{soon}', to: '{soon}' }, stray: 400 }],
  ['POST /account/stand-ins',                                 SUPERINTENDENT, { body: { irn: '{irn}', role: 'superintendent', deputy: '{clerk}', from: '{soon}', to: '{soon}' }, stray: 400 }],
  ['POST /api/account/stand-ins',                             TREASURER, { body: { district: '{irn}', role: 'treasurer', deputy: '{clerk}', from: '{soon}', to: '{soon}' }, stray: 400, or: 409 }],
  ['POST /api/account/stand-ins',                             SUPERINTENDENT, { body: { district: '{irn}', role: 'superintendent', deputy: '{clerk}', from: '{soon}', to: '{soon}' }, stray: 400, or: 409 }],
  ['POST /account/stand-ins/:id/end',                         PAYROLL, { spends: 'standIn' }], // The signer, and the clerk whom they named
  ['POST /api/account/stand-ins/:id/end',                     PAYROLL, { spends: 'standIn' }],

  // Lists, and what is no district's
  ['GET /',                                                   SIGNED_IN, { or: 302 }],
  ['GET /work',                                               SIGNED_IN, { list: true }],
  ['GET /api/work',                                           SIGNED_IN, { list: true }],
  ['GET /board',                                              SIGNED_IN, { list: true }],
  ['GET /api/board',                                          SIGNED_IN, { list: true }],
  ['GET /board/files/:name',                                  SIGNED_IN, { with: { name: 'board.csv' }, list: true }],
  ['GET /api/board/files/:name',                              SIGNED_IN, { with: { name: 'board.csv' }, list: true }],
  ['GET /mailbox',                                            SIGNED_IN, { query: 'all=yes' }],
  ['GET /api/mailbox',                                        SIGNED_IN, { query: 'all=Y' }],
  ['GET /emis',                                               SIGNED_IN, { list: true }],
  ['GET /emis/:period',                                       SIGNED_IN, { list: true }],
  ['GET /api/emis/:period',                                   SIGNED_IN, { list: true }],
  ['GET /api/districts',                                      SIGNED_IN, { list: true }],
  ['GET /api/calendar',                                       SIGNED_IN],
  ['GET /law',                                                SIGNED_IN],
  ['GET /api/law',                                            SIGNED_IN],
  ['GET /templates',                                          SIGNED_IN],
  ['GET /api/templates',                                      SIGNED_IN],
  ['GET /templates/:name',                                    SIGNED_IN],
  ['GET /api/templates/:name',                                SIGNED_IN],
  ['GET /districts/blank-list.csv',                           SIGNED_IN],
  ['GET /api/districts/blank-list.csv',                       SIGNED_IN],

  // A close
  ['GET /closes/:id',                                         ANY_ROLE],
  ['GET /api/closes/:id',                                     ANY_ROLE],
  ['GET /closes/:id/trail',                                   ANY_ROLE, { with: { id: '{w2Close}' } }],
  ['GET /api/closes/:id/events',                              ANY_ROLE, { with: { id: '{w2Close}' } }],
  ['GET /closes/:id/binder.pdf',                              ANY_ROLE, { slow: 'binder' }],
  ['GET /api/closes/:id/binder.pdf',                          ANY_ROLE, { slow: 'binder' }],
  ['GET /closes/:id/binder.zip',                              ANY_ROLE, { slow: 'binder' }],
  ['GET /api/closes/:id/binder.zip',                          ANY_ROLE, { slow: 'binder' }],
  ['GET /closes/:id/files/:name',                             ANY_ROLE, { with: { id: '{w2Close}', name: '{drift}' } }],
  ['GET /api/closes/:id/files/:name',                         ANY_ROLE, { with: { id: '{w2Close}', name: '{drift}' } }],
  ['GET /closes/:id/steps/:step',                             ANY_ROLE, { with: { step: 'sign' } }],
  ['GET /api/closes/:id/steps/:step',                         ANY_ROLE],
  ['GET /api/closes/:id/steps/:step/approval',                ANY_ROLE, { with: { step: 'sign' } }],
  ...stepFiles('GET /closes/:id/steps/:step/files/:key', 'key'),
  ...stepFiles('GET /api/closes/:id/steps/:step/files/:name', 'name'),
  ['POST /closes/:id/steps/:step/last-year',                  STAFF, { with: { step: 'sign' } }],
  ['POST /api/closes/:id/steps/:step/last-year',              STAFF, { with: { step: 'sign' }, body: { totals: {} } }],
  ['POST /closes/:id/steps/:step/postings/drop',              [...PAYROLL, ...ITC], { body: note, or: 409 }],
  ['POST /api/closes/:id/steps/:step/postings/drop',          [...PAYROLL, ...ITC], { body: note, or: 409 }],

  // The ITC's queue
  ['GET /queue',                                              ITC, { list: true }],
  ['GET /api/queue',                                          ITC, { list: true }],
  ['POST /queue/files',                                       ITC, { body: { 'tick/{close}/backup': '' }, ssns: true }],
  ['POST /api/queue/files',                                   ITC, { body: { steps: [backup] }, ssns: true }],
  ['POST /queue/nudge',                                       ITC, { body: { 'tick/{close}/': '' }, or: 409 }],
  ['POST /api/queue/nudge',                                   ITC, { body: { closes: ['{close}'] } }],
  ['POST /queue/retry',                                       ITC, { body: { 'tick/{close}/backup': '' }, or: 409 }],
  ['POST /api/queue/retry',                                   ITC, { body: { steps: [backup] } }],
  ['POST /queue/steps/:action',                               ITC, { with: { action: 'complete' }, body: { 'tick/{close}/backup': '', 'tick/{w2Close}/file': '' }, or: 409 }],
  ['POST /api/queue/steps/:action',                           ITC, { with: { action: 'complete' }, body: { steps: [backup, { close: '{w2Close}', step: 'file' }] } }],
  ['POST /queue/start',                                       ITC, { body: { close: 'trial/FY2027' } }],
  ['POST /api/queue/start',                                   ITC, { body: rehearsal }],

  // Acting on a close
  ...actions('POST /closes/:id/steps/:step/:action'),
  ...actions('POST /api/closes/:id/steps/:step/:action'),
  ['POST /closes/:id/:action',                                [...TREASURER, ...ITC], { with: { action: 'resume' }, body: note, or: 409 }],
  ['POST /api/closes/:id/:action',                            [...TREASURER, ...ITC], { with: { action: 'resume' }, body: note, or: 409 }],
  ['POST /closes/:id/:action',                                [...TREASURER, ...ITC], { with: { action: 'cancel' }, body: note, or: 409 }],
  ['POST /api/closes/:id/:action',                            [...TREASURER, ...ITC], { with: { action: 'cancel' }, body: note, or: 409 }],

  // W-2 filing
  ['GET /w2',                                                 WHOLE_ITC],
  ['GET /w2/:year',                                           WHOLE_ITC, { list: true }],
  ['GET /api/w2/:year',                                       WHOLE_ITC, { list: true }],
  ['GET /w2/:year/submissions/:id/file',                      WHOLE_ITC, { ssns: true }],
  ['GET /api/w2/:year/submissions/:id/file',                  WHOLE_ITC, { ssns: true }],
  ['POST /w2/:year/deadline',                                 WHOLE_ITC, { body: { day: '2027-01-15' } }],
  ['GET /api/deadlines/:checklist/:period',                   WHOLE_ITC, { with: { checklist: 'calendar-year', ...year } }],
  ['POST /api/deadlines',                                     WHOLE_ITC, { body: { checklist: 'calendar-year', ...year, day: '2027-01-15' } }],
  ['POST /w2/:year/agencies/:agency',                         WHOLE_ITC, { body: { 'district.{irn}': 'on' }, or: 409 }],
  ['POST /api/w2/:year/submissions',                          WHOLE_ITC, { body: { agency: 'ssa', districts: ['{irn}'] }, or: 409 }],
  ['POST /w2/:year/submissions/:id/confirm',                  WHOLE_ITC, { body: { confirmation: 'WF1234' }, or: 409 }],
  ['POST /w2/:year/submissions/:id/reopen',                   WHOLE_ITC, { body: note, or: 409 }],
  ['POST /api/w2/:year/submissions/:id/:action',              WHOLE_ITC, { with: { action: 'reopen' }, body: note, or: 409 }],

  // A district
  ['GET /districts/:irn',                                     ANY_ROLE],
  ['GET /api/districts/:irn',                                 ANY_ROLE],
  ['POST /districts/:irn/name',                               WHOLE_ITC, { body: { name: 'Renamed' } }],
  ['POST /api/districts/:irn/name',                           WHOLE_ITC, { body: { name: 'Renamed' } }],
  ['POST /districts/:irn/closes',                             WORKERS, { body: { close: 'trial/FY2027' } }],
  ['POST /api/closes',                                        WORKERS, { body: { district: '{irn}', ...rehearsal } }],
  ['GET /districts/:irn/books/:snapshot/pay',                 ANY_ROLE, { query: 'employee=E00001&period=2026-12' }],
  ['GET /api/districts/:irn/books/:snapshot/pay',             ANY_ROLE, { query: 'employee=E00001&period=2026-12' }],
  ['GET /districts/:irn/rehearsals/:checklist/:period',       ANY_ROLE, { with: rehearsal }],
  ['GET /api/districts/:irn/rehearsals/:checklist/:period',   ANY_ROLE, { with: rehearsal }],
  ['GET /districts/:irn/rehearsals/:checklist/:period/files/:name', ANY_ROLE, { with: { ...rehearsal, name: 'rehearsal.csv' } }],
  ['GET /api/districts/:irn/rehearsals/:checklist/:period/files/:name', ANY_ROLE, { with: { ...rehearsal, name: 'rehearsal.csv' } }],

  // Its reports
  ['GET /districts/:irn/reports',                             ANY_ROLE],
  ['GET /api/districts/:irn/reports',                         ANY_ROLE],
  ['GET /districts/:irn/reports/:program',                    ANY_ROLE, { query: 'period=2026' }],
  ['POST /api/districts/:irn/reports/:program',               ANY_ROLE, { body: year }],
  ['GET /districts/:irn/reports/:program/files/:name',        ANY_ROLE, { with: { name: 'AFFORD.CSV' }, query: 'period=2026' }],
  ['GET /districts/:irn/reports/:program/files/:name',        SEE_SSNS, { with: { name: 'AFFORD-SSN.CSV' }, query: 'period=2026', ssns: true }],
  ['POST /api/districts/:irn/reports/:program/files/:name',   ANY_ROLE, { with: { name: 'AFFORD.CSV' }, body: year }],
  ['POST /api/districts/:irn/reports/:program/files/:name',   SEE_SSNS, { with: { name: 'AFFORD-SSN.CSV' }, body: year, ssns: true }],
  ['GET /api/districts/:irn/disclosures',                     OVERSEERS],

  // Its EMIS records. The contacts go to the Data Collector, and an EMIS ID in them may be an SSN.
  ['GET /districts/:irn/emis',                                ANY_ROLE],
  ['GET /districts/:irn/emis/:period',                        ANY_ROLE],
  ['GET /api/districts/:irn/emis/:period/records',            ANY_ROLE],
  ['GET /api/districts/:irn/emis/:period/history',            ANY_ROLE],
  ['GET /districts/:irn/emis/:period/contacts/:dataSet',      [...SEE_SSNS, 'emis'], { ssns: true }],
  ['GET /api/districts/:irn/emis/:period/contacts/:data_set', [...SEE_SSNS, 'emis'], { ssns: true }],
  ['POST /districts/:irn/emis/:period/records',               WORKERS, { body: { id: '{record}', type: 'CP', separation_reason: '3' } }],
  ['POST /api/districts/:irn/emis/:period/records',           WORKERS, { body: { type: 'CP', cells: override }, or: 409 }],
  ['POST /api/districts/:irn/emis/:period/records/:id',       WORKERS, { body: { cells: { separation_reason: '1' } } }],
  ['POST /districts/:irn/emis/:period/records/:id/remove',    WORKERS, { spends: 'record', slow: 'removal' }],
  ['POST /api/districts/:irn/emis/:period/records/:id/remove', WORKERS, { spends: 'record', slow: 'removal' }],

  // Its books and mappings. Discarding or removing what is not there does nothing.
  ['GET /districts/:irn/uploads/:upload',                     WORKERS],
  ['GET /api/districts/:irn/uploads/:upload',                 WORKERS],
  ['GET /districts/:irn/uploads/:upload/sheets/:sheet',       WORKERS],
  ['GET /api/districts/:irn/uploads/:upload/sheets/:sheet',   WORKERS],
  ['POST /districts/:irn/uploads/:upload/import',             WORKERS, { body: { digest: '{preview}' }, spends: 'upload', stray: 409 }],
  ['POST /api/districts/:irn/uploads/:upload/import',         WORKERS, { body: { digest: '{preview}' }, spends: 'upload', stray: 409, slow: 'uploads' }],
  ['POST /districts/:irn/uploads/:upload/discard',            WORKERS, { spends: 'upload', stray: 303 }],
  ['POST /api/districts/:irn/uploads/:upload/discard',        WORKERS, { spends: 'upload', stray: 204, slow: 'uploads' }],
  ['POST /districts/:irn/books',                              WORKERS, { ...books, spends: 'upload' }],
  ['POST /api/districts/:irn/uploads',                        WORKERS, { ...books, spends: 'upload', slow: 'uploads' }],
  ['POST /api/districts/:irn/books/preview',                  WORKERS, books],
  ['POST /api/districts/:irn/books',                          WORKERS, books],
  ['POST /districts/:irn/uploads/:upload/sheets/:sheet',      WORKERS, { body: sheet }],
  ['POST /districts/:irn/uploads/:upload/sheets/:sheet',      WHOLE_ITC, { body: { ...sheet, for: 'itc' } }],
  ['POST /api/districts/:irn/uploads/:upload/sheets/:sheet',  WORKERS, { body: unread }],
  ['POST /api/districts/:irn/uploads/:upload/sheets/:sheet',  WHOLE_ITC, { body: { ...unread, for_all: true } }],
  ['GET /districts/:irn/mappings',                            ANY_ROLE],
  ['GET /api/districts/:irn/mappings',                        ANY_ROLE],
  ['GET /districts/:irn/mappings/mapping.yaml',               ANY_ROLE],
  ['GET /api/districts/:irn/mapping',                         ANY_ROLE],
  ['POST /districts/:irn/mappings/:id/remove',                WORKERS, { spends: 'mapping', stray: 200 }],
  ['POST /districts/:irn/mappings/:id/remove',                WHOLE_ITC, { with: { id: '{sharedMapping}' } }],
  ['POST /api/districts/:irn/mappings/:id/remove',            WORKERS, { spends: 'mapping', stray: 204, slow: 'uploads' }],
  ['POST /api/districts/:irn/mappings/:id/remove',            WHOLE_ITC, { with: { id: '{sharedMapping}' } }],
  ['POST /districts/:irn/mappings',                           WORKERS, { file: '{mappingFile}' }],
  ['POST /districts/:irn/mappings',                           WHOLE_ITC, { file: '{mappingFile}', body: { for: 'itc' } }],
  ['POST /api/districts/:irn/mapping',                        WORKERS, { file: '{mappingFile}' }],
  ['POST /api/districts/:irn/mapping',                        WHOLE_ITC, { file: '{mappingFile}', body: { for_all: 'Y' } }],

  // What holds for every district
  ['GET /set-up',                                             WHOLE_ITC],
  ['GET /api/set-up',                                         WHOLE_ITC],
  ['GET /districts',                                          WHOLE_ITC, { list: true }],
  ['GET /api/set-up/districts',                               WHOLE_ITC, { list: true }],
  ['POST /districts',                                         WHOLE_ITC, { body: { irn: '990900', name: 'Added' } }],
  ['POST /api/districts',                                     WHOLE_ITC, { body: { irn: '990900', name: 'Added' } }],
  ['POST /districts/list',                                    WHOLE_ITC, { file: list }],
  ['POST /api/districts/list',                                WHOLE_ITC, { file: list }],
  ['POST /law',                                               WHOLE_ITC, { body: law, slow: 'law' }],
  ['POST /api/law',                                           WHOLE_ITC, { body: law, slow: 'law' }],
  ['POST /emis/:period/:which',                               WHOLE_ITC, { with: { which: 'final' }, body: window, slow: 'window' }],
  ['POST /api/emis/:period/:collection',                      WHOLE_ITC, { with: { collection: 'final' }, body: window, slow: 'window' }],
  ['GET /holidays',                                           WHOLE_ITC],
  ['GET /api/holidays',                                       WHOLE_ITC],
  ['POST /holidays',                                          WHOLE_ITC, { body: { name: 'Training', from: '2027-03-10' } }],
  ['POST /api/holidays',                                      WHOLE_ITC, { body: { name: 'Training', from: '2027-03-10' } }],
  ['POST /holidays/:day/remove',                              WHOLE_ITC],
  ['POST /api/holidays/:day/remove',                          WHOLE_ITC],
  ['GET /recurring',                                          WHOLE_ITC],
  ['GET /api/recurring',                                      WHOLE_ITC],
  ['POST /recurring/:checklist',                              WHOLE_ITC, { body: { lead: '7' } }],
  ['POST /api/recurring/:checklist',                          WHOLE_ITC, { body: { lead: 7 } }],
  ['GET /mail',                                               WHOLE_ITC],
  ['GET /api/mail',                                           WHOLE_ITC],
  ['POST /mail',                                              WHOLE_ITC],
  ['POST /api/mail/test',                                     WHOLE_ITC],
  ['POST /mail/drop',                                         WHOLE_ITC, { body: { recipient: '{clerkEmail}' } }],
  ['POST /api/mail/drop',                                     WHOLE_ITC, { body: { recipient: '{clerkEmail}' } }],

  // Record layouts
  ['GET /layouts',                                            SIGNED_IN],
  ['GET /api/layouts',                                        SIGNED_IN],
  ['GET /layouts/:key',                                       SIGNED_IN],
  ['GET /api/layouts/:key',                                   SIGNED_IN],
  ['GET /layouts/:key/template',                              SIGNED_IN],
  ['GET /api/layouts/:key/template',                          SIGNED_IN],
  ['GET /layouts/:key/versions/:version',                     SIGNED_IN, { or: 404 }],
  ['GET /api/layouts/:key/versions/:version',                 SIGNED_IN, { or: 404 }],
  ['POST /layouts/preview',                                   WHOLE_ITC, { file: layout }],
  ['POST /api/layouts/preview',                               WHOLE_ITC, { file: layout }],
  ['POST /layouts',                                           WHOLE_ITC, { body: { previewed }, slow: 'layout' }],
  ['POST /api/layouts',                                       WHOLE_ITC, { file: layout, slow: 'layout' }],
  ['POST /layouts/:key/versions/:version/withdraw',           WHOLE_ITC, { slow: 'withdraw layout' }],
  ['POST /api/layouts/:key/versions/:version/withdraw',       WHOLE_ITC, { slow: 'withdraw layout' }],

  // Checklists
  ['GET /checklist-editor',                                   WHOLE_ITC],
  ['POST /checklist-editor',                                  WHOLE_ITC, { body: overlay }],
  ['POST /api/checklist-files/check',                         WHOLE_ITC, { body: overlay }],
  ['POST /api/checklist-files',                               WHOLE_ITC, { body: overlay }],
  ['GET /checklists',                                         WHOLE_ITC],
  ['GET /api/checklists',                                     WHOLE_ITC],
  ['GET /api/checklist-files',                                WHOLE_ITC],
  ['GET /api/plug-ins',                                       WHOLE_ITC],
  ['GET /checklist-files/:version',                           WHOLE_ITC],
  ['GET /api/checklist-files/:version',                       WHOLE_ITC],
  ['GET /checklists/:name',                                   SIGNED_IN],
  ['GET /api/checklists/:name',                               SIGNED_IN],
  ['GET /checklists/:name',                                   ANY_ROLE, { query: 'district={irn}' }],
  ['GET /api/checklists/:name',                               ANY_ROLE, { query: 'district={irn}' }],
  ['GET /checklists/:name/checklist.pdf',                     ANY_ROLE, { query: 'district={irn}', slow: 'checklist' }],
  ['GET /api/checklists/:name/checklist.pdf',                 ANY_ROLE, { query: 'district={irn}', slow: 'checklist' }],
  ['GET /checklist.schema.json',                              SIGNED_IN],
  ['GET /api/checklist.schema.json',                          SIGNED_IN],
  ['POST /checklist-files/:version/withdraw',                 WHOLE_ITC, { with: { version: '2' }, or: 409 }],
  ['POST /api/checklist-files/:version/withdraw',             WHOLE_ITC, { or: 409 }],

  // People and delivery
  ['GET /people',                                             ADMIN, { list: true }],
  ['GET /api/people',                                         ADMIN, { list: true }],
  ['POST /people',                                            ADMIN, { body: { email: 'invited@example.org', role: 'emis', irn: '{irn}' } }],
  ['POST /api/people',                                        ADMIN, { body: { email: 'invited@example.org', role: 'emis', district: '{irn}' } }],
  ['POST /districts/list',                                    ADMIN, { file: listWithPeople }],
  ['POST /api/districts/list',                                ADMIN, { file: listWithPeople }],
  ['POST /people/:id/invite',                                 ADMIN, { or: 409 }],
  ['POST /api/people/:id/invite',                             ADMIN, { or: 409 }],
  ['POST /people/:id/dismiss',                                ADMIN, { body: { role: 'emis', irn: '{irn}' } }],
  ['POST /api/people/:id/dismiss',                            ADMIN, { body: { role: 'emis', district: '{irn}' } }],
  ['GET /people/:id',                                         ADMIN],
  ['GET /api/people/:id',                                     ADMIN],
  ['POST /people/:id/clear-authenticator',                    ADMIN, { or: 409 }],
  ['POST /people/:id/unlink',                                 ADMIN, { or: 409 }],
  ['POST /people/:id/remove',                                 ADMIN],
  ['POST /api/people/:id/remove',                             ADMIN, { or: 404 }],
  ['GET /security',                                           ADMIN],
  ['GET /api/security',                                       ADMIN],
  ['POST /security',                                          ADMIN, { body: { required: 'no' } }],
  ['POST /api/security',                                      ADMIN, { body: { authenticator_required: true }, or: 409 }],
  ['GET /delivery',                                           ADMIN],
  ['GET /api/delivery',                                       ADMIN],
  ['POST /delivery/:agency',                                  ADMIN, { body: { channel: 'hand-off' } }],
  ['POST /api/delivery/:agency',                              ADMIN, { body: { channel: 'hand-off' } }],
  ['GET /delivery/:agency/channels/:channel',                 ADMIN],
  ['GET /api/delivery/:agency/channels/:channel',             ADMIN],
  ['POST /delivery/:agency/channels/:channel',                ADMIN, { or: 400 }],
  ['POST /api/delivery/:agency/channels/:channel',            ADMIN, { body: { settings: {} }, or: 400 }],
  ['GET /delivery/:agency/sftp',                              ADMIN],
  ['POST /delivery/:agency/sftp',                             ADMIN, { body: { host: '' }, or: 400 }], // It names no server, so none is tried
  ['POST /api/delivery/:agency/sftp',                         ADMIN, { body: { host: '', user: '' }, or: 400 }],
  ['GET /api/restoration',                                    ADMIN],
  ['POST /restoration/end',                                   ADMIN, { body: note, or: 409 }],
  ['POST /api/restoration/end',                               ADMIN, { body: note, or: 409 }],
];
