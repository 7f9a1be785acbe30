import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { commandLine } from '../../../src/cli/calls/all.js';
import { createLog } from '../../../src/cli/output/log.js';
import { EXIT } from '../../../src/cli/output/output.js';
import { columnsOf, TABLE_NAMES } from '../../../src/domain/books/tables.js';
import { borrowing, checklistDefinition, inclusion } from '../../../src/domain/checklist/definition.js';
import { overlayDefinition } from '../../../src/domain/checklist/overlay.js';
import { PROGRAMS } from '../../../src/domain/programs/catalog.js';
import { layoutFile } from '../../../src/domain/supplied-layouts/layout-file.js';
import { builtInChecklists } from '../../../src/formats/checklists/file.js';
import { buildServer, type WebOptions } from '../../../src/web/server.js';
import { BUILT_IN_KINDS } from '../../support/kinds.js';
import { Declarations } from './declarations.js';
import { keyFacts, tidy, valueFact } from './facts.js';
import { programFacts } from './programs.js';
import { schemaFacts, writtenFacts } from './schemas.js';
import { exportFacts, jsonFacts } from './types.js';

export const JSON_OUTPUTS = 'dist/cli/json-outputs.d.ts';
const UNDESCRIBED = ['/healthz', '/readyz', '/api/openapi.json'];

/** Each entry's values as Node loads them, and its types as the compiler wrote them. */
async function packageFacts(declarations: Declarations) {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const facts = [];
  for (const [key, target] of Object.entries<Record<string, string>>(exports)) {
    const [entry, code] = [name + key.slice(1), target.default ?? String(target)];
    if (!existsSync(code)) continue;
    facts.push(`export ${entry}`);
    if (!target.types) continue;
    const values = Object.entries(await import(resolve(code)));
    facts.push(...values.map(([value, its]) => `export ${entry} > ${value} = ${typeof its}`));
    facts.push(...exportFacts(declarations, entry, target.types));
  }
  return facts;
}

export function commandFacts(call, path = 'command closebell'): string[] {
  const about = (at: string, { argChoices, variadic }) => [
    ...(argChoices ? argChoices.map((choice) => valueFact(at, choice)) : [`${at} = string`]),
    ...(variadic ? [`${at} > several`] : []),
  ];
  const flags = call.options.flatMap((option) => {
    const at = `${path} > ${option.long}`;
    return [
      ...keyFacts(at, 'given', !option.mandatory || option.defaultValue !== undefined),
      ...(option.required || option.optional ? about(at, option) : []),
      ...(option.required ? [] : [`${at} > with no value`]),
      ...[option.short, option.envVar].filter(Boolean).map((name) => `${at} > also ${name}`),
    ];
  });
  const given = call.registeredArguments.flatMap((argument, place) => {
    const at = `${path} > argument ${place + 1}`;
    return [...keyFacts(at, 'given', !argument.required), ...about(at, argument)];
  });
  const under = call.commands.flatMap((one) =>
    [one.name(), ...one.aliases()].flatMap((name) => commandFacts(one, `${path} ${name}`)),
  );
  return [path, ...flags, ...given, ...under];
}

/** The routes are only declared: nothing listens, and no service is called. */
export async function describedApi() {
  const { app, routes } = await buildServer({
    ...({ services: {}, firstAdmin: {}, metrics: { request() {} } } as unknown as WebOptions),
    ...{ url: 'https://closebell.example.org', version: '0', log: createLog('silent', ''), proxies: [] },
  });
  const document = (await app.inject('/api/openapi.json')).json();
  await app.close();
  const outside = UNDESCRIBED.filter((url) => routes.includes(`GET ${url}`)).map((url) => `route ${url} GET`);
  return { document, outside };
}

function operationFacts({ parameters = [], requestBody, responses = {} }, path: string, document) {
  const asked = parameters.flatMap(({ in: place, name, required, schema }) => {
    const at = `${path} > ${place} ${name}`;
    return [...keyFacts(at, 'given', !required), ...schemaFacts(schema, at, 'given', document)];
  });
  const bodies = Object.entries<{ schema }>(requestBody?.content ?? {}).map(([type, { schema }]) => {
    const at = `${path} > body${type === 'application/json' ? '' : ` as ${type}`}`;
    return { at, facts: schemaFacts(schema, at, 'given', document) };
  });
  // A second form of body asks nothing of those who send the first.
  const [{ at: first } = { at: '' }] = bodies;
  const needsOne =
    bodies.length === 1 && first.endsWith('body') && requestBody.content['application/json'].schema.required;
  const answers = Object.entries<{ content? }>(responses).flatMap(([status, { content }]) => {
    const at = `${path} > answer ${status}`;
    return [at, ...schemaFacts(content?.['application/json']?.schema, at, 'read', document)];
  });
  return [
    path,
    ...asked,
    ...bodies.flatMap(({ facts }) => facts),
    ...(needsOne ? [`${first} (required)`] : []),
    ...answers,
  ];
}

export function routeFacts(document) {
  return Object.entries<object>(document.paths).flatMap(([url, operations]) =>
    Object.entries(operations).flatMap(([method, operation]) =>
      operationFacts(operation, `route ${url} ${method.toUpperCase()}`, document),
    ),
  );
}

export const kindFacts = (kinds) =>
  kinds.flatMap(({ kind, settings }) => writtenFacts(settings, `step kind ${kind}`));

export const checklistFacts = (checklists) =>
  checklists.flatMap(({ name, period, phases }) => [
    valueFact(`checklist ${name} > period`, period),
    ...phases.flatMap(({ steps }) => steps.map(({ id }) => `checklist ${name} > step ${id}`)),
  ]);

/** The files that people write. */
const FILES = {
  checklist: checklistDefinition,
  "checklist's include": inclusion,
  "checklist's use": borrowing,
  overlay: overlayDefinition,
  layout: layoutFile,
};

function booksFacts() {
  return TABLE_NAMES.flatMap((table) =>
    Object.entries(columnsOf(table)).flatMap(([name, { blank, choices = [] }]) => [
      ...keyFacts(`books ${table} > ${name}`, 'given', blank !== 'refused'),
      ...choices.map((choice) => valueFact(`books ${table} > ${name}`, choice)),
    ]),
  );
}

export async function publicInterface() {
  const declarations = new Declarations();
  const { document, outside } = await describedApi();
  return tidy([
    ...(await packageFacts(declarations)),
    ...commandFacts(commandLine(() => {})),
    ...Object.values(EXIT).map((status) => `exit status ${status}`),
    ...jsonFacts(declarations, JSON_OUTPUTS),
    ...routeFacts(document),
    ...outside,
    ...PROGRAMS.flatMap(programFacts),
    ...kindFacts(BUILT_IN_KINDS),
    ...checklistFacts(await builtInChecklists()),
    ...Object.entries(FILES).flatMap(([name, shape]) => writtenFacts(shape, `file ${name}`)),
    ...booksFacts(),
  ]);
}
