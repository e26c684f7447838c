import type { Comment, Declaration, DeclaredMember } from '../facts.ts';
import { MAX_MEMBERS, MAX_NESTING, Unreadable } from '../limits.ts';
import { formatInteger } from '../parse/integers.ts';
import { extentOf } from '../parse/layout.ts';
import type { Comments } from '../text/comments.ts';
import { type Body, bodyOf, type Item, resolve, type Statement, type Type } from '../tree.ts';
import { branchesOf, branchesOfMember, conditionOf } from './branches.ts';
import { describeFunction, firstTokenOf, functionOf } from './functions.ts';
import { macrosIn, nameOf, printStatement, printType } from './print.ts';

function elementOf(type: Type): Type {
  let element = resolve(type);
  while (element.kind === 'array') element = resolve(element.of);
  return element;
}

const MAX_OPEN_DEPTH = 4;
/** A last member with such a name only fills the structure up. */
const FILLER = /reserved|spare|unused|pad|rsvd|dummy/i;

/** Whether it ends in an array of one or no element, which C uses for one of any length. */
function endsOpen(body: Body, depth = 0, seen = new Set<Body>()): boolean {
  if (depth > MAX_OPEN_DEPTH || seen.has(body)) return false;
  seen.add(body);
  const { kind, fields } = body;
  return (kind === 'union' ? fields : fields.slice(-1)).some(({ item }) => {
    const type = resolve(item.type);
    if (type.kind !== 'array') return type.kind === 'body' && endsOpen(type.body, depth + 1, seen);
    return type.length !== undefined && type.length <= 1 && !FILLER.test(item.name?.text ?? '');
  });
}

function membersOf(whole: Body, comments: Comments): Pick<Declaration, 'members' | 'mentions'> {
  const members: DeclaredMember[] = whole.enumerators.map(({ name, value }) => ({
    name: nameOf(name),
    value: formatInteger(value),
    condition: conditionOf(branchesOf(name)),
    comment: comments.of(name, name),
  }));
  const mentions = new Set<string | undefined>();
  let visited = 0;
  const visit = (body: Body, prefix: string, start: number | undefined, depth: number, isLent: boolean): void => {
    for (const { item, bits, bitOffset, offset: inner } of body.fields) {
      if (++visited > MAX_MEMBERS || depth > MAX_NESTING)
        throw new Unreadable(`This structure has more than ${MAX_MEMBERS} members, or holds itself.`);
      const { specifiers } = item;
      const offset = start === undefined || inner === undefined ? undefined : start + inner;
      const name = item.name && prefix + nameOf(item.name);
      const size = extentOf(item.type)?.size;
      const width = size === undefined || Number.isNaN(bits) ? undefined : bits;
      const condition = conditionOf(branchesOfMember({ specifiers, items: [item] }));
      const [macro] = macrosIn(item.name ? [item.name] : []);
      const comment = comments.of(firstTokenOf(item), item.name, 'member');
      const origin = { condition, macro, comment, ...(isLent && { isLent }) };
      if (name) members.push({ name, type: printType(item), offset, size, bits: width, bitOffset, ...origin });
      const nested = name && !specifiers.body ? undefined : bodyOf(elementOf(item.type));
      mentions
        .add(macro)
        .add(nested?.tag?.text)
        .add(name ? undefined : specifiers.typeName?.text);
      if (nested) visit(nested, name ? `${name}.` : prefix, offset, depth + 1, isLent || !specifiers.body);
    }
  };
  visit(whole, '', 0, 0, false);
  return { members, mentions: [...mentions].filter((name) => name !== undefined) };
}

function describeMethods(body: Body, owner: string, comments: Comments): Declaration[] {
  return body.statements
    .flatMap(({ items }) => items)
    .flatMap((item) => {
      const signature = resolve(item.type);
      const isMethod = item.name && signature.kind === 'function' && !item.specifiers.isTypedef;
      return isMethod && item.name ? [describeFunction(item, item.name, signature, comments, owner)] : [];
    });
}

