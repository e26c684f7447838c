import { count } from '../../../model/labels.ts';

const input = document.querySelector<HTMLInputElement>('.list-filter input');
const status = document.querySelector('.list-filter [role=status]');
const lists = Array.from(document.querySelectorAll<HTMLElement>('[data-filtered]'), (list) => ({
  section: list.closest('section') ?? list,
  rows: Array.from(list.querySelectorAll('li'), (row) => ({ row, text: fold(row.textContent) })),
}));

/** `ReleaseHardware` should find `RELEASE_HARDWARE` too. */
function fold(text: string): string {
  return text.toLowerCase().replaceAll('_', '');
}

function filter(): void {
  const words = fold(input?.value ?? '').match(/\S+/g) ?? [];
  let shown = 0;
  for (const { section, rows } of lists) {
    const before = shown;
    for (const { row, text } of rows) {
      row.hidden = !words.every((word) => text.includes(word));
      if (!row.hidden) shown++;
    }
    section.hidden = shown === before;
  }
  if (status) status.textContent = words.length > 0 ? count(shown, 'match', 'matches') : '';
}

input?.addEventListener('input', filter);
// Going back restores the box's text without an input event.
addEventListener('pageshow', () => input?.value && filter());
