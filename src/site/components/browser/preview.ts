// A card with what a linked page says first. It is read from that page, which the browser then has for the click.
import { pageWith } from './moved-anchors.ts';
import styles from './preview.css?inline';

const MAX_LINES = 14;
const MAX_TEXT = 320;
/** Leaves time to move from the link onto the card. */
const GRACE_MS = 200;
const GAP_PX = 6;

const pages = new Map<string, Promise<Document | undefined>>();
const card = document.createElement('div');
card.id = 'link-preview';
card.role = 'tooltip';
card.hidden = true;
document.head.append(element('style', styles));
document.querySelector('main')?.append(card);
let owner: HTMLAnchorElement | undefined;

function element(name: string, text: string): HTMLElement {
  return Object.assign(document.createElement(name), { textContent: text });
}

async function fetchPage(path: string): Promise<Document | undefined> {
  try {
    const response = await fetch(path);
    if (response.ok) return new DOMParser().parseFromString(await response.text(), 'text/html');
  } catch {
    // The link works without a preview, and the next one tries again.
  }
  pages.delete(path);
  return undefined;
}

function pageAt(path: string): Promise<Document | undefined> | undefined {
  if (!pages.has(path)) pages.set(path, fetchPage(path));
  return pages.get(path);
}

const textOf = (node: Element | null | undefined): string => node?.textContent.replace(/\s+/g, ' ').trim() ?? '';
const clipped = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

/** A member, a parameter or a constant. */
function entryParts(entry: Element): HTMLElement[] {
  const facts = entry.querySelectorAll(':scope > :is(a, span, small), :scope > dt > *');
  return [
    element('pre', Array.from(facts, textOf).join('  ')),
    element('p', clipped(textOf(entry.querySelector('dd, p')))),
  ];
}

function pageParts(page: Document): HTMLElement[] {
  const summary = page.querySelector('meta[name=description]')?.getAttribute('content') ?? '';
  const lines = page.querySelector('.signature > .code > pre')?.textContent.split('\n') ?? [];
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), '  …'] : lines;
  // A signature that its page warns about is not shown without the warning.
  const isDoubted = page.querySelector('.alert + .signature') !== null;
  const warnings = Array.from(page.querySelectorAll('.badges .deprecated'), textOf);
  const facts = Array.from(page.querySelectorAll('.glance > div'), (row) =>
    Array.from(row.children, textOf).join(': '),
  );
  return [
    element('b', [textOf(page.querySelector('h1')), ...warnings].join(' · ')),
    element('p', summary),
    element('pre', isDoubted ? '' : shown.join('\n')),
    element('small', facts.join(' · ')),
  ];
}

async function partsFor({ pathname, hash }: HTMLAnchorElement): Promise<HTMLElement[]> {
  const id = decodeURIComponent(hash.slice(1));
  const first = await pageAt(pathname);
  const other = first && id ? pageWith(first, id)?.getAttribute('href') : undefined;
  const page = other ? await pageAt(other) : first;
  const entry = page?.getElementById(id);
  if (entry?.matches('.entries > div, .constant-list > li')) return entryParts(entry);
  return page?.querySelector('.glance') ? pageParts(page) : [];
}

const isWanted = (link: HTMLAnchorElement): boolean => link.matches(':hover, :focus-visible');

function hide(): void {
  owner?.removeAttribute('aria-describedby');
  owner = undefined;
  card.hidden = true;
}

function place(link: HTMLAnchorElement): void {
  const { left, top, bottom } = link.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  card.style.left = '0';
  const { offsetWidth: width, offsetHeight: height } = card;
  const isAbove = bottom + GAP_PX + height > clientHeight && top > height + GAP_PX;
  card.style.left = `${scrollX + Math.max(GAP_PX, Math.min(left, clientWidth - width - GAP_PX))}px`;
  card.style.top = `${scrollY + (isAbove ? top - height - GAP_PX : bottom + GAP_PX)}px`;
}

export async function showPreview(link: HTMLAnchorElement): Promise<void> {
  if (!isWanted(link)) return;
  const parts = (await partsFor(link)).filter((part) => part.textContent);
  if (parts.length === 0 || !isWanted(link)) return;
  hide();
  owner = link;
  link.setAttribute('aria-describedby', card.id);
  card.replaceChildren(...parts);
  card.hidden = false;
  place(link);
}

for (const type of ['pointerout', 'focusout']) {
  document.addEventListener(type, () => {
    setTimeout(() => owner && !isWanted(owner) && !card.matches(':hover') && hide(), GRACE_MS);
  });
}
addEventListener('keydown', ({ key }) => key === 'Escape' && hide());
addEventListener('pagehide', hide);
