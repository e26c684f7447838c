// A parameter that the header file leaves unnamed is listed as `unnamedParam1`, or by its type.
import type { Entry, Log } from '../page.ts';
import { parseEntryName } from '../read/entry-name.ts';
import type { Declared } from '../signature/declarator.ts';
import { isElement, plainText } from '../tree.ts';

const PLACEHOLDER = /^(?:unnamedParam|Arg|__MIDL_\w*)\d+$/;
/** An unnamed parameter's declaration is only a type. */
const isBareType = ({ name, type }: Declared): boolean =>
  type ? /^(?:const|CONST)$/.test(type) : /^[A-Z][A-Z\d_]+\W*$|[*&]$/.test(name);

/** The name that the entry's text opens with, on a line of its own: `*hDevice* [in]`. */
function leadName({ blocks: [lead, next] }: Entry): ReturnType<typeof parseEntryName> | undefined {
  if (!lead || !next || lead.tagName !== 'p' || !isElement(lead.children[0])) return undefined;
  return /^\w+(?: ?\[[\w, ]+\])?$/.test(plainText(lead)) ? parseEntryName(plainText(lead)) : undefined;
}

/** The name that the entry's first sentence defines: `**hDevice** is a handle…`. Only parameters have such prefixes. */
function definedName({ blocks: [lead] }: Entry): string | undefined {
  return /^((?:h|pp?)[A-Z]\w*) is (?:an?|the) /.exec(plainText(lead ?? []))?.[1];
}

function rename(entry: Entry, name: string, log: Log): void {
  const lead = leadName(entry);
  if (lead?.name === name) {
    log.removed(plainText(entry.blocks.splice(0, 1)));
    entry.direction ??= lead.direction;
    entry.optional ??= lead.optional;
  }
  log.repaired('generated-name', entry.line, `The parameter ${entry.name} is shown as ${name}.`);
  entry.name = name;
  entry.unnamed = true;
}

/** Names each unnamed parameter as its own text does, unless the signature has another name for its place. */
export function nameFromText(entries: Entry[], declared: Declared[] | undefined, log: Log): void {
  entries.forEach((entry, index) => {
    const name = PLACEHOLDER.test(entry.name) ? (leadName(entry)?.name ?? definedName(entry)) : undefined;
    if (!name || entries.some((each) => each.name === name)) return;
    const rival = declared?.length === entries.length ? declared[index] : undefined;
    const isDeclared = declared?.some((each) => each.name === name);
    if (isDeclared || !rival || isBareType(rival) || PLACEHOLDER.test(rival.name)) rename(entry, name, log);
  });
}

/** A parameter without a name on one side is known by its place, and takes the signature's name if it has one. */
export function pairUnnamed(entries: Entry[], declared: Declared[], pairs: Map<Entry, Declared>, log: Log): void {
  if (entries.length !== declared.length) return;
  const taken = new Set(pairs.values());
  entries.forEach((entry, index) => {
    const other = declared[index] as Declared;
    if (pairs.has(entry) || taken.has(other)) return;
    const isListedByType = other.type?.split(/\W+/).includes(entry.name);
    if (isBareType(other)) other.type = [other.type, other.name].filter(Boolean).join(' ');
    else if (PLACEHOLDER.test(entry.name) || isListedByType) rename(entry, other.name, log);
    else if (!PLACEHOLDER.test(other.name)) return;
    pairs.set(entry, other);
  });
}
