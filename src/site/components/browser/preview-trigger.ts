/** A pointer that only passes over a link fetches nothing. */
const DELAY_MS = 300;
/** The page of an API, or a constant's row. A docset's links name files, so none of them is previewed. */
const PREVIEWED = /\/api\/[^/]+\/[^/.]+\/(?:#.*)?$|\/constants\/.+\/#./;

/** Loads the code for previews when a linked name is first pointed at or focused. */
export function listenForPreviews(): void {
  let timer: number | undefined;
  const start = ({ target }: Event): void => {
    clearTimeout(timer);
    const link = (target as Element).closest<HTMLAnchorElement>('main a[href^="/"]:not(nav a, .demo a)');
    if (!link || !PREVIEWED.test(link.href) || link.pathname === location.pathname) return;
    timer = window.setTimeout(async () => (await import('./preview.ts')).showPreview(link), DELAY_MS);
  };
  document.addEventListener('pointerover', (event) => event.pointerType !== 'touch' && start(event));
  document.addEventListener('focusin', start);
}
