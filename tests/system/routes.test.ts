import { createHash } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { ACTIONS, CLOSE_ACTIONS, SIDE_ACTIONS } from '../../src/domain/checklist/commands.js';
import { ROLES } from '../../src/domain/checklist/roles.js';
import { PROGRAMS } from '../../src/domain/programs/catalog.js';
import { anItc } from '../support/itc.js';
import { atRest, CHECKLISTS, twoDistricts } from '../support/two-districts.js';
import { isOfApi, requestOf, walker } from '../support/walker.js';
import { watchWrites } from '../support/writes.js';
import { BROWSER_ONLY, counterpartsOf, ELSEWHERE } from './api-counterparts.js';
import { ANYONE, RULES, SEE_SSNS } from './route-rules.js';

const isTrail = (write, type: string) =>
  write.table === 'TrailEntry' && write.did === 'INSERT' && write.row.type === type;
const isDisclosure = (write, refused: boolean) =>
  write.table === 'Disclosure' && write.did === 'INSERT' && write.row.refused === refused;
const isLook = (write) => write.table === 'Look';
const isDownload = (write) => isTrail(write, 'file-downloaded') || isDisclosure(write, false);

const ANY_REQUEST_MAY_WRITE = {
  "the end of a trail's chain": (write) => write.table === 'Chain',
  'the count of wrong tokens': (write) => write.table === 'Tally',
  "a token's last use": (write) => write.table === 'ApiToken' && write.did === 'UPDATE',
};
const A_GET_MAY_WRITE = {
  ...ANY_REQUEST_MAY_WRITE,
  'the record of a download': isDownload,
  "the record of a signer's look": isLook,
  'the key that is shown to an authenticator app': (write) =>
    write.table === 'Session' && write.row.newSecret,
};
const A_REFUSAL_MAY_WRITE = {
  ...ANY_REQUEST_MAY_WRITE,
  'the record of the refusal': (write) => isTrail(write, 'command-refused') || isDisclosure(write, true),
};
const A_REFUSED_ACTION_MAY_WRITE = {
  ...A_REFUSAL_MAY_WRITE,
  "a signer's look, since the figures are shown again": isLook,
};

const POLICY = {
  'default-src': "'none'",
  'script-src': "'self'",
  'style-src': "'self'",
  'connect-src': "'self'",
  'font-src': "'self'",
  'img-src': "'self' data:",
  'form-action': "'self'",
  'frame-ancestors': "'none'",
  'base-uri': "'none'",
};

const PERIODS = { 'fiscal-year': 'FY2027', 'calendar-year': '2026', quarter: '2026-Q4', month: '2026-12' };

const OF_ALL_DISTRICTS = ['admin', 'itc', 'auditor'];
const OF_OURS = ANYONE.filter((who) => ![...OF_ALL_DISTRICTS, 'no role', 'nobody'].includes(who));
/** An auditor of ours, who is the other district's treasurer and its ITC user. */
const GUEST = 'guest';

const itc = anItc(async () => ({
  checklists: CHECKLISTS,
  env: { CLOSEBELL_PLUGINS: 'tests/support/plug-ins/unruly.js' },
}));
const people = {};
let ours, theirs, writes;

/** Signed in without the cost of a password. */
async function browserOf(name: string) {
  const cookies = await itc.services.auth.signInAs(itc.people[name].id);
  const cookie = cookies.map((line) => line.split(';')[0]).join('; ');
  const request = (path: string, fields?, headers = {}) =>
    fetch(itc.url + path, {
      redirect: 'manual',
      headers: { cookie, ...headers },
      ...(fields && {
        method: 'POST',
        body: fields instanceof FormData ? fields : new URLSearchParams(fields),
      }),
    });
  return { request };
}

