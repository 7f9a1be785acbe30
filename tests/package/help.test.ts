import { describe, expect, it } from 'vitest';
import { commandLine } from '../../src/cli/calls/all.js';
import type { Call } from '../../src/cli/calls/call.js';
import { checklistNamed } from '../../src/domain/checklist/definition.js';
import { parsePeriod } from '../../src/domain/period.js';
import { programNamed } from '../../src/domain/programs/catalog.js';
import { readOptions } from '../../src/domain/programs/options.js';
import { periodFor } from '../../src/domain/programs/program.js';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { readSettings } from '../../src/services/offline.js';
import { closebell } from '../support/in-process.js';

const withThoseUnder = (call): Call[] => [call, ...call.commands.flatMap(withThoseUnder)];
const CALLS = withThoseUnder(commandLine(() => {}));

/** Parses a shell's line with the real definitions, and gives the command that it would run. Nothing is run. */
function parsed(line: string) {
  const [command] = line.replace(/^([A-Z_]+=\S+ )+/, '').split(/ [|>] /);
  const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  expect(words[0]).toBe('closebell');
  const cli = commandLine(() => {});
  let reached: Call;
  for (const call of withThoseUnder(cli)) {
    call.configureOutput({ writeOut: () => (reached = call), writeErr: () => {} });
    if (call.commands.length === 0) call.action(() => void (reached = call));
  }
  try {
    cli.parse(words.slice(1), { from: 'user' });
  } catch (error) {
    if (error.exitCode !== 0) throw error;
  }
  return reached;
}

describe.each(CALLS.map((call) => [call.wholeName, call] as const))('%s', (name, call) => {
  it('has examples in its help, each of which is a right call of it', async () => {
    const { status, out } = await closebell([...name.split(' ').slice(1), '--help']);
    const lines = out.split('\nExamples:\n')[1].match(/(?<=^ {2})[^#\s].*/gm) ?? [];
    expect([status, lines.length > 0], 'Give it an .example()').toEqual([0, true]);
    expect(lines).toEqual(call.examples.map(({ line }) => line));
    for (const line of lines)
      expect(withThoseUnder(call).map((one) => one.wholeName)).toContain(parsed(line).wholeName);
  });
});

it('has no example that names a program, an option, a checklist or a period that there is not', async () => {
  const examples = CALLS.flatMap((call) => call.examples.map(({ line }) => parsed(line)));
  const of = (name: string) => examples.filter((call) => call.name() === name && call.args.length > 0);
  expect([of('run').length, of('rehearse').length]).not.toContain(0);
  for (const call of [...of('run'), ...of('programs')]) {
    const [program, { period, set = [] }] = [programNamed(call.args[0]), call.opts()];
    if (period) periodFor(program, period);
    readOptions(program.options ?? {}, readSettings(set).options);
  }
  for (const call of of('rehearse').filter(({ args }) => !args[0].endsWith('.yaml')))
    parsePeriod(call.opts().period, checklistNamed(await builtInChecklists(), call.args[0]).period);
});

it.each([
  ['closebell run STRSAD --book books --period FY2026', 'required option'],
  ['closebell templates blank --format ods', 'Allowed choices'],
  ['closebell key new now', 'too many arguments'],
])('would notice the stale example "%s"', (line, why) => expect(() => parsed(line)).toThrow(why));

it.each([
  [['stauts'], 'Did you mean status?', 'closebell'],
  [['user', 'ad'], 'Did you mean add?', 'closebell user'],
  [['doctor', '--jsno'], 'Did you mean --json?', 'closebell doctor'],
  [['token', 'add', 'ada@example.org'], "required option '--scope", 'closebell token add'],
  [['import', '--books', 'books', '--token', 'cb_0'], "unknown option '--token'", 'closebell import'],
])('answers the mistake %j by pointing to the help', async (args, hint, command) => {
  const { status, out, err } = await closebell(args);
  expect([status, out, err]).toEqual([2, '', expect.stringContaining(hint)]);
  expect(err).toContain(`run "${command} --help".`);
});
