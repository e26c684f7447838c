// What the reader asks of a demo. Kept apart from the player, so that nothing is lost while that is being fetched.

export type Command =
  { do: 'play' | 'back' | 'step' | 'refilter' } | { do: 'seek'; position: number } | { do: 'choose'; lane: number };

function clicked(target: HTMLElement): Command | undefined {
  const { action, choose, position } = target.closest<HTMLElement>('a,button,.demo-row')?.dataset ?? {};
  if (action) return { do: action as 'play' | 'back' | 'step' };
  if (position) return { do: 'seek', position: Number(position) };
  return choose ? { do: 'choose', lane: Number(choose) } : undefined;
}

export function listenForCommands(root: HTMLElement, obey: (command: Command) => void): void {
  root.addEventListener('click', ({ target }) => {
    const command = clicked(target as HTMLElement);
    if (command) obey(command);
  });
  root.addEventListener('input', ({ target }) => {
    const { type, valueAsNumber } = target as HTMLInputElement;
    obey(type === 'range' ? { do: 'seek', position: valueAsNumber } : { do: 'refilter' });
  });
}
