import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { RECORD_KINDS } from '../../src/domain/programs/emis/records/kinds.js';

const ROOMS = ['domain', 'activities', 'services', 'formats'];

/** These are made by other functions, so no declaration shows that their first argument is a code. */
const CODE_FIRST = ['error', 'warning', 'invalid', 'unfunded', 'disagreeing', 'doubtful', 'sign'];

/** What a code is called where a table or a variable holds it. */
const HOLDERS = ['code', 'finding'];

/** A deduction's or a position's code has digits or capitals instead. */
const FINDING_CODE = /^[a-z][a-z0-9-]+$/;

function nodesOf(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

function sources(): ts.Node[][] {
  return ROOMS.flatMap((room) =>
    readdirSync(join('src', room), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => readFileSync(join('src', room, name), 'utf8'))
      .filter((text) => /finding|severity|marks\.js/i.test(text))
      .map((text) => nodesOf(ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true))),
  );
}

/** The functions that make a finding of a `code`, each with the place of that parameter. */
function makersIn(nodes: readonly ts.Node[]): { name: string; at: number; isExported: boolean }[] {
  return nodes.flatMap((node) => {
    if (!ts.isFunctionDeclaration(node) && !ts.isArrowFunction(node)) return [];
    const name = ts.getNameOfDeclaration(node)?.getText();
    const at = node.parameters.findIndex((one) => one.getText() === 'code: string');
    if (!name || at < 0 || !/Finding|Mark/.test(node.type?.getText() ?? '')) return [];
    const declaration = ts.isArrowFunction(node) ? (node.parent as ts.Declaration) : node;
    return { name, at, isExported: (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) > 0 };
  });
}

function branchesOf(node: ts.Node | undefined): ts.Node[] {
  if (!node) return [];
  return ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse].flatMap(branchesOf) : [node];
}

/** What a node gives as a code: a maker's argument, or the value of a holder. */
function codesGivenBy(node: ts.Node, makers: ReadonlyMap<string, number>): ts.Node[] {
  if (ts.isCallExpression(node)) {
    return branchesOf(
      ts.isParenthesizedExpression(node.expression) ? node.expression.expression : node.expression,
    )
      .flatMap((callee) => (ts.isIdentifier(callee) ? (makers.get(callee.text) ?? []) : []))
      .flatMap((at) => branchesOf(node.arguments[at]));
  }
  if (!ts.isPropertyAssignment(node) && !ts.isVariableDeclaration(node)) return [];
  if (ts.isArrayBindingPattern(node.name)) {
    const at = node.name.elements.findIndex((one) => HOLDERS.includes(one.getText()));
    return branchesOf(node.initializer)
      .filter(ts.isArrayLiteralExpression)
      .flatMap(({ elements }) => branchesOf(elements[at]));
  }
  // Zod's issues have a code too.
  const isIssue =
    ts.isCallExpression(node.parent.parent) && /addIssue$/.test(node.parent.parent.expression.getText());
  return HOLDERS.includes(node.name.getText()) && !isIssue ? branchesOf(node.initializer) : [];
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
    .flatMap(({ nodes }) =>
      nodes.filter(ts.isTypeAliasDeclaration).filter(({ name }) => name.text === 'Deed'),
    )
    .flatMap((alias) => nodesOf(alias).filter(ts.isStringLiteral));
  const templates = new Map([
    ['`${deed}-refused`', deeds.map(({ text }) => `${text}-refused`)],
    ['`${kind.type.toLowerCase()}-record`', RECORD_KINDS.map(({ type }) => `${type.toLowerCase()}-record`)],
  ]);
  const codes = given.flatMap((node) => {
    if (ts.isStringLiteralLike(node)) return FINDING_CODE.test(node.text) ? node.text : [];
    if (!ts.isTemplateExpression(node) || / /.test(node.head.text + node.templateSpans[0]?.literal.text))
      return [];
    const filled = templates.get(node.getText());
    if (!filled) throw new Error(`Add the codes that ${node.getText()} can give to the templates here.`);
    return filled;
  });
  return [...new Set(codes)].sort();
}
