import { mkdirSync } from 'node:fs';
import { type Normalized, writeNormalized } from '../../normalize/index.ts';
import { namingFullDisk } from '../../system/errors.ts';
import { checkOutput, writeMarker } from './folder.ts';
import { withLock } from './lock.ts';

/** Updates `out` in place: only the records that changed are written. */
export async function publishRecords(result: Normalized, out: string): Promise<void> {
  // The folder may have been filled while the sources were read.
  checkOutput(out, 'records', []);
  try {
    mkdirSync(out, { recursive: true });
    await withLock(out, async (): Promise<void> => {
      // First, so that a run that is interrupted can be repeated.
      writeMarker(out, { kind: 'records' });
      await writeNormalized(result, out);
    });
  } catch (error) {
    throw namingFullDisk(error, out);
  }
}
