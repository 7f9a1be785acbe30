import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Meter } from '../../src/cli/output/meter.js';
import { readBooks } from '../../src/formats/books/read-books.js';

const WIPE = '\r\x1b[K';

function aMeter(screen = {}, env = {}) {
  const written: string[] = [];
  return { written, meter: new Meter({ ...screen, write: (text) => written.push(text) }, env) };
}

describe('progress', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
  /** Time passes and no timer fires, as in work that never yields. */
  const busyFor = (ms: number) => vi.setSystemTime(Date.now() + ms);

  it('is one line on a terminal, redrawn at most ten times a second with no timer, and wiped at the end', () => {
    const { meter, written } = aMeter({ isTTY: true });
    meter.report('Reading', 0, 200);
    meter.report('Reading', 1, 200);
    busyFor(2000);
    meter.report('Reading', 100, 200);
    meter.report('Running');
    meter.clear();
    vi.advanceTimersByTime(5000);
    expect(written).toEqual([
      `${WIPE}Reading: 0%`,
      `${WIPE}Reading: 50% (2 s)`,
      `${WIPE}Running (2 s)`,
      WIPE,
    ]);
  });

  it('counts the seconds while it waits for a server', () => {
    const { meter, written } = aMeter({ isTTY: true });
    meter.report('Waiting');
    vi.advanceTimersByTime(2000);
    expect(written.at(-1)).toBe(`${WIPE}Waiting (2 s)`);
  });

  it("fits a narrow terminal, stops at 100%, and lets no file's name steer it", () => {
    const { meter, written } = aMeter({ isTTY: true, columns: 20 });
    meter.report('Opening \x1b[2J\nthe books', 3, 2);
    expect(written).toEqual([`${WIPE}Opening  [2J : 100%`]);
  });

  it.each([
    ['a pipe or a file', {}, {}],
    ['a terminal that has asked for none', { isTTY: true }, { CLOSEBELL_PROGRESS: 'none' }],
  ])('writes nothing to %s', (_, screen, env) => {
    const { meter, written } = aMeter(screen, env);
    meter.report('Reading', 1, 2);
    vi.advanceTimersByTime(60_000);
    meter.clear();
    expect(written).toEqual([]);
  });

  it.each([
    ['a log that asks for them', {}, { CLOSEBELL_PROGRESS: 'lines' }],
    ['a terminal that cannot write over a line', { isTTY: true }, { TERM: 'dumb' }],
  ])('writes plain lines, ten seconds apart, to %s', (_, screen, env) => {
    const { meter, written } = aMeter(screen, env);
    for (let done = 0; done < 4; done++, busyFor(5000)) meter.report('Reading', done, 4);
    meter.clear();
    expect(written).toEqual(['Reading: 0%\n', 'Reading: 50% (10 s)\n']);
  });
});

it('tells how far the books have been read, in the middle of a table too', async () => {
  const employees = ['employee_id', ...Array.from({ length: 4_997 }, (_, at) => `E${at}`)];
  const files = [
    { name: 'district.csv', bytes: Buffer.from('irn\n990001\n') },
    { name: 'employees.csv', bytes: Buffer.from(`${employees.join('\n')}\n`) },
  ];
  const heard = [];
  const { tables } = await readBooks(files, {
    progress: (doing, done, of) => heard.push([doing, Math.round((10 * done) / of)]),
  });
  expect(tables.employees.rows).toHaveLength(4_997);
  expect(heard).toEqual([
    ['Reading district', 0],
    ['Reading employees', 0],
    ['Reading employees', 4],
    ['Reading employees', 8],
  ]);
});
