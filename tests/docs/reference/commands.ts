import { commandLine } from '../../../src/cli/calls/all.js';
import { capitalized } from '../../../src/domain/shown.js';
import { code, codes, page, table } from './markdown.js';

const leavesOf = (call) => (call.commands.length > 0 ? call.commands.flatMap(leavesOf) : [call]);

function meaningOf({ description, argChoices, defaultValue }) {
  return [
    capitalized(description),
    argChoices && `Of ${codes(argChoices)}`,
    defaultValue !== undefined && `By default ${codes([defaultValue].flat().map(String))}`,
  ]
    .filter(Boolean)
    .join('. ');
}

function sectionOf(call) {
  const given = call.registeredArguments.map((one) => {
    const name = one.name() + (one.variadic ? '...' : '');
    return { ...one, flags: one.required ? `<${name}>` : `[${name}]`, mandatory: one.required };
  });
  const rows = [...given, ...call.options].map((one) => [
    one.mandatory ? `**${code(one.flags)}**` : code(one.flags),
    meaningOf(one),
  ]);
  return [
    `## ${call.wholeName.replace('closebell ', '')}`,
    `${capitalized(call.description())}.`,
    rows.length > 0 ? table(['Takes', 'Meaning'], rows) : '',
  ];
}

export function commands() {
  return page(
    'Commands',
    'src/cli/calls/',
    'Each follows `npx closebell`, and its `--help` has examples. What is in **bold** is required. [Scripts](../extending/scripts.md) has the exit statuses, and what `--json` prints.',
    leavesOf(commandLine(() => {})).flatMap(sectionOf),
  );
}
