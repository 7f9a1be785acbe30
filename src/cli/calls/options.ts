import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(least: number, most: number): (typed: string) => number {
  return (typed) => {
    if (/^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function dataOption(): Option {
  return new Option('--data <folder>', 'the data folder').env('CLOSEBELL_DATA').default('closebell-data');
}
