// What a page fetches when one of its demos is first touched.
import { type PackedDemo, unpack } from './packed.ts';
import { Player } from './player.ts';

/** Every page shares a demo's traces, and says itself which names it marks. */
export function playerOf(root: HTMLElement, packed: PackedDemo): Player {
  return new Player(root, { ...unpack(packed), marked: root.dataset.marked?.split(' ') ?? [] });
}
