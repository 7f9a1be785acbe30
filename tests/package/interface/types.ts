import { isReference, type Declarations } from './declarations.js';
import { keyFacts, typeFact, valueFact, type Side } from './facts.js';

const other = (side: Side): Side => (side === 'given' ? 'read' : 'given');
const typeOf = (parameter) => (parameter.parameter ?? parameter).typeAnnotation?.typeAnnotation;

/**
 * The facts of types, from the side of the caller. A new member that must be there breaks those who give such an
 * object, as they do a `StepKind`, and not those who read one, as they do a `StepContext`. The side turns at each call.
 */
class TypeFacts {
  readonly facts: string[] = [];
  readonly #described = new Set<string>();

  /** @param namesTypes an interface or a class is described once, under its name, and not wherever it is used */
  constructor(
    private readonly declarations: Declarations,
    private readonly namesTypes: boolean,
  ) {}

  describe(type, path: string, side: Side, within = []) {
    const choices = this.declarations.choicesOf(type);
    const laterForms = choices.filter(({ node }) => node.type === 'TSTypeLiteral').slice(1);
    this.facts.push(path);
    for (const one of choices.filter(({ node }) => !within.includes(node))) {
      const at = laterForms.includes(one) ? `${path} > ${this.#formOf(one)}` : path;
      this.#describeOne(one, at, side, [...within, one.node]);
    }
  }

  describeMembers(type, path: string, side: Side, within = []) {
    for (const { name, isOptional, type: its } of this.declarations.membersOf(type) ?? []) {
      this.facts.push(
        ...keyFacts(`${path} > ${name}`, side, isOptional && (side === 'given' || name !== 'any key')),
      );
      this.describe(its, `${path} > ${name}`, side, within);
    }
  }

  #formOf(type) {
    const [first] = this.declarations.membersOf(type);
    return `form ${first ? (first.type.node.literal?.value ?? first.name) : 'empty'}`;
  }

  #describeOne(type, path: string, side: Side, within) {
    const { node, file } = type;
    const inner = (part, at: string) => this.describe({ node: part, file }, at, side, within);
    const keyword = /^TS(\w+)Keyword$/.exec(node.type)?.[1].toLowerCase();
    if (keyword) this.facts.push(typeFact(path, side, keyword));
    else if (node.type === 'TSLiteralType')
      this.facts.push(valueFact(path, node.literal.value ?? 'computed'));
    else if (node.type === 'TSArrayType') inner(node.elementType, `${path} > each`);
    else if (node.type === 'TSNamedTupleMember') inner(node.elementType, path);
    else if (node.type === 'TSTupleType')
      node.elementTypes.forEach((one, at) => inner(one, `${path} > item ${at + 1}`));
    else if (node.params) this.#describeCall(type, path, side, within);
    else if (isReference(node) && this.#describedByName(type, path, side, within)) return;
    // A branded type, such as `Cents`.
    else if (node.types?.[0].type.endsWith('Keyword')) inner(node.types[0], path);
    else this.describeMembers(type, path, side, within);
  }

  #describeCall({ node, file }, path: string, side: Side, within) {
    const nameOf = (type) => type?.typeName?.name;
    node.params.forEach((parameter, at) => {
      const its = `${path} > argument ${at + 1}`;
      this.facts.push(...keyFacts(its, other(side), parameter.optional || parameter.type === 'RestElement'));
      this.describe({ node: typeOf(parameter) ?? {}, file }, its, other(side), within);
    });
    const returned = node.returnType?.typeAnnotation;
    // `defineStep` gives back what it was given, for Closebell to call and not the caller.
    const isEcho = nameOf(returned) && node.params.some((one) => nameOf(typeOf(one)) === nameOf(returned));
    if (isEcho || !returned || returned.type === 'TSVoidKeyword') this.facts.push(`${path} > returns`);
    else this.describe({ node: returned, file }, `${path} > returns`, side, within);
  }

  #describedByName(type, path: string, side: Side, within) {
    const { name, declared, args } = this.declarations.referred(type);
    if (declared) {
      if (!this.namesTypes) return false;
      // Nobody gives an instance of a class that they have not been given.
      const its = declared.node.type === 'ClassDeclaration' ? 'read' : side;
      const heading = `type ${declared.node.id.name}, ${its}`;
      this.facts.push(`${path} = ${declared.node.id.name}`);
      if (this.#described.has(heading + declared.file)) return true;
      this.#described.add(heading + declared.file);
      this.facts.push(heading);
      this.describeMembers(declared, heading, its);
      return true;
    }
    if (/^(Record|Partial|Required|Pick|Omit)$/.test(name)) return false;
    if (/^(Readonly)?Array$/.test(name)) this.describe(args[0], `${path} > each`, side, within);
    else if (name === 'Promise') this.describe(args[0], `${path} > awaited`, side, within);
    // A type's own parameter is named as its author likes.
    else if (name.includes('.') || name.replace('Readonly', '') in globalThis)
      this.facts.push(`${path} = ${name}`);
    return true;
  }
}

/** What an entry of the package exports, and the shape of each. */
export function exportFacts(declarations: Declarations, entry: string, file: string) {
  const types = new TypeFacts(declarations, true);
  for (const name of declarations.exportsOf(file)) {
    const path = `export ${entry} > ${name}`;
    types.facts.push(path);
    for (const { node, file: its } of declarations.find(name, file)) {
      const type = { node: node.id.typeAnnotation?.typeAnnotation ?? node.typeAnnotation ?? node, file: its };
      const members = /Interface|TypeAlias/.test(node.type) && declarations.membersOf(type);
      // Whether a type is given or read shows only where it is used.
      if (members) types.facts.push(...members.map((member) => `${path} > ${member.name}`));
      else types.describe(type, path, 'read');
    }
  }
  return types.facts;
}

/** What each command prints for `--json`, from `JsonOutputs`. */
export function jsonFacts(declarations: Declarations, file: string) {
  const types = new TypeFacts(declarations, false);
  for (const { name, type } of declarations.membersOf(declarations.find('JsonOutputs', file)[0]))
    types.describe(type, `json closebell ${name}`, 'read');
  return types.facts;
}
