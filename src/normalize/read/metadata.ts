import { parse as parseYaml } from 'yaml';
import { type Log, Rejection } from '../page.ts';

export interface MetadataValue {
  value: string;
  line: number;
}

/** Keys are in lower case; the items of a list are joined by commas. */
export type Metadata = Map<string, MetadataValue>;

const FENCE = /^\s*-{3,}\s*$/;
const KEY_LINE = /^\s{0,8}["']?([A-Za-z][\w.-]{0,60})["']?[ \t]{0,40}:(?:\s+|$)/;
const TIGHT_KEY_LINE = /^(uid|title|description|(?:req|ms)\.[\w.-]+):(?=\S)/i;
/** A line of prose that runs on can look like a key: "Note: …". Real keys are known, or no capitalized word. */
const PLAUSIBLE_KEY = /^(?:[a-z][\w.-]*|[A-Z][A-Z\d._-]*|.*[._-].*|[A-Z]{2,}[a-z]\w*)$/;
const KNOWN_KEY = /^(?:uid|title|description|author|keywords|product|targetos|topictype|api\w+|prerelease)$/i;
const MAX_QUOTED_LENGTH = 8000;

function unquote(raw: string): string {
  const mark = raw[0];
  if ((mark !== '"' && mark !== "'") || raw.length < 2 || !raw.endsWith(mark)) return raw;
  const inner = raw.slice(1, -1);
  if (mark === "'") return inner.replaceAll("''", "'");
  if (!inner.includes('\\') || raw.length > MAX_QUOTED_LENGTH) return inner;
  try {
    const parsed = String(parseYaml(raw, { logLevel: 'error' }));
    // In "wdf\name.htm" the backslash is a path's, and in "IRP\_MJ" Markdown's, not YAML's.
    return /[\p{Cc}\u00a0]/u.test(parsed) ? inner : parsed;
  } catch {
    return inner;
  }
}

/** Why a YAML parser would refuse a value, if it would. */
function faultOf(first: string, runOn: string[]): string | undefined {
  if (/^["'[]|^[>|][+-]?$/.test(first)) return undefined;
  if (runOn.some((line) => /^[^\s-]/.test(line))) return 'runs on to the next line';
  if (/^[>|*&!%@`]/.test(first)) return `starts with "${first[0]}"`;
  return /:(?: |$)/.test(first) ? 'holds a colon' : undefined;
}

function joinValue(first: string, runOn: string[]): string {
  const rest = runOn.map((line) => line.trim());
  if (!first && rest.every((line) => line.startsWith('-'))) {
    return rest.map((line) => unquote(line.slice(1).trim())).join(', ');
  }
  const isBlockScalar = /^[>|][+-]?$/.test(first) && rest.length > 0;
  const value = unquote([isBlockScalar ? '' : first, ...rest].join(' ').trim()).replace(/\s+/g, ' ');
  return value === '~' || value === 'null' ? '' : value.trim();
}

/**
 * Reads the header between the `---` lines, key by key, because hundreds of them are not valid YAML.
 * Gives nothing when the text has no header.
 */
export function readMetadata(lines: string[], log: Log): { metadata: Metadata; bodyStart: number } | undefined {
  const opening = lines.findIndex((line) => line.trim());
  const fenced = FENCE.test(lines[opening] ?? '');
  if (!fenced && !/^\s*uid\s*:/i.test(lines[opening] ?? '')) return undefined;

  const fields: { key: string; first: string; runOn: string[]; line: number }[] = [];
  let index = fenced ? opening + 1 : opening;
  for (; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (FENCE.test(line) || /^## /.test(line)) break;
    if (line.startsWith('# ') && !lines.slice(index, index + 80).some((later) => FENCE.test(later))) break;
    const match = KEY_LINE.exec(line) ?? TIGHT_KEY_LINE.exec(line);
    const key = match?.[1] ?? '';
    if (match && (PLAUSIBLE_KEY.test(key) || KNOWN_KEY.test(key))) {
      fields.push({ key: key.toLowerCase(), first: line.slice(match[0].length).trim(), runOn: [], line: index + 1 });
    } else if (line.trim() && !line.startsWith('#')) {
      fields.at(-1)?.runOn.push(line);
    }
  }
  if (fields.length === 0) return undefined;
  if (index === lines.length) throw new Rejection('The file is cut short: its metadata header never ends.', index);
  const closed = FENCE.test(lines[index] ?? '');
  if (!closed) log.repaired('broken-metadata', index + 1, 'The metadata header has no closing "---".');

  const metadata: Metadata = new Map();
  for (const { key, first, runOn, line } of fields) {
    const fault = faultOf(first, runOn);
    if (fault) log.repaired('broken-metadata', line, `The value of ${key} ${fault}, which is not valid YAML.`);
    const value = joinValue(first, runOn);
    const earlier = metadata.get(key)?.value;
    if (!earlier) metadata.set(key, { value, line });
    else if (value && value !== earlier && key.startsWith('req.')) {
      log.unrepaired('conflict', line, `${key} is given twice: "${earlier}" was kept, "${value}" was not.`);
    }
  }
  return { metadata, bodyStart: closed ? index + 1 : index };
}
