/**
 * Which route of the API does what each of the pages' does. routes.test.ts fails on a page that has none, unless
 * BROWSER_ONLY says why. Usually it is the one with the same method and path under /api, and needs no line here.
 */

// prettier-ignore
export const ELSEWHERE = new Map(Object.entries({
  'GET /account':                                     ['GET /api/account', 'GET /api/account/stand-ins', 'GET /api/account/calendar.ics'],
  'POST /account/calendar':                           ['POST /api/account/calendar/off'],
  'GET /emis':                                        ['GET /api/emis/:period', 'GET /api/calendar'],
  'GET /closes/:id/trail':                            ['GET /api/closes/:id/events'],
  'GET /closes/:id/steps/:step':                      ['GET /api/closes/:id/steps/:step', 'GET /api/closes/:id/steps/:step/approval'],
  'GET /w2':                                          ['GET /api/w2/:year'],
  'GET /w2/:year':                                    ['GET /api/w2/:year', 'GET /api/deadlines/:checklist/:period'],
  'POST /w2/:year/deadline':                          ['POST /api/deadlines'],
  'POST /w2/:year/agencies/:agency':                  ['POST /api/w2/:year/submissions'],
  'POST /w2/:year/submissions/:id/confirm':           ['POST /api/w2/:year/submissions/:id/:action'],
  'POST /w2/:year/submissions/:id/reopen':            ['POST /api/w2/:year/submissions/:id/:action'],
  'GET /districts':                                   ['GET /api/set-up/districts'],
  'POST /districts/:irn/closes':                      ['POST /api/closes'],
  'POST /districts/:irn/books':                       ['POST /api/districts/:irn/uploads'],
  'GET /districts/:irn/reports':                      ['GET /api/districts/:irn/reports', 'GET /api/districts/:irn/disclosures'],
  'GET /districts/:irn/reports/:program':             ['POST /api/districts/:irn/reports/:program'],
  'GET /districts/:irn/reports/:program/files/:name': ['POST /api/districts/:irn/reports/:program/files/:name'],
  'GET /districts/:irn/emis':                         ['GET /api/districts/:irn/emis/:period/records'],
  'GET /districts/:irn/emis/:period':                 ['GET /api/districts/:irn/emis/:period/records', 'GET /api/districts/:irn/emis/:period/history'],
  'POST /districts/:irn/emis/:period/records':        ['POST /api/districts/:irn/emis/:period/records', 'POST /api/districts/:irn/emis/:period/records/:id'],
  'GET /districts/:irn/mappings/mapping.yaml':        ['GET /api/districts/:irn/mapping'],
  'POST /districts/:irn/mappings':                    ['POST /api/districts/:irn/mapping'],
  'GET /checklists':                                  ['GET /api/checklists', 'GET /api/checklist-files', 'GET /api/plug-ins'],
  'GET /checklist-editor':                            ['GET /api/checklist-files/:version'],
  'POST /checklist-editor':                           ['POST /api/checklist-files/check', 'POST /api/checklist-files'],
  'POST /mail':                                       ['POST /api/mail/test'],
  'GET /delivery':                                    ['GET /api/delivery', 'GET /api/restoration'],
  'GET /delivery/:agency/sftp':                       ['GET /api/delivery'],
}));

const REASONS = {
  'A program can call it as it is': [
    'GET /healthz',
    'GET /readyz',
    'GET /calendars/:id/:secret/closebell.ics',
  ],
  'It only dresses the pages, or leads to one': ['GET /assets/*', 'GET /'],
  "It begins or ends a browser's session, and a program has its token": [
    'GET /sign-in',
    'POST /sign-in',
    'GET /sign-in/code',
    'POST /sign-in/code',
    'GET /sign-in/with/:provider',
    'GET /sign-in/with/:provider/back',
    'POST /sign-out',
  ],
  'A person chooses a password by a link that is theirs alone': [
    'GET /set-up/:token',
    'POST /set-up/:token',
    'GET /invitations/:token',
    'POST /invitations/:token',
    'GET /forgotten-password',
    'POST /forgotten-password',
    'GET /new-password/:token',
    'POST /new-password/:token',
  ],
  'It takes the password, or a code from the phone, and a token must not be a way round them': [
    'POST /account',
    'GET /account/authenticator',
    'POST /account/authenticator',
    'POST /account/authenticator/change',
  ],
  "It takes a guard off someone's sign-in, so a token, which gives no code, may not": [
    'POST /people/:id/clear-authenticator',
    'POST /people/:id/unlink',
  ],
};

/** Each route that the API leaves out, with the reason. */
export const BROWSER_ONLY = new Map(
  Object.entries(REASONS).flatMap(([reason, routes]) => routes.map((route) => [route, reason])),
);

const unnamed = (route: string) => route.replace(/:\w+/g, ':');

export function counterpartsOf(page: string, served: string[]) {
  return (
    ELSEWHERE.get(page) ?? served.filter((route) => unnamed(route) === unnamed(page.replace(' /', ' /api/')))
  );
}