beforeAll(async () => {
  const admin = await itc.signIn('admin');
  ({ ours, theirs } = await twoDistricts(itc, admin));
  await itc.as.itc.post('/checklist-files', { text: 'overlay: trial' });
  const { irn } = ours.things;
  const newcomers = {
    superintendent: [['superintendent', irn]],
    auditor: [['auditor']],
    'auditor of one district': [['auditor', irn]],
    'itc of one district': [['itc', irn]],
    'no role': [['emis', irn]],
    [GUEST]: [
      ['auditor', irn],
      ['treasurer', theirs.things.irn],
      ['itc', theirs.things.irn],
    ],
  };
  for (const [who, grants] of Object.entries(newcomers)) {
    const name = who.replaceAll(' ', '-');
    for (const [role, where] of grants) await itc.appoint(name, role, where);
    people[who] = await walker(itc, name, await browserOf(name));
  }
  await admin.request(`/people/${people['no role'].id}/dismiss`, { role: 'emis', irn });
  for (const role of ['payroll', 'emis'])
    people[role] = await walker(itc, `${role}-${irn}`, await browserOf(`${role}-${irn}`));
  Object.assign(people, {
    treasurer: await walker(itc, `treasurer-${irn}`, ours.treasurer),
    admin: await walker(itc, 'admin', admin),
    itc: await walker(itc, 'itc', await browserOf('itc')),
    nobody: await walker(itc),
  });
  await atRest(itc);
  writes = await watchWrites(itc.env.DATABASE_URL);
});
afterAll(() => writes?.stop());

const served = () => itc.installation.routes.filter((route) => !route.startsWith('HEAD '));
const ruleNameOf = (route: string) => route.replace(/^GET \/assets\/.*/, 'GET /assets/*');
const get = (path: string) => ({ method: 'GET', path });
const isDownloaded = ({ headers }) => /^attachment;/.test(headers.get('content-disposition'));

/** Finds which of a district's texts are in an answer. Most hold none, which one pass shows. */
function finder(listOf: (district) => string[], patternOf: (one: string) => string) {
  const anyOf = new Map();
  return (district, text: string) => {
    const list = listOf(district);
    if (!anyOf.has(district)) anyOf.set(district, new RegExp(list.map(patternOf).join('|'), 'i'));
    return anyOf.get(district).test(text)
      ? list.filter((one) => new RegExp(patternOf(one), 'i').test(text))
      : [];
  };
}
const ssnsOf = finder(
  ({ ssns }) => ssns,
  (ssn) => ssn.replace(/(...)(..)/, '$1[- ]?$2[- ]?'),
);
const marksOf = finder(
  ({ marks }) => marks,
  (mark) => `\\b${mark}\\b`,
);

const STRICT = Object.entries(POLICY)
  .map((directive) => directive.join(' '))
  .sort()
  .join(';');

/** What must hold of any answer. */
function faultsOf(answer, written) {
  const { who, request, headers, text } = answer;
  const faults = [];
  if (headers.get('content-security-policy')?.split(';').sort().join(';') !== STRICT)
    faults.push('has not the strict policy');
  if (headers.get('x-content-type-options') !== 'nosniff') faults.push('may be sniffed');
  if (![...OF_ALL_DISTRICTS, GUEST].includes(who)) {
    const sent = marksOf(theirs, request.path + JSON.stringify(request.body));
    const shown = [...marksOf(theirs, text), ...ssnsOf(theirs, text)].filter((one) => !sent.includes(one));
    if (shown.length > 0) faults.push(`shows another district's ${shown}`);
  }
  for (const { things } of [ours, theirs].filter((district) => ssnsOf(district, text).length > 0)) {
    const isRecord = ({ row }) =>
      row.userId === people[who].id &&
      [things.irn, things.close, things.w2Close].includes(row.irn ?? row.closeId);
    if (!isDownloaded(answer)) faults.push('shows a whole SSN');
    if (!written.filter(isDownload).some(isRecord)) faults.push('gives whole SSNs off the record');
    if (![...SEE_SSNS, ...(request.path.includes('/emis/') ? ['emis'] : [])].includes(who))
      faults.push('gives whole SSNs to a role that may not have them');
  }
  return faults.map((fault) => `${request.method} ${request.path}, as ${who}, ${fault}`);
}

