import type { Log, Page } from '../page.ts';
import { parseSignature, type Signature } from '../signature/index.ts';
import { noticeDeprecation } from './deprecation.ts';
import { readStatedDirections } from './directions.ts';
import { unlinkForeignEntryPoints } from './entry-points.ts';
import { liftExamples } from './examples.ts';
import { settleFrameworks } from './frameworks.ts';
import { dropFurniture } from './furniture.ts';
import { compareIrql } from './irql.ts';
import { mendSignature } from './mend-signature.ts';
import { settleNames } from './names.ts';
import { liftNotices } from './notices.ts';
import { replacePlaceholders } from './placeholders.ts';
import { removeRepeats } from './repeats.ts';
import { settleRequirements } from './requirements.ts';
import { settleSummary } from './summary.ts';
import { restoreDefinitions } from './terms.ts';
import { readStatedTypes } from './types.ts';
import { findWrittenName } from './written-name.ts';

type Pass = (page: Page, log: Log, signature: Signature) => void;

/** Repeats go before anything is moved out of a section, while its copies are still alike. */
const PASSES: Pass[] = [
  dropFurniture,
  replacePlaceholders,
  removeRepeats,
  liftNotices,
  liftExamples,
  restoreDefinitions,
  readStatedDirections,
  readStatedTypes,
  settleRequirements,
  settleFrameworks,
  compareIrql,
  settleSummary,
  settleNames,
  findWrittenName,
  noticeDeprecation,
  unlinkForeignEntryPoints,
];

/** Repairs one copy of an API, in place. */
export function clean(page: Page, log: Log): void {
  mendSignature(page, log);
  const signature = parseSignature(page.syntax?.code ?? '', page.kind, page.name);
  for (const pass of PASSES) pass(page, log, signature);
  page.sections = page.sections.filter((section) => section.blocks.length > 0);
}
