// The script of a page with demos. Their pictures are in the page, so a player is fetched only for one that is touched.
import { listenForCommands } from './commands.ts';
import { fitDemo } from './fit.ts';
import type { Player } from './player.ts';

async function fetchPlayer(root: HTMLElement): Promise<Player | undefined> {
  try {
    const traces = fetch(root.dataset.demo as string).then((response) => response.json());
    const [{ playerOf }, packed] = await Promise.all([import('./fetched-player.ts'), traces]);
    return playerOf(root, packed);
  } catch {
    const notice = root.querySelector('.demo-notice') as HTMLElement;
    notice.textContent = 'This demo could not be loaded. Check your connection, and reload the page.';
    return undefined;
  }
}

function playOnDemand(root: HTMLElement): void {
  let fetching: Promise<Player | undefined> | undefined;
  const player = (): Promise<Player | undefined> => {
    fetching ??= fetchPlayer(root);
    return fetching;
  };
  root.addEventListener('pointerover', player);
  root.addEventListener('focusin', player);
  listenForCommands(root, async (command) => (await player())?.obey(command));
}

for (const root of document.querySelectorAll<HTMLElement>('[data-demo]')) {
  fitDemo(root);
  playOnDemand(root);
}
