import { crosswalk, tableOfOptions } from '../../domain/checklist/crosswalk.js';
import { programNamed } from '../../domain/programs/catalog.js';
import { builtInChecklists } from '../../formats/checklists/file.js';
import { tableLines } from '../../formats/results/text.js';
import { print } from '../output/output.js';
import { toolsOf } from '../tools.js';

export async function programs(name: string | undefined): Promise<void> {
  const { programs: all } = await toolsOf(process.env);
  if (name === undefined) {
    print(tableLines(crosswalk(await builtInChecklists(), all)).join('\n'));
    return;
  }
  const program = programNamed(name, all);
  const period = program.anyPeriod ? 'any, or two dates as FROM..TO' : program.period;
  const about = [
    `${program.title}: ${program.name}${program.classic ? ` (${program.classic})` : ''}`,
    `Period: ${period}`,
    '',
  ];
  print([...about, ...tableLines(tableOfOptions(program))].join('\n'));
}
