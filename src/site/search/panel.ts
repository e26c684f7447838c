// Brings components/page/SearchPanel.astro to life: in the dialog, on the search page and on the 404 page.
import { filterControls, readFilters } from './filters.ts';
import { type Answer, find } from './find/index.ts';
import { findText } from './full-text.ts';
import { type Filters, isAddress, parseQuery } from './query.ts';
import { button, indexGroup, type Search, textGroup } from './results.ts';
import { ioctlBox } from './rows.ts';
import { withIndex } from './site-index.ts';
import { describe, LOAD_FAILED } from './status.ts';

export interface PanelOptions {
  /** How many names to show before the text matches. */
  names: number;
  /** Read the query and filters from the address, and keep them there. */
  inAddress?: boolean;
}

/** A search fetches files, so it waits for a pause in typing: a short one for names, a longer one for text. */
const NAME_DELAY_MS = 60;
const TEXT_DELAY_MS = 300;
/** The text of a site of up to so many pages is searched whole at once. */
const SMALL_SITE = 7000;

/** What is found by words is a guess, and must leave the text matches in view. */
const PAGES_BY_WORDS = 5;

const NOTHING: Answer = { hits: [], isComplete: true, isAnswered: false };
const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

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
  const filterBar = part('.search-filters');
  const results = part('[data-search-results]');
  const initial = new URLSearchParams(options.inAddress ? location.search : '');
  if (options.inAddress) input.value = initial.get('q') ?? input.value;
  let controls: HTMLSelectElement[] | undefined;
  let isSmall = true;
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

  function searchIndex(query: string): Promise<Answer> {
    return withIndex((reader) => {
      isSmall = reader.manifest.pages <= SMALL_SITE;
      if (!controls) {
        controls = filterControls(reader.manifest, filterBar.dataset.kinds?.split(' ') ?? [], initial);
        filterBar.append(...controls);
      }
      return find(reader, query, options.names, readFilters(controls));
    });
  }

  async function search(isTyping: boolean): Promise<void> {
    const run = ++latest;
    const query = input.value.trim();
    let failed = false;
    const onError = (error: unknown): undefined => {
      console.error(error);
      failed = true;
      if (run === latest) status.textContent = LOAD_FAILED;
    };
    const finish = (message: string): void => {
      results.ariaBusy = 'false';
      status.textContent = failed ? LOAD_FAILED : message;
    };
    ready = false;
    openWhenReady = false;
    results.ariaBusy = 'true';
    if (query) status.textContent = 'Searching…';
    if (isTyping) await pause(NAME_DELAY_MS);
    if (run !== latest) return;

    const answer = (await searchIndex(query).catch(onError)) ?? NOTHING;
    if (run !== latest) return;
    const filters = readFilters(controls ?? []);
    const current: Search = { query, filters, listed: new Set(), onError };
    const atFirst = answer.hits[0]?.via === 'words' ? PAGES_BY_WORDS : options.names;
    const rows = await indexGroup(current, answer, atFirst).catch(onError);
    if (run !== latest) return;
    if (options.inAddress) writeAddress(query, filters);
    results.replaceChildren(rows ?? '', answer.ioctl ? ioctlBox(answer.ioctl) : '');
    ready = true;
    openFirst();

    const searchText = async (): Promise<HTMLElement | undefined> => {
      results.ariaBusy = 'true';
      status.textContent = 'Searching…';
      const words = isAddress(query) && answer.hits.length > 0 ? parseQuery(query).name : query;
      const text = await findText(words, filters, isSmall).catch(onError);
      if (run !== latest) return undefined;
      const textRows = text && (await textGroup({ ...current, query: words }, text).catch(onError));
      if (run !== latest) return undefined;
      results.append(textRows ?? '');
      finish(describe(answer, text, filters));
      openFirst();
      return textRows;
    };
    if (query === '' && Object.keys(filters).length === 0) return finish('');
    if (answer.isAnswered) {
      // Full-text search is many times the size of a search for a name, so here it is only offered.
      const offer = button('Search the text of all pages', async () => {
        input.focus();
        offer.remove();
        (await searchText())?.querySelector('a')?.focus();
      });
      results.append(offer);
      return finish(describe(answer, undefined, filters));
    }
    if (isTyping) await pause(TEXT_DELAY_MS);
    if (run === latest) await searchText();
  }

  input.addEventListener('input', () => search(true));
  filterBar.addEventListener('change', () => search(false));
  part('form').addEventListener('submit', (event) => {
    event.preventDefault();
    openWhenReady = true;
    openFirst();
  });
  listenForKeys(root, input, results);
  search(false);
}
