import { recordSchema } from '../../../src/model/record.ts';
import { normalize } from '../../../src/normalize/index.ts';
import { folder, page } from '../support.ts';

export const BASICS = `typedef unsigned long ULONG;
typedef unsigned char UCHAR;
typedef long NTSTATUS;
typedef void *PVOID;
#define CTL_CODE(Type, Function, Method, Access) (((Type) << 16) | ((Access) << 14) | ((Function) << 2) | (Method))
`;

const described = (title, word, names) =>
  `## -${title}\n\n${names.map((name) => `### -${word} ${name}\n\nAll about ${name.split(/[ :]/)[0]}.\n`).join('\n')}`;

export const functionPage = (name, parameters, rest = '', meta = {}) =>
  page(`NF:kettle.${name}`, `${rest}\n\n${described('parameters', 'param', parameters)}`, meta);
export const structPage = (name, fields, rest = '') =>
  page(`NS:kettle.${name}`, `${rest}\n\n${described('struct-fields', 'field', fields)}`);
export const enumPage = (name, constants) => page(`NE:kettle.${name}`, described('enum-fields', 'field', constants));

/** Normalizes editions, each a list of pages, with a folder of headers. */
export async function withHeaders(headers, ...editions) {
  const sources = editions.map((pages, index) => ({
    path: folder(Object.fromEntries(pages.map((text, number) => [`${number}.md`, text])), `edition${index}`),
    date: `${2030 - index}-01-01`,
  }));
  return outcomeOf([...sources, { path: folder(headers, 'inc'), include: 'named' }]);
}

/** Normalizes one header as the only source. */
export const fromHeader = (code) => outcomeOf([{ path: folder({ 'kettle.h': code }, 'inc') }]);

async function outcomeOf(inputs) {
  const result = await normalize(inputs, { audit: true });
  const records = result.records.map((record) => recordSchema.parse(record));
  return {
    ...result,
    record: records.find(({ declaredOnly }) => !declaredOnly),
    named: (name) => records.find((record) => record.name === name),
    lists: Object.fromEntries(result.constantLists.map(({ slug, json }) => [slug, JSON.parse(json)])),
    kinds: result.report.flaws.map(({ kind }) => kind),
  };
}

export const withHeader = (code, ...editions) => withHeaders({ 'kettle.h': BASICS + code }, ...editions);
