import { GENERATED_NAME, stemOf } from '../clean/written-name.ts';
import type { Api } from './api.ts';

/** Titles each type by the name that people write. Its id stays, and the name that it was filed under is an alias. */
export function useWrittenNames(apis: Api[]): void {
  const taken = new Set(apis.map(({ header, name }) => `${header} ${name}`));
  for (const api of apis) {
    const written = api.copies.find(({ head }) => head.writtenName)?.head.writtenName;
    if (!written || written === api.name) continue;
    // Versions of a structure can all claim one typedef, and only their tags tell them apart.
    const isSameWord = GENERATED_NAME.test(api.name) || stemOf(written) === stemOf(api.name);
    if (taken.has(`${api.header} ${written}`) && !isSameWord) continue;
    taken.add(`${api.header} ${written}`);
    api.aliases = [...api.aliases.filter((alias) => alias !== written), api.name].sort();
    api.name = written;
  }
}