const namesOf = (items: Item[]): string[] => items.flatMap(({ name }) => (name ? [nameOf(name)] : []));

function commentOf({ specifiers: { tokens }, items }: Statement, comments: Comments): Comment | undefined {
  return comments.of(tokens[0], items.at(-1)?.name ?? tokens.at(-1));
}

/** A structure, union, enumeration or interface, defined in this statement or only given another name by it. */
function describeBody(statement: Statement, body: Body, plain: Item | undefined, comments: Comments): Declaration[] {
  const { specifiers, items } = statement;
  const isDefinedHere = specifiers.body === body;
  const typedefs = specifiers.isTypedef ? items : [];
  const tag = isDefinedHere || !specifiers.typeName ? body.tag?.text : undefined;
  const [name, ...aliases] = new Set([...namesOf(plain ? [plain] : []), ...(tag ? [tag] : []), ...namesOf(typedefs)]);
  if (!name) return body.kind === 'enum' ? describeLooseConstants(statement, body, comments) : [];
  const definition = !isDefinedHere && body.origin ? `${printStatement(body.origin)};\n\n` : '';
  const declaration: Declaration = {
    kind: body.kind,
    name,
    ...(aliases.length > 0 && { aliases }),
    line: statement.line,
    syntax: `${definition}${printStatement(statement)};`,
    comment: (tag && body.origin && commentOf(body.origin, comments)) || commentOf(statement, comments),
    ...membersOf(body, comments),
    variableSize: endsOpen(body) || undefined,
    size: plain ? extentOf(plain.type)?.size : tag ? body.extent?.size : undefined,
    target: isDefinedHere ? undefined : specifiers.typeName?.text,
    base: body.base,
  };
  return [declaration, ...(isDefinedHere ? describeMethods(body, name, comments) : [])];
}

function describeLooseConstants(statement: Statement, { enumerators }: Body, comments: Comments): Declaration[] {
  const syntax = enumerators.length <= 50 ? `${printStatement(statement)};` : undefined;
  return enumerators.map(({ name, value }) => ({
    kind: 'constant',
    name: nameOf(name),
    line: name.line,
    syntax: syntax ?? `enum { ${nameOf(name)} };`,
    value: formatInteger(value),
    comment: comments.of(name, name),
  }));
}

function describeTypedef(statement: Statement, items: Item[], comments: Comments): Declaration[] {
  const [name, ...aliases] = namesOf(items);
  const [first] = items;
  if (!name || !first) return [];
  const isPlain = first.tokens.length === 1;
  const { type, typeName } = statement.specifiers;
  const arePointers = items.every(({ tokens }) => tokens.some(({ text }) => text === '*'));
  return [
    {
      kind: 'typedef',
      name,
      ...(aliases.length > 0 && { aliases }),
      line: statement.line,
      syntax: `${printStatement(statement)};`,
      size: extentOf(first.type)?.size,
      comment: commentOf(statement, comments),
      target: isPlain ? typeName?.text : undefined,
      pointee: arePointers ? (typeName ?? (type.kind === 'tag' ? type.tag : undefined))?.text : undefined,
    },
  ];
}

/** Variables give nothing. */
export function describeStatement(statement: Statement, comments: Comments): Declaration[] {
  const { specifiers, items } = statement;
  const plain = specifiers.isTypedef ? items.find(({ type }) => bodyOf(type)) : undefined;
  const body = specifiers.body ?? (plain && bodyOf(plain.type));
  // An interface is named before it is defined, and that is no second declaration.
  if (body?.kind === 'interface' && !specifiers.body && plain?.name?.word === body.tag) return [];
  if (body) return describeBody(statement, body, plain, comments);

  const functions: Declaration[] = [];
  const others: Item[] = [];
  for (const item of items) {
    const signature = functionOf(item.type);
    if (signature && item.name && (specifiers.isTypedef || resolve(item.type) === signature))
      functions.push(describeFunction(item, item.name, signature, comments));
    else others.push(item);
  }
  return specifiers.isTypedef ? [...functions, ...describeTypedef(statement, others, comments)] : functions;
}
