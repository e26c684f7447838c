import { Player } from './player.ts';

for (const root of document.querySelectorAll<HTMLElement>('[data-demo]')) {
  new Player(root, JSON.parse(root.dataset.demo as string));
}