/** The last requests were free to write, and what they set going may have written since. */
let mayHaveWritten = false;

/** Sends requests all at once, which costs less than in turn, and checks their answers and what they wrote. */
async function askAll(tries: { who: string; request; options?: object }[], mayWrite?: object) {
  if (tries.length === 0) return [];
  if (mayHaveWritten && mayWrite) await writes.sinceLastAsked();
  const answers = await Promise.all(
    tries.map(async (one) => ({ ...one, ...(await people[one.who].send(one.request, one.options)) })),
  );
  const written = await writes.sinceLastAsked();
  mayHaveWritten = !mayWrite;
  const unnamed = written.filter((write) => mayWrite && !Object.values(mayWrite).some((is) => is(write)));
  const faults = [
    ...new Set(unnamed.map(({ did, table }) => `It wrote: ${did} ${table}`)),
    ...answers.flatMap((answer) => faultsOf(answer, written)),
  ];
  expect.soft(faults, `${tries[0].request.method} ${tries[0].request.path}`).toEqual([]);
  return answers;
}

/** Sends a request as each of some people. */
function ask(whom: string[], request, { mayWrite = undefined } = {}) {
  return askAll(
    whom.map((who) => ({ who, request })),
    mayWrite,
  );
}

function outcomeOf({ status, headers }) {
  return status === 303 && headers.get('location').startsWith('/sign-in') ? 'sign in' : status;
}

function expectOutcomes(answers, wanted: unknown[], what: string) {
  const others = answers.filter((answer) => !wanted.includes(outcomeOf(answer)));
  const said = (text: string) => (/role="alert".{0,300}/s.exec(text)?.[0] ?? text).slice(0, 300);
  expect
    .soft(
      others.map((answer) => `${answer.who} got ${outcomeOf(answer)}`),
      `${what} must get ${wanted.join(' or ')}. ${said(others[0]?.text ?? '')}`,
    )
    .toEqual([]);
}

/** @param refusals each with whom to try, the request, what they must get, and its name */
async function expectRefused(refusals: [string[], object, unknown[], string, object?][], mayWrite: object) {
  const tries = refusals.flatMap(([whom, request, wanted, what, options]) =>
    whom.map((who) => ({ who, request, wanted, what, options })),
  );
  for (const answer of await askAll(tries, mayWrite))
    if (!answer.wanted.includes(outcomeOf(answer))) expectOutcomes([answer], answer.wanted, answer.what);
}

const LINES = RULES.map(([route, allowed, how = {}]) => {
  const thingOf = (district, name: string) => {
    expect(district.things, 'a thing of two-districts.ts').toHaveProperty(name);
    return district.things[name];
  };
  /** @param stray the one thing that is the other district's */
  const requestIn = (district, stray?: string) =>
    requestOf(route, how, (name) => thingOf(name === stray ? theirs : district, name));
  /** The district's own things that the request names, the outermost first. */
  function named() {
    const names = [];
    requestOf(route, { ...how, file: undefined }, (name) => names.push(name));
    return [...new Set(names)].filter((name) => thingOf(ours, name) !== thingOf(theirs, name));
  }
  const title = [route, ...Object.values(how.with ?? {})].join(' ');
  return { title, route, allowed, how, requestIn, named, isOpen: allowed === ANYONE || allowed.length === 0 };
}).filter(({ route }) => route !== 'GET /assets/*');
const lines = (method = '') =>
  LINES.filter(({ route }) => route.startsWith(method)).map((line) => [line.title, line] as const);

function shareOf(line) {
  const { allowed, how } = line;
  const alike = how.slow && !process.env.EVERYONE ? LINES.filter((one) => one.how.slow === how.slow) : [line];
  return allowed.length < alike.length
    ? allowed
    : allowed.filter((_, at) => alike[at % alike.length] === line);
}

