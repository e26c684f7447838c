import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Normalized, writeNormalized } from '../normalize/index.ts';
import { writeAtomically } from '../system/files.ts';
import { withLock } from './lock.ts';
import { checkOutput, MARKER_FILE, MARKER_FORMAT_VERSION, type Marker } from './output.ts';

/** Updates `out` in place: only the records that changed are written. */
export async function publishRecords(result: Normalized, out: string): Promise<void> {
  // The folder may have been filled while the sources were read.
  checkOutput(out, 'records', []);
  mkdirSync(out, { recursive: true });
  await withLock(out, async (): Promise<void> => {
    // First, so that a run that is interrupted can be repeated.
    const marker: Marker = { formatVersion: MARKER_FORMAT_VERSION, kind: 'records' };
    writeAtomically(join(out, MARKER_FILE), JSON.stringify(marker));
    await writeNormalized(result, out);
  });
}
