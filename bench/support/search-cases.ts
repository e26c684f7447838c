// Queries drawn from the records, each with a test of whether a result is right for it.
import type { Listings } from '../../src/site/search/index/pages.ts';
import { unpackLines } from '../../src/site/search/lines.ts';
import type { Result } from '../../src/site/search/result.ts';
import { Dice } from './dice.ts';

export interface Case {
  query: string;
  isRight: (result: Result) => boolean;
}

export interface Suite {
  title: string;
  /** A right result must be among so many. */
  first: number;
  cases: Case[];
}

const SAMPLE = 200;

export function drawSuites({ apis, constantLists }: Listings, seed: number): Suite[] {
  const dice = new Dice(seed);
  const suite = <Item>(title: string, first: number, items: Item[], toCase: (item: Item) => Case): Suite => {
    const left = [...items];
    const drawn = Array.from({ length: SAMPLE }).flatMap(() => left.splice(dice.below(left.length), 1));
    return { title, first, cases: drawn.map(toCase) };
  };
  const withSlip = (name: string): string => {
    const at = dice.below(name.length - 1);
    const [a, b] = [name.charAt(at), name.charAt(at + 1)];
    return name.slice(0, at) + dice.pick([b, `q${b}`, `${a}${a}${b}`, `${b}${a}`]) + name.slice(at + 2);
  };

  const byId = new Map(apis.map((api) => [api.id, api]));
  /** Some names belong to several pages, and any of them is right. */
  const named = (name: string, query = name): Case => ({
    query,
    isRight: ({ id, kind, title, path }) => {
      const api = kind === 'definitions' ? undefined : byId.get(id);
      return (
        title === name ||
        title.toLowerCase() === query ||
        Boolean(api?.aliases.includes(name)) ||
        path.endsWith(`#member-${name}`)
      );
    },
  });
  const names = apis.map(({ name }) => name);
  const aliases = apis.flatMap((api) => api.aliases);
  const defined = constantLists.flatMap(({ constants }) => unpackLines(constants));
  const constants = [...apis.flatMap((api) => api.constants), ...defined.map(([name = '']) => name)];
  const isCode = (kind?: string): boolean => kind === 'status' || kind === 'bugcheck';
  const codes = new Map([
    ...defined.filter(([, , kind]) => isCode(kind)).map(([name = '', value]) => [name, Number(value) >>> 0] as const),
    ...defined
      .filter(([name = '', value]) => /^(IOCTL|FSCTL)_/.test(name) && Number(value) > 0xffff)
      .map(([name = '', value]) => [name, Number(value)] as const),
    ...apis
      .filter(({ kind, value }) => value && (kind === 'ioctl' || isCode(kind)))
      .map(({ name, value }) => [name, Number(value)] as const),
  ]);
  const pasted = (value: number): string => {
    const digits = value.toString(16).padStart(8, '0');
    const short = `0x${value.toString(16).toUpperCase()}`;
    return dice.pick([`0x${digits}`, short, digits, value > 0xffff ? String(value | 0) : short]);
  };
  const members = apis.flatMap((api) =>
    api.constants.length > 0
      ? []
      : unpackLines(api.members).flatMap(([path = '']) => (/^[\w.]+$/.test(path) ? [{ api, path }] : [])),
  );
  const leafOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

  return [
    suite('Name', 1, names, (name) => named(name)),
    suite('Name in lower case', 1, names, (name) => named(name, name.toLowerCase())),
    suite('Name with one slip', 1, names, (name) => named(name, withSlip(name))),
    suite(
      'Callback role name',
      1,
      aliases.filter((alias) => /^Evt[A-Z]/.test(alias)),
      (name) => named(name),
    ),
    suite('Any alias', 1, aliases, (name) => named(name)),
    suite('Constant', 2, [...new Set(constants)], (name) => named(name)),
    suite('Status code, IOCTL or bug check by number', 2, [...codes], ([name, value]) => named(name, pasted(value))),
    suite('Member with its structure', 2, members, ({ api, path }) => ({
      query: `${api.name}${dice.pick(['.', '->'])}${path}`,
      isRight: ({ title }) => title === `${api.name}.${path}`,
    })),
    suite('Member alone', 2, members, ({ path }) => ({
      query: leafOf(path),
      isRight: (result) => result.path.includes('#member-') && leafOf(result.title) === leafOf(path),
    })),
  ];
}

interface Task {
  query: string;
  pages: string[];
}

export function taskSuite(title: string, tasks: Task[], filesOf: (id: string) => string[], { apis }: Listings): Suite {
  const aliasesOf = new Map(apis.map(({ id, aliases }) => [id, aliases]));
  const cases = tasks.map(({ query, pages }): Case => {
    const isRight = ({ id, title }: Result): boolean =>
      [id, title, ...(aliasesOf.get(id) ?? []), ...filesOf(id)].some((name) => pages.includes(name));
    return { query, isRight };
  });
  return { title, first: 3, cases };
}
