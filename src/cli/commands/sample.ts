import { spoken } from '../../domain/day.js';
import { yearThatEndedLast } from '../../domain/period.js';
import { generateBooks, type SampleOptions } from '../../domain/sample/generate.js';
import { sampleOptions } from '../../domain/sample/itc.js';
import { writeBooks } from '../../formats/books/write-books.js';
import { checked, irnField } from '../../services/fields.js';
import { print, progress } from '../output/output.js';
import { writeFiles } from '../output/write-files.js';

export interface SampleFlags extends Pick<SampleOptions, 'through' | 'employees'> {
  readonly irn: string;
  readonly year?: number;
  readonly fault?: SampleOptions['faults'];
}

export async function sample(
  folder: string,
  { irn, year = yearThatEndedLast(new Date()), through, employees, fault }: SampleFlags,
): Promise<void> {
  const usual = sampleOptions(checked(irnField, irn), year);
  progress('Inventing the payrolls');
  const { tables, asOf } = generateBooks({
    ...usual,
    through,
    employees: employees ?? usual.employees,
    faults: fault ?? usual.faults,
  });
  progress('Writing the files');
  await writeFiles(folder, writeBooks(tables));
  print(
    `Wrote invented books for IRN ${irn} and FY${year}, as of ${spoken(asOf)}. Try:\n  npx closebell run strs-advance --books ${folder} --period FY${year}`,
  );
}
