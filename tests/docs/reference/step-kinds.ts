import { readdirSync } from 'node:fs';
import { z } from 'zod';
import { BUILT_IN_KINDS } from '../../support/kinds.js';
import { commentOn, commentsIn } from './comments.js';
import { code, codes, page, table } from './markdown.js';

const FOLDER = 'src/activities/steps';

/** For settings that have no description or doc comment in the source. */
const UNSAID = {
  program: 'Its plain name.',
  next: 'The period after.',
  or_attest: 'A missing table or column is a warning, so a person can vouch for the work.',
  stays_done: 'Once it is done, new books do not run it again.',
  skips_if_empty: 'With no rows it skips itself, and so do its gate and its filing.',
  signs: 'The step whose result its owner signs.',
  posting: 'What is made final.',
  from: 'The step that has the result.',
  period: "The kind of period, if it is shorter than the close's.",
  agency: 'Where the file goes. `irs` takes no file.',
  to: 'Everyone in this role gets it.',
  subject: "The mail's subject.",
  text: "The mail's words.",
  until: 'What the books must show.',
  into: "The step with the district's file.",
  names: "The reports' file names.",
  collection: "Which of the year's collections.",
};

function formOf(shape, name: string) {
  if (shape.anyOf) return `${formOf(shape.anyOf[0], name)}, or a list`;
  if (name === 'program') return 'a [program](programs.md)';
  if (shape.enum) return codes(shape.enum);
  if (shape.type === 'array') return `a list of ${formOf(shape.items, name)}`;
  if (shape.type === 'object') return '[options](programs.md#options)';
  return shape.type === 'boolean'
    ? `${code(String(shape.default))} or ${code(String(!shape.default))}`
    : 'text';
}

export function stepKinds() {
  const files = readdirSync(FOLDER).map((name) => commentsIn(`${FOLDER}/${name}`));
  const shared = files.flat().filter(({ path }) => path[0] === 'SHARED');
  const sections = BUILT_IN_KINDS.toSorted((one, other) => one.kind.localeCompare(other.kind, 'en')).flatMap(
    ({ kind, settings }) => {
      const defines = ({ source }) => source.includes('defineStep(') && source.includes(`kind: '${kind}'`);
      const comments = files.find((all) => all.some(defines));
      if (!comments) throw new Error(`Say in a doc comment what a step of the kind ${kind} does.`);
      const { properties, required = [] } = z.toJSONSchema(settings, { io: 'input' });
      const rows = Object.entries(properties).map(([name, shape]) => {
        const meaning =
          shape.description ??
          commentOn(
            comments.filter(({ path }) => path.length > 1),
            name,
          ) ??
          (properties.rehearsed && commentOn(shared, name)) ??
          UNSAID[name];
        if (!meaning) throw new Error(`Say in a doc comment what the setting ${name} of ${kind} means.`);
        return [required.includes(name) ? `**${code(name)}**` : code(name), formOf(shape, name), meaning];
      });
      return [
        `## ${kind}`,
        comments.find(defines).text,
        rows.length > 0 ? table(['Setting', 'Value', 'Means'], rows) : '',
      ];
    },
  );
  return page(
    'Kinds of step',
    `${FOLDER}/`,
    'A [step](../extending/checklists.md#a-step) names its `kind`, and gives these settings under `with`. Those in **bold** are required. Of `true` and `false`, the first is the default.',
    sections,
  );
}
