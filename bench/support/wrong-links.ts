// Signs of a wrong link. They go by the records alone, and share no code with the linker.
import type { ApiRecord } from '../../src/model/record.ts';
import type { FoundLink, Page, Reference } from './record-links.ts';

type Sign = (link: FoundLink, reference: Reference) => boolean | undefined;

const PLAIN_WORD = /^[A-Z][a-z]+$/;

const isRetired = ({ notices }: ApiRecord): boolean => notices.some(({ kind }) => kind === 'retired');
const isDescribed = (api: ApiRecord): boolean => !isRetired(api) && !api.declaredOnly;
const interfaceOf = (api?: ApiRecord): string => api?.name.split('::')[0] ?? '';
const isMethodCalled = (label: string, target?: ApiRecord): boolean => target?.name.endsWith(`::${label}`) === true;

const retiredNamesake: Sign = ({ page, target }, { named }) =>
  target &&
  isRetired(target) &&
  page.api?.header !== target.header &&
  named(target.name).some((other) => other.kind !== 'rule' && !isRetired(other));

const otherTwin: Sign = ({ label, target }, { named }) =>
  /^(?:Zw|Nt)[A-Z]/.test(label) &&
  target?.name === (label.startsWith('Zw') ? 'Nt' : 'Zw') + label.slice(2) &&
  named(label).some(isDescribed);

const frontPage: Sign = ({ label, href }) =>
  /\.microsoft\.com(?:\/en-us)?\/windows-hardware\/drivers(?:\/ddi)?(?:\/|\/index)?$/.test(href) &&
  !/documentation|docs|reference|kit|wdk|center|^http/i.test(label);

/** A method's own page may name its namesake, and within a header the author is trusted to tell interfaces apart. */
const otherMethod: Sign = ({ page: { api }, label, target }, { named }) => {
  const [own] = named(`${interfaceOf(api)}::${label}`);
  if (!own || !target || own === api || target.name === own.name || label === interfaceOf(api)) return false;
  const isVersion = interfaceOf(target).replace(/\d+$/, '') === interfaceOf(api).replace(/\d+$/, '');
  return isVersion || target.header !== api?.header || !target.name.includes('::');
};

const otherModelsRule: Sign = ({ page: { api }, place, label, target }, { named }) => {
  if (!api || !/^(?:wdm|ntddk|ntifs)\.h$/.test(api.header) || target?.kind !== 'rule') return false;
  if (place !== 'rules') return named(label).some(({ kind }) => kind === 'function');
  const isBare = api.requirements.ddiCompliance?.split(/, */).includes(label);
  return isBare && !target.id.startsWith('rules-wdm/') && named(label).some(({ id }) => id.startsWith('rules-wdm/'));
};

/** No page of the same source folder links to that header by a name that is no plain word. */
const plainWord: Sign = ({ page, label, target }, { links }) => {
  if (!target || !PLAIN_WORD.test(label) || !isMethodCalled(label, target)) return false;
  const folderOf = ({ sources }: Page): string | undefined => sources[0]?.file.split('/')[0];
  const isRelated = (other: FoundLink): boolean =>
    other.target?.header === target.header && !PLAIN_WORD.test(other.label) && folderOf(other.page) === folderOf(page);
  return page.api?.header !== target.header && !links.some(isRelated);
};

const leavesUnreported: Sign = ({ page, label, href }, { named, report }) =>
  /^https:\/\/(?:learn|docs|msdn)\.microsoft\.com/.test(href) &&
  /_|::|^(?:[A-Z][a-z]+){3}/.test(label) &&
  page.api?.name !== label &&
  named(label).some((api) => isDescribed(api) && api.header) &&
  !report.flaws.some(
    ({ file, message }) => page.sources.some((source) => source.file === file) && message.includes(`"${label}"`),
  );

export const WRONG_LINKS: Record<string, Sign> = {
  'A retired page, though its name has a current one': retiredNamesake,
  'The Nt or Zw twin of a name that has a page': otherTwin,
  'A front page for a term': frontPage,
  "A namesake of the page's own method": otherMethod,
  "Another driver model's rule from a WDM page": otherModelsRule,
  "A stranger's method for a plain word": plainWord,
  'Off the site for a name that has a page, with no flaw': leavesUnreported,
};
