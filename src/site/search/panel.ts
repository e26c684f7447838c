// Brings components/page/SearchPanel.astro to life: in the dialog, on the search page and on the 404 page.
import { count } from '../../model/labels.ts';
import { filterControls, passes, readFilters } from './filters.ts';
import { type Filters, findText } from './full-text.ts';
import { findNames, type NameHit } from './match.ts';
import { loadNames } from './names.ts';
import { isAddress, parseQuery } from './query.ts';
import { nameGroup, textGroup } from './results.ts';

export interface PanelOptions {
  /** How many names to show before the text matches. */
  names: number;
  /** Read the query and filters from the address, and keep them there. */
  inAddress?: boolean;
}

/** Names answer each key at once; text waits for a pause, as each search may fetch files. */
const TEXT_DELAY_MS = 120;

function listenForKeys(root: HTMLElement, input: HTMLInputElement, results: HTMLElement): void {
  root.addEventListener('keydown', (event) => {
    const stops = [input, ...results.querySelectorAll<HTMLElement>('a, button:not([hidden])')];
    const at = stops.indexOf(event.target as HTMLElement);
    if (at < 0 || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      stops[at + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
    } else if (/^(\S|Backspace)$/.test(event.key)) {
      input.focus();
    }
  });
}

function writeAddress(query: string, filters: Filters): void {
  const parameters = String(new URLSearchParams({ ...(query ? { q: query } : {}), ...filters }));
  history.replaceState(null, '', parameters ? `?${parameters}` : location.pathname);
}

export function mountPanel(root: HTMLElement, options: PanelOptions): void {
  const part = <T extends HTMLElement>(selector: string): T => root.querySelector(selector) as T;
  const input = part<HTMLInputElement>('input');
  const status = part('.search-status');
  const results = part('[data-search-results]');
  const initial = new URLSearchParams(options.inAddress ? location.search : '');
  if (options.inAddress) input.value = initial.get('q') ?? input.value;
  let controls: HTMLSelectElement[] | undefined;
  let latest = 0;
  /** Enter was pressed before the results for the text in the box had come. */
  let openWhenReady = false;
  let ready = false;

  const openFirst = (): void => {
    const first = results.querySelector('a');
    if (!openWhenReady || !ready || !first) return;
    openWhenReady = false;
    first.click();
  };

  async function searchNames(query: string): Promise<NameHit[]> {
    const { pages, terms } = await loadNames();
    if (!controls) {
      controls = filterControls(pages, initial);
      part('.search-filters').append(...controls);
    }
    const filters = readFilters(controls);
    return findNames(terms, parseQuery(query), (page) => passes(page, filters));
  }

  async function search(textDelay: number): Promise<void> {
    const run = ++latest;
    const query = input.value.trim();
    const { name } = parseQuery(query);
    let failed = false;
    const giveUp = (error: unknown): never[] => {
      console.error(error);
      failed = true;
      return [];
    };
    ready = false;
    openWhenReady = false;
    results.ariaBusy = 'true';
    if (query && !controls) status.textContent = 'Searching…';

    const names = await searchNames(query).catch(giveUp);
    const nameRows = await nameGroup(names, name, options.names);
    if (run !== latest) return;
    const filters = readFilters(controls ?? []);
    const wanted = query !== '' || Object.keys(filters).length > 0;
    if (options.inAddress) writeAddress(query, filters);
    results.replaceChildren(nameRows ?? '');
    ready = true;
    openFirst();
    status.textContent = wanted ? 'Searching…' : '';

    await new Promise((resolve) => setTimeout(resolve, textDelay));
    if (run !== latest) return;
    const text = wanted
      ? await findText(isAddress(query) && names.length > 0 ? name : query, filters).catch(giveUp)
      : [];
    if (run !== latest) return;
    const textRows = await textGroup(text, names.slice(0, options.names)).catch((error) => void giveUp(error));
    if (run !== latest) return;
    results.append(textRows ?? '');
    results.ariaBusy = 'false';
    openFirst();
    if (failed)
      status.textContent = 'Part of the search index could not be loaded. Check the connection and try again.';
    else if (wanted) status.textContent = describe(names.length, text.length, filters);
  }

  input.addEventListener('input', () => search(TEXT_DELAY_MS));
  part('.search-filters').addEventListener('change', () => search(0));
  part('form').addEventListener('submit', (event) => {
    event.preventDefault();
    openWhenReady = true;
    openFirst();
  });
  listenForKeys(root, input, results);
  search(0);
}

function describe(names: number, pages: number, filters: Filters): string {
  if (names + pages === 0) return `Nothing found${Object.keys(filters).length > 0 ? ' with these filters' : ''}.`;
  return [names > 0 && count(names, 'name'), pages > 0 && `text on ${count(pages, 'page')}`]
    .filter(Boolean)
    .join(', ')
    .replace(/^t/, 'T');
}
