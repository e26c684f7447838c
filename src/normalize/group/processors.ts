// A structure such as CONTEXT has a page for each processor, all under one name.
import { withoutOverload } from '../page.ts';
import { slugify } from '../read/identity.ts';
import type { Api, PageFile } from './api.ts';

const X64 = /x64|amd64|x86.64/i;

/** Names such a page with its processor. That for x64, for which headers are read, keeps the plain name. */
export function withProcessorNames(files: PageFile[]): PageFile[] {
  const key = ({ source, head }: PageFile): string => `${source} ${head.header} ${head.name}`;
  const names = new Set(files.filter(({ head }) => head.processor).map(key));
  const byName = Map.groupBy(
    files.filter((file) => names.has(key(file))),
    key,
  );
  return files.map((file) => {
    const { name, processor } = file.head;
    if (!processor || X64.test(processor)) return file;
    const hasSibling = byName.get(key(file))?.some(({ head }) => head.processor !== processor);
    return hasSibling ? { ...file, head: { ...file.head, name: `${name} (${processor})` } } : file;
  });
}

/** Where no page has the plain name, the first of the others has its id. */
export function keepPlainIds(apis: Api[]): void {
  const taken = new Set(apis.map(({ id }) => id));
  for (const api of apis.filter(({ copies }) => copies[0]?.head.processor)) {
    const id = `${api.header}/${slugify(withoutOverload(api.name))}`;
    if (!taken.has(id)) api.id = id;
    taken.add(id);
  }
}
