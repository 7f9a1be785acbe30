import { availableParallelism, cpus } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { print, say } from '../dist/cli/output/output.js';
import { withUndo } from '../dist/cli/undo-list.js';
import { tableOf, type Figure } from './figures.js';
import { oneAction } from './lines/action.js';
import { theBoard } from './lines/board.js';
import { largeBooks } from './lines/books.js';
import { besideALargeDistrict } from './lines/neighbour.js';
import { wholeState } from './lines/state.js';
import { waitingCloses } from './lines/waiting.js';
import { setStage, type Sizes } from './stage/stage.js';

const LINES = {
  books: largeBooks,
  action: oneAction,
  state: wholeState,
  board: theBoard,
  waiting: waitingCloses,
  neighbour: besideALargeDistrict,
};
type Line = keyof typeof LINES;

function between(least: number, most: number): (typed: string) => number {
  return (typed) => {
    if (/^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const command = new Command('npm run bench --')
  .description('Measures each line beside its baseline. The exit status is 1 if a target is missed.')
  .addArgument(new Argument('[lines...]', 'only these').choices(Object.keys(LINES)))
  .option('--districts <number>', 'how many go through all 49 steps', between(1, 9_000), 70)
  .option('--employees <number>', 'of the large district', between(120, 25_000), 10_000)
  .option('--open <number>', 'districts on the large board, and closes that wait', between(50, 9_000), 700)
  .parse();

const wanted = (command.args.length > 0 ? command.args : Object.keys(LINES)) as Line[];
const figures: Figure[] = [];
for (const line of wanted) {
  say(`Measuring: ${line}`);
  // Each line gets new servers, so that none is slowed by what another left.
  const found = await withUndo(async (undo) => {
    const stop = (): void => void undo.run().finally(() => process.exit(130));
    process.once('SIGINT', stop);
    undo.add(() => process.off('SIGINT', stop));
    return LINES[line](await setStage(command.opts<Sizes>(), undo));
  });
  if (wanted.length > 1) say(tableOf(found));
  figures.push(...found);
}
print(`\n${availableParallelism()} cores of ${cpus()[0]?.model ?? 'a processor'}, Node ${process.version}\n`);
print(tableOf(figures));
process.exitCode = figures.some(({ holds }) => holds === false) ? 1 : 0;
