// The flaws that only show when files are seen together.
import { type Finding, Log, quote } from '../page.ts';
import type { Api, PageFile } from './api.ts';
import type { Group } from './index.ts';

function checkCopy({ id, name, header, displacedFrom, copies }: Api, index: number, log: Log): void {
  const [winner, { source, head }] = [copies[0], copies[index]] as [PageFile, PageFile];
  if (index === 0) {
    if (displacedFrom) log.repaired('duplicate-id', 1, `Another API has the id ${displacedFrom}; this one is ${id}.`);
    if (header === 'unknown' && !head.header && head.titled !== 'source')
      log.unrepaired('broken-metadata', 1, 'The page names no header file.');
  } else if (source === winner.source && head.summary !== winner.head.summary) {
    const message = `This file and ${quote(winner.file)} describe ${name} in different words; that one wins.`;
    log.repaired('conflict', 1, message);
  }
}

/** Of one of the group's files. */
export function groupFindings(group: Group, index: number): Finding[] {
  const log = new Log();
  if (group.type === 'api') checkCopy(group, index, log);
  if (group.type === 'article' && group.displacedFrom && index === 0)
    log.repaired('duplicate-id', 1, `Another article has the path ${group.displacedFrom}; this one is ${group.path}.`);
  return log.findings;
}
