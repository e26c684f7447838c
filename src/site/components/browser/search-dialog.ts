const NAMES_IN_DIALOG = 10;

function isShortcut(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey) return event.key.toLowerCase() === 'k' && !event.altKey && !event.shiftKey;
  const typing = (event.target as Element).closest('input, textarea, select, [contenteditable]');
  return event.key === '/' && !typing;
}

/** Opens the dialog, or goes to the search box of a page that has its own. */
export function listenForSearch(): void {
  const dialog = document.querySelector<HTMLDialogElement>('#search-dialog');
  const panel = document.querySelector<HTMLElement>('.search-panel');
  const input = panel?.querySelector('input');
  if (!panel || !input) return;
  let mounted = false;

  const open = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (dialog && !dialog.open) dialog.showModal();
    input.focus();
    input.select();
    if (!dialog || mounted) return;
    // Until this arrives, Enter submits the form to the search page.
    const { mountPanel } = await import('../../search/panel.ts');
    if (!mounted) mountPanel(panel, { names: NAMES_IN_DIALOG });
    mounted = true;
  };

  addEventListener('keydown', (event) => {
    if (isShortcut(event)) open(event);
    // A search box would use the first Escape to clear itself.
    if (event.key === 'Escape' && dialog?.open) {
      event.preventDefault();
      dialog.close();
    }
  });
  document.querySelector<HTMLElement>('.open-search')?.addEventListener('click', (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) open(event);
  });
  dialog?.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey) return;
    if (event.target === dialog || (event.target as Element).closest('a, [data-close]')) dialog.close();
  });
}
