import { unpack } from './packed.ts';
import { Player } from './player.ts';

for (const root of document.querySelectorAll<HTMLElement>('[data-demo]')) {
  new Player(root, unpack(JSON.parse(root.dataset.demo as string)));
}
