/** Also read by the inline script in layouts/Page.astro. */
const STORAGE_KEY = 'winref-theme';

export function connectThemeButton(): void {
  const button = document.querySelector<HTMLButtonElement>('button.theme');
  if (!button) return;
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const isDark = (): boolean => (dataset.theme ? dataset.theme === 'dark' : system.matches);
  const show = (): void => {
    button.ariaPressed = String(isDark());
  };
  button.addEventListener('click', () => {
    const dark = !isDark();
    dataset.theme = dark ? 'dark' : 'light';
    show();
    try {
      // Choosing the system's theme goes back to following the system.
      if (dark === system.matches) localStorage.removeItem(STORAGE_KEY);
      else localStorage.setItem(STORAGE_KEY, dataset.theme);
    } catch {
      // Storage is blocked, so the choice lasts for this page.
    }
  });
  system.addEventListener('change', show);
  show();
}
