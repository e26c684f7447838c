import type { Declaration, DeclaredMember, Header } from '../../src/declarations/facts.ts';
import type { Answers, Shape } from './compiler.ts';

export type Subject = 'signatures' | 'members' | 'sizes' | 'offsets' | 'values';

/** Counts agreement by subject, and keeps every difference. */
export class Tally {
  readonly counts: Map<Subject, { compared: number; agreed: number }>;
  readonly differences: string[] = [];

  /** Other subjects are not counted. */
  constructor(subjects: Subject[]) {
    this.counts = new Map(subjects.map((subject) => [subject, { compared: 0, agreed: 0 }]));
  }

  add(subject: Subject, where: string, ours: unknown, theirs: unknown): void {
    const count = this.counts.get(subject);
    if (!count) return;
    count.compared++;
    if (String(ours) === String(theirs)) count.agreed++;
    else this.differences.push(`${subject}\t${where}\twinref: ${ours}\tclang: ${theirs}`);
  }
}

const isInline = (type = ''): boolean => /^(?:(?:const|volatile) )?(?:struct|union|enum)\b/i.test(type);

const qualified = ({ namespace, name }: Declaration): string => (namespace ? `${namespace}::${name}` : name);
const valueProbe = (name: string): string => `probe_value_${name.replaceAll('::', '_in_')}`;

/** One unit's declarations. Each type and value is put to clang as a line of C, so that spelling does not count. */
export class Comparison {
  private readonly types = new Map<string, number>();
  private readonly constants = new Set<string>();

  constructor(declarations: Declaration[]) {
    for (const declaration of declarations) {
      const { kind, value, returnType, parameters = [], members = [] } = declaration;
      if (kind === 'constant' && value) this.constants.add(qualified(declaration));
      for (const type of [returnType, ...[...parameters, ...members].map((each) => each.type)])
        if (type && !this.types.has(type)) this.types.set(type, this.types.size);
    }
  }

  get probes(): string {
    return [
      // A driver's headers leave this out, and the lists of error codes use it.
      'typedef unsigned long DWORD;',
      ...[...this.constants].map((name) => `const long long ${valueProbe(name)} = (long long)(${name});`),
      ...[...this.types].flatMap(([type, id]) => [
        `typedef __typeof__(${type}) probe_type_${id};`,
        `void probe_parameter_${id}(${type});`,
      ]),
    ].join('\n');
  }

  compare(header: Header, declaration: Declaration, answers: Answers, tally: Tally): void {
    const { kind, name, aliases = [], value, members = [] } = declaration;
    const where = `${header.file}:${declaration.line} ${name}`;
    const shapesIn = (all: Map<string, Shape[]>): Shape[] =>
      [name, ...aliases, `${name}W`].flatMap((each) => all.get(each) ?? []).filter(({ file }) => file === header.path);
    if (kind === 'constant' && value)
      compareValue(where, value, answers.values.get(valueProbe(qualified(declaration))), tally);
    if (kind === 'enum' && !declaration.target && !declaration.syntax.includes('\n\n'))
      for (const member of members)
        if (member.value) compareValue(`${where}.${member.name}`, member.value, answers.values.get(member.name), tally);
    if (kind === 'struct' || kind === 'union')
      this.compareRecord(where, declaration, shapesIn(answers.records)[0], answers, tally);
    if (kind === 'function' || kind === 'callback' || kind === 'method') {
      const parameters = declaration.parameters?.filter((each) => each.name !== '...') ?? [];
      const list = parameters.map((each) => `${this.canonical('parameter', each.type, answers)} ${each.name}`);
      const ours = `${this.canonical('type', declaration.returnType, answers)} (${list})`;
      const theirs = shapesIn(answers.functions).map(
        (shape) => `${shape.detail} (${shape.members.map((each) => `${each.type} ${each.name}`)})`,
      );
      // A function may be declared twice with other names, and a method overloaded.
      tally.add('signatures', where, ours, theirs.includes(ours) ? ours : theirs[0]);
    }
  }

  private compareRecord(
    where: string,
    { size, members = [] }: Declaration,
    shape: Shape | undefined,
    answers: Answers,
    tally: Tally,
  ): void {
    const inline = new Set(members.filter(({ type }) => isInline(type)).map(({ name }) => name));
    const line = (name: string, type?: string): string => (inline.has(name) ? name : `${type} ${name}`);
    const ours = members.map(({ name, type }) => line(name, this.canonical('type', type, answers)));
    const theirs = shape?.members.map(({ name, type }) => line(name, type));
    const first = ours.findIndex((each, index) => each !== theirs?.[index]);
    const from = first < 0 ? ours.length : first;
    tally.add('members', where, ours.slice(from, from + 2), theirs?.slice(from, from + 2));
    if (!shape) return;
    if (size !== undefined) tally.add('sizes', where, size, shape.detail);
    for (const member of members.filter(({ offset }) => offset !== undefined)) {
      const other = shape.members.find(({ name }) => name === member.name);
      tally.add('offsets', `${where}.${member.name}`, placeOf(member), other && `${other.bitOffset}:${other.bits}`);
    }
  }

  private canonical(use: 'type' | 'parameter', type: string | undefined, { values }: Answers): string {
    return values.get(`probe_${use}_${this.types.get(type ?? '')}`) ?? `?${type}`;
  }
}

function placeOf({ offset = 0, bitOffset = 0, bits = -1 }: DeclaredMember): string {
  return `${offset * 8 + bitOffset}:${bits}`;
}

/** Status and control codes are shown by their 32 bits, where C has a negative `int`. */
function compareValue(where: string, ours: string, theirs: string | undefined, tally: Tally): void {
  const bits = /^0x[89A-F]\w{7}$/.test(ours) && theirs?.startsWith('-') ? 32 : 64;
  tally.add('values', where, BigInt.asIntN(bits, BigInt(ours)), theirs);
}
