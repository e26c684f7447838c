import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Subject, Tally } from './clang/comparison.ts';
import { compareGenerated } from './clang/generated.ts';
import { compareKit } from './clang/kit.ts';

const USAGE = `Usage: node bench/clang.ts [KIT] WORK_FOLDER [RECORDS] [--seed N]

Compares what winref reads with what clang does, in generated headers and in a Windows Kit. Needs clang and
libclang-dev. With RECORDS, the output of \`winref normalize\`, it takes the kit's headers that have pages; without,
those in km, shared and wdf.`;
const NUMBERS: Subject[] = ['sizes', 'offsets', 'values'];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { seed: { type: 'string' } } });
const [kit, workFolder, records] = positionals.length === 1 ? [undefined, ...positionals] : positionals;
if (!workFolder) {
  console.error(USAGE);
  process.exit(2);
}
const work = resolve(workFolder);

function report(name: string, { counts, differences }: Tally, refused: string[]): void {
  writeFileSync(join(work, `${name}-differences.txt`), differences.join('\n'));
  writeFileSync(join(work, `${name}-refused.txt`), refused.join('\n'));
  for (const [subject, { compared, agreed }] of counts)
    console.log(`${subject.padEnd(12)}${agreed} of ${compared} agree (${((100 * agreed) / compared).toFixed(3)}%)`);
  console.log(
    `clang refuses ${refused.length} headers. See ${name}-differences.txt and ${name}-refused.txt in ${work}.\n`,
  );
}

// Files that winref is not given add members, so only the numbers can agree.
const ofGenerated = new Tally(NUMBERS);
report('generated', ofGenerated, await compareGenerated(work, Number(values.seed ?? 1), ofGenerated));
if (ofGenerated.differences.length > 0) process.exitCode = 1;

if (kit) {
  const ofKit = new Tally(['signatures', 'members', ...NUMBERS]);
  report('kit', ofKit, await compareKit(resolve(kit), work, records, ofKit));
}