describe('the table of rules', () => {
  it('has a rule for each route, and a route for each rule', () => {
    const [routes, ruled] = [served().map(ruleNameOf), RULES.map(([route]) => route)];
    expect({
      withoutRule: routes.filter((route) => !ruled.includes(route)),
      withoutRoute: ruled.filter((route) => !routes.includes(route)),
      headWithoutGet: itc.installation.routes.filter(
        (one) => !served().includes(one.replace(/^HEAD/, 'GET')),
      ),
    }).toEqual({ withoutRule: [], withoutRoute: [], headWithoutGet: [] });
  });

  const ofPages = () => [...new Set(served().map(ruleNameOf))].filter((route) => !route.includes(' /api/'));
  const inApi = () => ofPages().filter((route) => !BROWSER_ONLY.has(route));

  it('has a route of the API for each of the pages, or the reason why not', () => {
    expect({
      withNeither: inApi().filter((route) => counterpartsOf(route, served()).length === 0),
      withBoth: [...BROWSER_ONLY.keys()].filter((route) => counterpartsOf(route, served()).length > 0),
      noSuchPage: [...BROWSER_ONLY.keys(), ...ELSEWHERE.keys()].filter((one) => !ofPages().includes(one)),
      noSuchRoute: [...ELSEWHERE.values()].flat().filter((route) => !served().includes(route)),
    }).toEqual({ withNeither: [], withBoth: [], noSuchPage: [], noSuchRoute: [] });
  });

  it('lets the same people do a thing through the API as on its page', () => {
    const whoMay = (routes: string[]) =>
      ANYONE.filter((who) =>
        RULES.some(([route, allowed]) => routes.includes(route) && allowed.includes(who)),
      );
    for (const route of inApi())
      expect.soft(whoMay(counterpartsOf(route, served())), route).toEqual(whoMay([route]));
  });

  it('knows each role and each action', () => {
    expect(ANYONE).toEqual(expect.arrayContaining([...ROLES]));
    expect(RULES.map(([, , how]) => how?.with?.action)).toEqual(
      expect.arrayContaining([...ACTIONS, ...SIDE_ACTIONS, ...CLOSE_ACTIONS]),
    );
  });
});

describe('whoever a rule names can read, and reading changes nothing', () => {
  it.each(lines('GET'))('%s', async (_, line) => {
    const { how, requestIn, named } = line;
    const answers = await ask(shareOf(line), requestIn(ours), { mayWrite: A_GET_MAY_WRITE });
    expectOutcomes(answers, [how.or ?? 200], 'Those who are allowed');
    for (const { who, text } of answers) {
      if (how.ssns) expect(ssnsOf(ours, text), who).not.toEqual([]);
      if (how.list && who !== 'no role') expect(marksOf(ours, text), who).not.toEqual([]);
      if (how.list && who === 'no role') expect(marksOf(ours, text), who).toEqual([]);
      if (how.list && who === 'admin') expect(marksOf(theirs, text), who).not.toEqual([]);
    }
    // So the other district's things were refused for being theirs, and not for being missing.
    if (named().length > 0 && !how.slow)
      expectOutcomes(await ask(['admin'], requestIn(theirs)), [200], 'An administrator');
  });

  it('GET /assets/*', async () => {
    for (const route of served().filter((one) => one !== ruleNameOf(one)))
      expectOutcomes(await ask(['nobody'], get(route.slice(4)), { mayWrite: {} }), [200], route);
  });
});

