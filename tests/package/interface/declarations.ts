import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'oxc-parser';

const parsed = new Map();

function statementsIn(file: string, text: string) {
  if (!parsed.has(text)) {
    const { program, errors } = parseSync(file, text, { preserveParens: false });
    if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
    parsed.set(text, program.body);
  }
  return parsed.get(text);
}

/** Finds its way round the build's `.d.ts` files. A type is passed about as `{ node, file }`. */
export class Declarations {
  readonly #modules = new Map();

  constructor(private readonly read = (file: string) => readFileSync(file, 'utf8')) {}

  #module(file: string) {
    if (!this.#modules.has(file)) {
      this.#modules.set(file, statementsIn(file, this.read(file)));
    }
    return this.#modules.get(file);
  }

  /** Null for another package, whose shapes are not Closebell's to promise. */
  #fileOf(from: string, { value }) {
    return value.startsWith('.') ? join(dirname(from), value.replace(/\.js$/, '.d.ts')) : null;
  }

  #declaredBy(statement) {
    const declared = statement.declaration ?? statement;
    return (declared.declarations ?? [declared]).filter(({ id }) => id?.name);
  }

  exportsOf(file: string): string[] {
    return this.#module(file).flatMap((statement) => {
      if (statement.type === 'ExportNamedDeclaration')
        return [
          ...this.#declaredBy(statement).map(({ id }) => id.name),
          ...statement.specifiers.map(({ exported }) => exported.name),
        ];
      if (statement.type !== 'ExportAllDeclaration') return [];
      const source = this.#fileOf(file, statement.source);
      return statement.exported?.name ?? (source ? this.exportsOf(source) : []);
    });
  }

  /** The declarations that a name stands for in a file, or that it exports under it. An overloaded function has several. */
  find(name: string, file: string | null): { node; file: string }[] {
    if (file === null) return [];
    const statements = this.#module(file);
    const own = statements.flatMap((one) => this.#declaredBy(one)).filter(({ id }) => id.name === name);
    if (own.length > 0) return own.map((node) => ({ node, file }));
    for (const { specifiers = [], source } of statements) {
      const one = specifiers.find(({ exported, local }) => (exported ?? local).name === name);
      const theirs = (one?.imported ?? one?.local)?.name;
      if (one && source) return this.find(theirs, this.#fileOf(file, source));
      if (one && theirs !== name) return this.find(theirs, file);
    }
    const all = statements.filter(({ type, exported }) => type === 'ExportAllDeclaration' && !exported);
    return all.flatMap(({ source }) => this.find(name, this.#fileOf(file, source)));
  }

  /** What a reference to a type is called, its arguments, and its declaration if that is the package's own. */
  referred({ node, file }) {
    const word = (id) => id.name ?? `${word(id.left ?? id.object)}.${word(id.right ?? id.property)}`;
    const name = word(node.typeName ?? node.expression ?? node.qualifier);
    const found = this.find(name, node.source ? this.#fileOf(file, node.source) : file);
    const declared = found.find((one) => /Interface|TypeAlias|Class/.test(one.node.type));
    return { name, declared, args: (node.typeArguments?.params ?? []).map((arg) => ({ node: arg, file })) };
  }

  /** Follows aliases, `typeof` and `keyof` and an index into a list, as far as they lead to something plainer. */
  plain(type) {
    const { node, file } = type;
    const at = (inner) => this.plain({ node: inner, file });
    const union = (types, where = file) => ({ node: { type: 'TSUnionType', types }, file: where });
    if (isReference(node)) {
      const { name, declared, args } = this.referred(type);
      if (!declared && ['Readonly', 'NoInfer'].includes(name)) return this.plain(args[0]);
      const alias = declared?.node.type === 'TSTypeAliasDeclaration';
      return alias ? this.plain({ ...declared, node: declared.node.typeAnnotation }) : type;
    }
    if (node.type === 'TSTypeOperator' && node.operator === 'readonly') return at(node.typeAnnotation);
    if (node.type === 'TSTypeOperator' && node.operator === 'keyof') {
      const keys = this.membersOf(at(node.typeAnnotation))?.map(({ name }) => name);
      return keys ? union(keys.map((value) => ({ type: 'TSLiteralType', literal: { value } }))) : type;
    }
    if (node.type === 'TSTypeQuery') {
      const [declared] = this.find(node.exprName.name, file);
      const its = declared?.node.id.typeAnnotation?.typeAnnotation;
      return its ? this.plain({ ...declared, node: its }) : (declared ?? type);
    }
    if (node.type === 'TSIndexedAccessType') {
      const list = at(node.objectType);
      if (list.node.type === 'TSTupleType') return union(list.node.elementTypes, list.file);
      const member = this.membersOf(list)?.find(({ name }) => name === node.indexType.literal?.value);
      return member ? this.plain(member.type) : type;
    }
    return type;
  }

  /** Each of a union's types, however deep. */
  choicesOf(type) {
    const { node, file } = this.plain(type);
    if (node.type !== 'TSUnionType') return [{ node, file }];
    return node.types.flatMap((one) => this.choicesOf({ node: one, file }));
  }

  /** The public members of an object's type, inherited ones too. Null if it is no such type. */
  membersOf(type): { name: string; isOptional: boolean; type }[] | null {
    const { node, file } = this.plain(type);
    if (isReference(node)) return this.#membersOfReference({ node, file });
    const isClass = node.type === 'ClassDeclaration';
    const parents =
      node.types ??
      node.extends ??
      (node.superClass ? [{ type: 'TSTypeReference', typeName: node.superClass }] : []);
    if (!isClass && !/^TS(TypeLiteral|InterfaceDeclaration|IntersectionType)$/.test(node.type)) return null;
    const own = (node.members ?? node.body?.body ?? [])
      .filter(({ key, accessibility }) => key?.type !== 'PrivateIdentifier' && !accessibility)
      .map((member) => {
        const call = member.value?.params ? member.value : member.params && member;
        const its =
          member.kind === 'get'
            ? call.returnType.typeAnnotation
            : call || member.typeAnnotation?.typeAnnotation;
        const name = String(member.key?.name ?? member.key?.value ?? (member.params ? 'call' : 'any key'));
        const isOptional = Boolean(member.optional) || name === 'any key';
        return { name: member.static ? `static ${name}` : name, isOptional, type: { node: its ?? {}, file } };
      });
    const all = [...parents.flatMap((one) => this.membersOf({ node: one, file }) ?? []), ...own];
    const isNeeded = (name: string) => all.some((one) => one.name === name && !one.isOptional);
    return all.map((one) => ({ ...one, isOptional: !isNeeded(one.name) }));
  }

  #membersOfReference(type) {
    const { name, declared, args } = this.referred(type);
    if (declared) return this.membersOf(declared);
    const keysIn = (keys) => this.choicesOf(keys).map(({ node }) => node.literal?.value);
    if (name === 'Record')
      return keysIn(args[0]).map((key) => ({ name: key ?? 'any key', isOptional: !key, type: args[1] }));
    const members = /^(Partial|Required|Pick|Omit)$/.test(name) ? this.membersOf(args[0]) : null;
    if (!members) return null;
    if (args.length === 1) return members.map((one) => ({ ...one, isOptional: name === 'Partial' }));
    return members.filter((one) => keysIn(args[1]).includes(one.name) === (name === 'Pick'));
  }
}

export function isReference({ type }) {
  return ['TSTypeReference', 'TSInterfaceHeritage', 'TSImportType'].includes(type);
}
