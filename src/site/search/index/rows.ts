// The rows of every table that is looked up by a name or a number.
import { numberOf } from '../../../model/literals.ts';
import { unpackLines } from '../lines.ts';
import { stemsOf } from '../words.ts';
import { type Code, KEYS, type Manifest, type Rows } from './format.ts';
import type { IndexedPage } from './pages.ts';

export type NameTables = { [Table in Exclude<keyof Rows, 'sentences' | 'concepts' | 'words'>]: Rows[Table][] };

/** A value that more plain constants share than this says nothing about any of them. */
const MAX_SHARING_A_VALUE = 5;
const IOCTL_NAME = /(?:^|_)(?:IOCTL|FSCTL)_/;
const ABOVE_ANY_WEIGHT = 100_000;
const MIN_IOCTL = 0x10000;

export function codeOf(name: string, value: string, kind: string): Code {
  if (kind === 'status' || kind === 'error' || kind === 'bugcheck' || kind === 'ioctl') return kind;
  return IOCTL_NAME.test(name) && !name.endsWith('_BASE') && Number(value) >= MIN_IOCTL ? 'ioctl' : 'other';
}

function addApi(tables: NameTables, page: IndexedPage, pageOf: Map<string, number>): void {
  const { api, number, popularity, areaReferrers = 0 } = page;
  if (!api) return;
  const { name, kind, value, aliases, constants } = api;
  const addNumber = (text: string, literal: string, code: Code, place: 'page' | 'member'): void => {
    if (numberOf(literal) !== undefined) tables.numbers.push([text, number, popularity, literal, code, place]);
  };
  const { declaredOnly } = api;
  tables.names.push(declaredOnly ? [name, number, popularity, 0, 1] : [name, number, popularity]);
  for (const alias of aliases) {
    tables.names.push(declaredOnly ? [alias, number, popularity, 1, 1] : [alias, number, popularity, 1]);
  }
  if (name.includes('::')) tables.labels.push([name, number, popularity]);
  if (value) addNumber(name, value, codeOf(name, value, kind), 'page');
  for (const constant of constants) tables.constants.push([constant, number, popularity]);
  // Of the many structures with one member, the likeliest describes it, and is of a much used header.
  const weight = Math.round(Math.sqrt(Math.max(popularity, 0) * areaReferrers));
  for (const [path = '', detail = '', isDescribed] of unpackLines(api.members)) {
    const asOwner = popularity < 0 ? popularity : weight + (isDescribed ? ABOVE_ANY_WEIGHT : 0);
    const typePage = pageOf.get(detail);
    if (constants.length > 0) addNumber(path, detail, codeOf(path, detail, 'other'), 'member');
    else if (typePage === undefined) tables.members.push([path, number, asOwner, name]);
    else tables.members.push([path, number, asOwner, name, typePage]);
  }
}

function addArticle({ labels, errors }: NameTables, { article, number, popularity }: IndexedPage): void {
  if (!article) return;
  const [file = '', folder = ''] = article.path.split('/').reverse();
  const title: Rows['labels'] = [article.title, number, popularity, folder];
  const fileName: Rows['labels'] = [file, number, popularity, folder];
  labels.push(title);
  if (file !== 'index' && KEYS.labels(fileName) !== KEYS.labels(title)) labels.push(fileName);
  for (const [error = '', entry = ''] of unpackLines(article.errors)) {
    const about = stemsOf(`${article.title} ${article.summary} ${entry}`).join(' ');
    errors.push([error, number, popularity, about, entry]);
  }
}

/** "Universal Serial Bus (USB)" also goes by either half. */
function addTechnology({ labels }: NameTables, { technology, number, popularity }: IndexedPage): void {
  if (!technology) return;
  const { title, slug } = technology;
  const [, spelledOut, abbreviation] = /^(.+) \((.+?)\)/.exec(title) ?? [];
  for (const label of new Set([title, slug, spelledOut, abbreviation])) {
    if (label) labels.push([label, number, popularity, '']);
  }
}

/** Leaves out what a record already shows under the same name. */
function addDefinitions(tables: NameTables, pages: IndexedPage[]): void {
  const apis = new Map(pages.flatMap(({ api }) => (api ? [[api.id, api]] : [])));
  const numbered = new Map(tables.numbers.map(([name, , , value]) => [name, Number(value)]));
  for (const { list, number, popularity } of pages) {
    for (const [name = '', value = '', kind = '', id = '', message] of unpackLines(list?.constants ?? '')) {
      const api = apis.get(id);
      const code = codeOf(name, value, kind);
      if (api?.name !== name && !api?.constants.includes(name)) {
        tables.constants.push([name, number, popularity, value, code]);
      }
      if (message) tables.messages.push([name, number, message]);
      if (numbered.get(name) !== Number(value)) {
        tables.numbers.push([name, number, popularity, value, code, 'definition']);
      }
    }
  }
}

function withoutCommonValues(numbers: Rows['numbers'][]): Rows['numbers'][] {
  const isPlain = ([, , , , code, place]: Rows['numbers']): boolean => code === 'other' && place !== 'page';
  // Most rows have one of a few literals, which are read once.
  const byLiteral = Map.groupBy(numbers, ([, , , literal]) => literal).values();
  return [...Map.groupBy(byLiteral, ([row]) => row && KEYS.numbers(row)).values()].flatMap((groups) => {
    const sharing = groups.flat();
    const names = new Set(sharing.filter(isPlain).map(([name]) => name));
    return names.size > MAX_SHARING_A_VALUE ? sharing.filter((row) => !isPlain(row)) : sharing;
  });
}

export function nameTables(pages: IndexedPage[]): NameTables {
  const tables: NameTables = {
    names: [],
    constants: [],
    labels: [],
    members: [],
    numbers: [],
    messages: [],
    errors: [],
  };
  const pageOf = new Map(pages.flatMap(({ api, number }) => (api ? [[api.id, number]] : [])));
  const headers = new Set<string>();
  for (const page of pages) {
    const [slug, name, kind] = page.card;
    // A header with no APIs is found as its page of definitions.
    if ((kind === 'header' || kind === 'definitions') && !headers.has(slug)) {
      tables.names.push([name, page.number, 0], [slug, page.number, 0, 1]);
      headers.add(slug);
    }
    addApi(tables, page, pageOf);
    addArticle(tables, page);
    addTechnology(tables, page);
    if (page.demo) tables.labels.push([name, page.number, 0, '']);
  }
  addDefinitions(tables, pages);
  return { ...tables, numbers: withoutCommonValues(tables.numbers) };
}

const DEVICE_TYPE_LISTS = new Set(['wdm', 'devioctl', 'winioctl']);
/** The flags of a device's characteristics have the same prefix. They follow the types, and soon pass this. */
const MAX_DEVICE_TYPE = 0xff;

export function deviceTypes(pages: IndexedPage[]): Manifest['deviceTypes'] {
  const names: Manifest['deviceTypes'] = {};
  for (const { list } of pages) {
    for (const [name = '', value] of list && DEVICE_TYPE_LISTS.has(list.slug) ? unpackLines(list.constants) : []) {
      if (name.startsWith('FILE_DEVICE_') && Number(value) <= MAX_DEVICE_TYPE) names[Number(value)] ??= name;
    }
  }
  return names;
}