describe('whoever a rule leaves out is refused, learns nothing and changes nothing', () => {
  // Each route of the API is tried twice without a token, and 300 such tries would meet the limit.
  let tried = 0;
  beforeEach(async () => void (++tried % 100 === 0 && (await itc.services.store.db.tally.deleteMany())));

  it.each(lines())('%s', async (_, line) => {
    const { route, allowed, how, requestIn, named, isOpen } = line;
    // What does not turn on the action or the file is tried with a route's first rule.
    const isFirst = LINES.find((one) => one.route === route) === line;
    const request = requestIn(ours);
    const [outermost, ...inner] = named();
    const barred = ANYONE.filter((who) => !allowed.includes(who));
    const isInDistrict = /\/(districts\/:irn|closes\/:id)/.test(route);
    const [insider = 'admin'] = [...OF_OURS, 'admin'].filter((who) => allowed.includes(who));
    // Those who have a role in the district may be shown its page again, and strangers never are.
    const [ofStrangers, ofInsiders] = [[], []];

    if (isOpen) ofStrangers.push([barred, request, [404], 'Everyone']);
    else {
      const byCookie = isOfApi(request.path);
      const unknown = [byCookie ? 401 : 'sign in'];
      if (isFirst)
        ofStrangers.push(
          [['nobody'], request, unknown, 'Someone who is not signed in'],
          [[insider], request, unknown, 'A cookie at the API, or a token at a page,', { byCookie }],
        );
      const others = barred.filter((who) => who !== 'nobody');
      if (isInDistrict && barred.includes('auditor')) others.push(GUEST);
      ofInsiders.push([others, request, [403, 404], 'Another role']);
      if (outermost && (isFirst || !isInDistrict))
        ofStrangers.push([OF_OURS, requestIn(theirs), isInDistrict ? [404] : [403, 404], 'Another district']);
    }

    for (const stray of OF_OURS.includes(insider) ? inner : []) {
      const wanted = [403, 404, how.stray ?? 404];
      ofInsiders.push([[insider], requestIn(ours, stray), wanted, `Another district's ${stray}`]);
    }

    if (isFirst && request.method === 'POST' && !isOfApi(request.path))
      for (const headers of [{ origin: 'https://example.org' }, { 'sec-fetch-site': 'cross-site' }])
        ofStrangers.push([[insider], request, [403], 'A form from another site', { headers }]);

    if (how.with?.action && isInDistrict) {
      await expectRefused(ofStrangers, A_REFUSAL_MAY_WRITE);
      await expectRefused(ofInsiders, A_REFUSED_ACTION_MAY_WRITE);
    } else await expectRefused([...ofStrangers, ...ofInsiders], A_REFUSAL_MAY_WRITE);
  });
});

