import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, visitorKeys, type Node } from 'oxc-parser';
import { RECORD_KINDS } from '../../src/domain/programs/emis/records/kinds.js';

const ROOMS = ['domain', 'activities', 'services', 'formats'];

/** These are made by other functions, so no declaration shows that their first argument is a code. */
const CODE_FIRST = ['error', 'warning', 'invalid', 'unfunded', 'disagreeing', 'doubtful', 'sign'];

/** What a code is called where a table or a variable holds it. */
const HOLDERS = ['code', 'finding'];

/** A deduction's or a position's code has digits or capitals instead. */
const FINDING_CODE = /^[a-z][a-z0-9-]+$/;

const places = new WeakMap<Node, { parent?: Node; text: string }>();
const parentOf = (node?: Node) => node && places.get(node)?.parent;
const textOf = (node?: Node | null) => (node && places.get(node)?.text) ?? '';

function nodesOf(node: Node, source: string, parent?: Node): Node[] {
  places.set(node, { parent, text: source.slice(node.start, node.end) });
  const children = visitorKeys[node.type].flatMap((key) => node[key as keyof Node]) as unknown as Node[];
  return [node, ...children.flatMap((child) => (child ? nodesOf(child, source, node) : []))];
}

function sources(): Node[][] {
  return ROOMS.flatMap((room) =>
    readdirSync(join('src', room), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => readFileSync(join('src', room, name), 'utf8'))
      .filter((text) => /finding|severity|marks\.js/i.test(text))
      .map((text) => nodesOf(parseSync('source.ts', text, { preserveParens: false }).program, text)),
  );
}

/** What a variable or a property is called, and what it is given. */
function bindingOf(node?: Node): { name: Node; value: Node | null } | undefined {
  if (node?.type === 'VariableDeclarator') return { name: node.id, value: node.init };
  return node?.type === 'Property' ? { name: node.key, value: node.value } : undefined;
}

/** The functions that make a finding of a `code`, each with the place of that parameter. */
function makersIn(nodes: readonly Node[]): { name: string; at: number; isExported: boolean }[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'FunctionDeclaration' && node.type !== 'ArrowFunctionExpression') return [];
    const name = textOf(node.id ?? bindingOf(parentOf(node))?.name);
    const at = node.params.findIndex((one) => textOf(one) === 'code: string');
    if (!name || at < 0 || !/Finding|Mark/.test(textOf(node.returnType))) return [];
    const declaration = node.id ? node : parentOf(parentOf(node));
    return { name, at, isExported: parentOf(declaration)?.type === 'ExportNamedDeclaration' };
  });
}

function branchesOf(node?: Node | null): Node[] {
  if (!node) return [];
  return node.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap(branchesOf)
    : [node];
}

/** What a node gives as a code: a maker's argument, or the value of a holder. */
function codesGivenBy(node: Node, makers: ReadonlyMap<string, number>): Node[] {
  if (node.type === 'CallExpression') {
    return branchesOf(node.callee)
      .flatMap((callee) => (callee.type === 'Identifier' ? (makers.get(callee.name) ?? []) : []))
      .flatMap((at) => branchesOf(node.arguments[at]));
  }
  const binding = bindingOf(node);
  if (!binding) return [];
  if (binding.name.type === 'ArrayPattern') {
    const at = binding.name.elements.findIndex((one) => HOLDERS.includes(textOf(one)));
    return branchesOf(binding.value).flatMap((one) =>
      one.type === 'ArrayExpression' ? branchesOf(one.elements[at]) : [],
    );
  }
  // Zod's issues have a code too.
  const around = parentOf(parentOf(node));
  const isIssue = around?.type === 'CallExpression' && textOf(around.callee).endsWith('addIssue');
  return HOLDERS.includes(textOf(binding.name)) && !isIssue ? branchesOf(binding.value) : [];
}

/** Every code that the source can give a finding. It throws on a template that it cannot fill. */
export function findingCodes(): string[] {
  const files = sources().map((nodes) => ({ nodes, own: makersIn(nodes) }));
  const shared = files.flatMap(({ own }) => own.filter(({ isExported }) => isExported));
  const given = files.flatMap(({ nodes, own }) => {
    const makers = new Map([
      ...CODE_FIRST.map((name) => [name, 0] as const),
      ...[...shared, ...own].map(({ name, at }) => [name, at] as const),
    ]);
    return nodes.flatMap((node) => codesGivenBy(node, makers));
  });
  const deeds = files
    .flatMap(({ nodes }) => nodes)
    .filter((node) => node.type === 'TSTypeAliasDeclaration' && node.id.name === 'Deed')
    .flatMap((alias) => textOf(alias).match(/(?<=')[\w-]+(?=')/g) ?? []);
  const templates = new Map([
    ['`${deed}-refused`', deeds.map((deed) => `${deed}-refused`)],
    ['`${kind.type.toLowerCase()}-record`', RECORD_KINDS.map(({ type }) => `${type.toLowerCase()}-record`)],
  ]);
  const codes = given.flatMap((node) => {
    const isTemplate = node.type === 'TemplateLiteral';
    if (node.type === 'Literal' || (isTemplate && node.expressions.length === 0))
      return /^['`]/.test(textOf(node)) ? (FINDING_CODE.exec(textOf(node).slice(1, -1))?.[0] ?? []) : [];
    if (!isTemplate || node.quasis.slice(0, 2).some(({ value }) => value.raw.includes(' '))) return [];
    const filled = templates.get(textOf(node));
    if (!filled) throw new Error(`Add the codes that ${textOf(node)} can give to the templates here.`);
    return filled;
  });
  return [...new Set(codes)].sort();
}
