import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(least: number, most: number): (typed: string) => number {
  return (typed) => {
    if (/^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export const USUAL_DATA_FOLDER = 'closebell-data';

export function dataOption(): Option {
  return new Option('--data <folder>', 'the data folder').env('CLOSEBELL_DATA').default(USUAL_DATA_FOLDER);
}

/** For a flag that may be given several times. */
export function repeated(one: string, all: readonly string[] = []): string[] {
  return [...all, one];
}
