// node bench/links.ts RECORDS [SEED SOURCE...]: counts wrong links in a folder that `winref normalize` wrote.
// With a seed and the folders of its sources, it also draws automatic links to read.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { formatNumber } from '../src/model/labels.ts';
import { Dice } from './support/dice.ts';
import { printTable } from './support/measure.ts';
import { type FoundLink, readReference, withoutTags } from './support/record-links.ts';
import { WRONG_LINKS } from './support/wrong-links.ts';

const MAX_OF_A_KIND = 5;
const DRAWN = 100;
const CONTEXT_LENGTH = 70;

const [folder, seed, ...sourceFolders] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of normalized records.');
const reference = readReference(folder);

/** Records do not say who made a link, so it counts as automatic when no copy of its page has a link of that label, or may include one. */
function isAutomatic({ page, place, label, href }: FoundLink): boolean {
  if (place === 'signature') return true;
  if (place !== 'prose' || !/^[\w:]+$/.test(label) || !href.startsWith('/')) return false;
  const written = new RegExp(`${label}(?:[* ]|</\\w+>)*(?:</a>|\\]\\()`);
  const texts = page.sources.flatMap(({ source, file }) => {
    const root = sourceFolders.find((each) => basename(each) === source);
    return root && existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8').replaceAll('\\_', '_') : [];
  });
  const isIncluded =
    texts.some((text) => /\[!include/i.test(text)) &&
    !texts.some((text) => new RegExp(`\\b${label}\\b`).test(text.replace(/^---.*?\n---/s, '')));
  return !isIncluded && !texts.some((text) => written.test(text));
}

function describe({ page, place, label, href, index }: FoundLink): string {
  const before = withoutTags(page.html.slice(0, index ?? 0)).slice(-CONTEXT_LENGTH);
  const after = index === undefined ? `(${place})` : withoutTags(page.html.slice(index)).slice(label.length);
  return `${page.address} ${before}[${label}]${after.slice(0, CONTEXT_LENGTH / 2)} -> ${href}`.replace(/\s+/g, ' ');
}

function draw(dice: Dice): FoundLink[] {
  const left = [...reference.links];
  const drawn: FoundLink[] = [];
  while (drawn.length < DRAWN && left.length > 0)
    drawn.push(...left.splice(dice.below(left.length), 1).filter(isAutomatic));
  return drawn;
}

const kinds = Object.entries(WRONG_LINKS).map(([kind, isWrong]) => {
  return { kind, links: reference.links.filter((link) => isWrong(link, reference)) };
});
printTable([
  ['Links', formatNumber(reference.links.length)],
  ...kinds.map(({ kind, links }) => [kind, formatNumber(links.length)]),
]);
for (const { kind, links } of kinds.filter(({ links }) => links.length > 0))
  console.log(['', kind, ...links.slice(0, 4 * MAX_OF_A_KIND).map(describe)].join('\n'));
if (seed) console.log(['', 'Drawn at random', ...draw(new Dice(Number(seed))).map(describe)].join('\n'));
if (kinds.some(({ links }) => links.length > MAX_OF_A_KIND)) process.exitCode = 1;
