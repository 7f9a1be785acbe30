import type { Call } from './call.js';

const commands = (): Promise<typeof import('../commands/checklist.js')> => import('../commands/checklist.js');

const FILES = "a checklist's file and its overlays, in any order; or the name of one of Closebell's own";

export function checklistCalls(cli: Call, finish: (status: number) => void): void {
  const group = cli.command('checklist').description('check, list and print checklists and overlays');
  group
    .command('check')
    .description('say what is wrong, by file and line, or else what the files change')
    .argument('<files...>', FILES)
    .option('--json', 'print one JSON object')
    .example("Check the ITC's overlay", 'closebell checklist check itc.yaml')
    .example("Check a district's, which rests on it", 'closebell checklist check itc.yaml district.yaml')
    .action(async (files: string[], flags: { json?: boolean }) =>
      finish(await (await commands()).check(files, flags)),
    );
  group
    .command('show')
    .description('list the steps, with the ids that an overlay names them by')
    .argument('<files...>', FILES)
    .example("Find a step's id", 'closebell checklist show fiscal-year')
    .action(async (files: string[]) => (await commands()).show(files));
  group
    .command('print')
    .description('write a checklist as a PDF, with boxes to tick')
    .argument('<files...>', FILES)
    .option('--period <period>', 'give the due dates of this period, and not their rules')
    .option('--out <file>', "the PDF (default: the checklist's name, with .pdf)")
    .example("Print this year's", 'closebell checklist print itc.yaml --period FY2026 --out close.pdf')
    .action(async (files: string[], flags: { period?: string; out?: string }) =>
      (await commands()).printPdf(files, flags),
    );
  group
    .command('schema')
    .description("print the JSON Schema of checklist files, with the plug-ins' kinds")
    .example('For completion in an editor', 'closebell checklist schema')
    .action(async () => (await commands()).schema());
}
