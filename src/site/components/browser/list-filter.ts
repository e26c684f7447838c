import { count } from '../../../model/labels.ts';

interface List {
  section: HTMLElement;
  rows: { row: HTMLElement; text: string }[];
  /** It is from another page of a long list, and shown only for its matches. */
  isBorrowed: boolean;
}

const input = document.querySelector<HTMLInputElement>('.list-filter input');
const status = document.querySelector('.list-filter [role=status]');
const lists = listsIn(document);
const otherPages = [...document.querySelectorAll<HTMLAnchorElement>('.pager.of-list a:not([aria-current])')];
let missingPages = otherPages.length;

/** `ReleaseHardware` should find `RELEASE_HARDWARE` too. */
function fold(text: string): string {
  return text.toLowerCase().replaceAll('_', '');
}

function listsIn(page: Document): List[] {
  return Array.from(page.querySelectorAll<HTMLElement>('[data-filtered]'), (list) => ({
    section: list.closest('section') ?? list,
    rows: Array.from(list.querySelectorAll('li'), (row) => ({ row, text: fold(row.textContent) })),
    isBorrowed: page !== document,
  }));
}

function filter(): void {
  const words = fold(input?.value ?? '').match(/\S+/g) ?? [];
  let shown = 0;
  for (const { section, rows, isBorrowed } of lists) {
    const before = shown;
    for (const { row, text } of isBorrowed && words.length === 0 ? [] : rows) {
      row.hidden = !words.every((word) => text.includes(word));
      if (!row.hidden) shown++;
    }
    section.hidden = shown === before;
  }
  const matches = count(shown, 'match', 'matches') + (missingPages > 0 ? ' on this page' : '');
  if (status) status.textContent = words.length > 0 ? matches : '';
}

async function fetchLists({ href }: HTMLAnchorElement): Promise<List[]> {
  const response = await fetch(href);
  if (!response.ok) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  for (const each of page.querySelectorAll('[id]')) each.removeAttribute('id');
  for (const link of page.querySelectorAll('a[href]'))
    link.setAttribute('href', new URL(link.getAttribute('href') ?? '', href).href);
  return listsIn(page);
}

/** A page that was opened from disk cannot fetch, and filters only its own rows. */
async function borrowOtherPages(): Promise<void> {
  const fetched = await Promise.all(otherPages.splice(0).map(fetchLists)).catch(() => []);
  if (fetched.length === 0) return;
  lists.push(...fetched.flat());
  document.querySelector('.paged')?.append(...fetched.flat().map(({ section }) => section));
  missingPages = 0;
  filter();
}

function update(): void {
  filter();
  borrowOtherPages();
}

input?.addEventListener('input', update);
// Going back restores the box's text without an input event.
addEventListener('pageshow', () => input?.value && update());
