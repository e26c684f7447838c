import { digest, Store } from '../../system/store.ts';
import type { Linked, LinkedOf } from '../collect/linked.ts';
import type { Group } from '../group/index.ts';
import type { Catalog } from '../link/catalog.ts';
import { originOf } from '../sources/editions.ts';
import { loadFile, type SourceFile } from '../sources/file.ts';
import type { Source } from '../sources/open.ts';
import { answersOf } from './answers.ts';
import type { MergeJob } from './jobs.ts';
import type { Run } from './run.ts';

interface MergeInput {
  sources: Source[];
  catalog: Catalog;
  /** By id. */
  headerFacts: Map<string, string>;
}

function subjectOf(group: Group, { headerFacts }: MergeInput): MergeJob['subject'] {
  if (group.type === 'overview') return { type: 'overview' };
  if (group.type === 'article') return { type: 'article', path: group.path };
  const { id, name, header, aliases } = group;
  return { type: 'api', id, name, header, aliases, headerFacts: headerFacts.get(id) };
}

/** One of a file's several APIs has its share of the text with it. */
function bytesToAudit({ source, file, result, expansion }: SourceFile): Uint8Array {
  return result.fragments ? new Uint8Array() : (expansion?.bytes ?? loadFile(source, file));
}

function jobOf(subject: MergeJob['subject'], { files }: Group, audit = false): MergeJob {
  const [winner] = files;
  return {
    subject,
    // A cached body is a view of its whole cache file, which would be copied with it.
    files: files.map((file) => ({
      origin: originOf(file),
      body: new Uint8Array('body' in file.result ? file.result.body : []),
    })),
    audited: audit && winner ? bytesToAudit(winner) : undefined,
  };
}

/** Merges and links each API, article and overview, or takes it from the cache. */
export async function mergeGroups(groups: Group[], input: MergeInput, run: Run): Promise<LinkedOf> {
  const folder = run.cacheFolder(input.sources, run.audit ? 'audited' : 'records');
  const store = new Store<{ linked: Linked; questions: number[]; answers: number }>(folder);
  const answersTo = answersOf(input.catalog);
  const results = new Map<Group, Linked>();
  const pending: { group: Group; subject: MergeJob['subject']; key: string }[] = [];
  for (const group of groups) {
    const subject = subjectOf(group, input);
    const key = digest(JSON.stringify([subject, group.files.map((file) => [originOf(file), file.hash])]));
    const stored = store.get(key);
    if (stored && stored.answers === answersTo(stored.questions)) results.set(group, stored.linked);
    else pending.push({ group, subject, key });
  }
  await run.pool.run('merging', {
    shared: input.catalog,
    items: pending,
    toJob: ({ subject, group }) => jobOf(subject, group, run.audit),
    done: ({ group, key }, { linked, questions }) => {
      results.set(group, linked);
      store.set(key, { linked, questions, answers: answersTo(questions) });
      run.onProgress?.('Merging and linking', results.size, groups.length);
    },
  });
  store.save();
  return (group) => results.get(group) as Linked;
}