describe('what people upload and type', () => {
  const step = (door = '') => `${door}/closes/${ours.things.close}/steps/task`;

  it.each([
    ['page.html', '<script>alert(1)</script>'],
    ['picture.svg', '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(2)"/>'],
    ['a"; filename="b.html\r\nContent-Type: text/html\r\n\r\n<i>.txt', '<script>alert(3)</script>'],
  ])('comes back only as a download: %j', async (name, bytes) => {
    const attach = { method: 'POST', path: `${step()}/attach`, body: {}, files: [{ name, bytes }] };
    expectOutcomes(await ask(['emis'], attach), [303], 'Attaching');
    const digest = createHash('sha256').update(bytes).digest('hex');
    const [{ text: page }] = await ask(['treasurer'], get(step()));
    expect(page).toContain(digest);
    expect(page).not.toMatch(/alert\(|<i>\.txt/);
    for (const door of ['', '/api']) {
      const [{ headers, text }] = await ask(['treasurer'], get(`${step(door)}/files/${digest}`));
      expect([text, headers.get('content-type')]).toEqual([bytes, 'application/octet-stream']);
      expect(headers.get('content-disposition')).toMatch(/^attachment; filename="[\w .()-]+"$/);
    }
  });

  it("shows no SSN that is in a note or a file's name", async () => {
    const ssn = ours.ssns[2].replace(/(...)(..)/, '$1-$2-');
    const files = [{ name: `card_${ssn}_front.txt`, bytes: 'A copy.' }];
    await ask(['emis'], { method: 'POST', path: `${step()}/attach`, body: { note: `SSN${ssn}` }, files });
    const [{ text }] = await ask(['superintendent'], get(step()));
    expect(text).toContain(`card____-__-${ssn.slice(-4)}_front.txt`);
    expect(text).toContain(`SSN***-**-${ssn.slice(-4)}`);
  });

  it("shows no employee's SSN that was typed without dashes, and leaves other numbers as they are", async () => {
    const ssn = ours.ssns[2];
    const body = { note: `Of ${ssn}.`, confirmation: `123456780 for ${ssn}` };
    await ask(['emis'], {
      method: 'POST',
      path: `${step()}/attach`,
      body,
      files: [{ name: `${ssn}.txt`, bytes: 'Again.' }],
    });
    const [{ text }] = await ask(['superintendent'], get(step()));
    expect(text).toContain(`Of ***-**-${ssn.slice(-4)}.`);
    expect(text).toContain(`123456780 for ***-**-${ssn.slice(-4)}`);
  });
});

it("gives the ITC its combined W-2 file's figures, and the districts in it", async () => {
  const { filings, submissions } = (await itc.as['itc'].get('/w2/2026')).body;
  const { submission: id } = ours.things;
  expect(filings.map(({ submission }) => submission)).toEqual([id, id]);
  expect(submissions).toMatchObject([{ id, whole: true, result: { files: [{ name: 'W2TAPE.SEQ' }] } }]);
});

describe('whole SSNs', () => {
  it('are on the record in each file that a step offers, and in the binder', async () => {
    const { close, w2Close } = ours.things;
    const paths = [`/closes/${w2Close}/binder.zip`];
    for (const step of [`${w2Close}/steps/w2s`, `${close}/steps/backup`]) {
      const [{ text }] = await ask(['auditor'], get(`/closes/${step}`));
      const links = new Set(text.match(/(?<=href=")\/closes\/[^"]*\/files\/[^"]*/g));
      // The other workbooks and PDFs are slow to make, and hold what the CSV files do.
      paths.push(...[...links].filter((path) => !/(-\w+\.xlsx|\.pdf|W2(?!FORM)[\w-]+\.PDF)$/.test(path)));
    }
    const held = [];
    for (const path of paths) {
      const answers = await ask(['auditor'], get(path), { mayWrite: A_GET_MAY_WRITE });
      expectOutcomes(answers, [200], path);
      if (ssnsOf(ours, answers[0].text).length === 0) continue;
      held.push(/"(.*)"/.exec(answers[0].headers.get('content-disposition'))[1]);
      await ask(['superintendent'], get(path));
    }
    expect(held).toEqual(
      expect.arrayContaining(['W2TAPE.SEQ', 'W2FORM-SSN.PDF', expect.stringMatching(/^binder.*zip$/)]),
    );
  });

  it("are in no report's figures, even where an EMIS ID is one", async () => {
    for (const program of PROGRAMS.filter(({ posts }) => !posts)) {
      const path = `/api/districts/${ours.things.irn}/reports/${program.name}`;
      const body = { period: program.anyPeriod ? '2026-07-01..2027-06-30' : PERIODS[program.period] };
      expectOutcomes(await ask(['superintendent'], { method: 'POST', path, body }), [200], path);
    }
  });
});

describe('whoever a rule names can act', () => {
  it.each(lines('POST'))('%s', async (_, line) => {
    const { route, allowed, how, requestIn } = line;
    const wanted = route === 'POST /sign-out' ? ['sign in'] : [200, 201, 204, 303, how.or ?? 200];
    // Signing in or out is the same for everyone, and would change whose session it is.
    for (const who of allowed === ANYONE ? ['nobody'] : shareOf(line)) {
      const answers = await ask([who], requestIn(ours));
      expectOutcomes(answers, wanted, 'Those who are allowed');
      if (how.ssns) expect(ssnsOf(ours, answers[0].text), who).not.toEqual([]);
      if (how.spends) await ours.renew(how.spends);
    }
  });
});
