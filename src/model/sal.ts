// SAL, the annotations in Windows headers and signatures. How freely a word is taken for one depends on where it stands.
import type { Parameter } from './record.ts';

type Usage = Partial<Pick<Parameter, 'direction' | 'optional'>>;

const oneOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;
const whole = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`);

/** Older than SAL, and silent about NULL. */
const KEYWORD = oneOf('IN OUT OPTIONAL');
const SAL_2 = String.raw`_(?:[A-Z][a-z]|IRQL_|COM_)\w*_`;
const sal1 = (stems: string): string => String.raw`__${oneOf(`in out inout deref ${stems}`)}(?:_\w*)?`;
/** `_In_`, `_Out_opt_` and their like, which take no arguments. */
export const SIMPLE_DIRECTION = '_(?:In|Out|Inout)_(?:opt_)?';

/** A word of a header. */
export const HEADER_ANNOTATION = whole(
  KEYWORD,
  SAL_2,
  sal1('field struct range success reserved nullterminated checkReturn callback'),
  String.raw`__(?:[be]count|drv_|RPC__)\w*`,
);
/** A bracket after one of these is not its own. */
export const WITHOUT_ARGUMENTS = whole(
  KEYWORD,
  SIMPLE_DIRECTION,
  '_Must_inspect_result_',
  '_Check_return_',
  '_IRQL_requires_same_',
);
/** These belong to no declaration. */
export const FREE_STANDING = whole('_Analysis_mode_', '__drv_Mode_impl', '_Create_lock_level_', '_Lock_level_order_');
/** These take a condition, and then annotations. */
export const CONDITIONAL = whole('_When_', '__drv_when');

const ARGUMENTS = String.raw`(?:\s?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?`;
const SAL_WORD = String.raw`\b(?:${SAL_2}|${sal1('drv field reserved')})(?!\w)`;
/** What is left of `_In_reads_(n)` once Markdown has taken `_In_` for emphasis. */
const REMNANT = String.raw`\b[a-z_]+_(?=\()`;
/** Every annotation in a page's signature, with its arguments. */
export const SIGNATURE_ANNOTATIONS = new RegExp(`(?:${SAL_WORD}|${REMNANT})${ARGUMENTS}|\\b${KEYWORD}\\b`, 'g');

const FAMILY = oneOf(`In Out Inout Outptr Outref Ret Pre Post Deref Field Frees COM IRQL Acquires Releases Requires Must
  Use Check Function Dispatch Kernel Analysis Printf Null NullNull Struct Maybenull Notnull Flt`);
/** A word of prose, where any other `_Word_` is emphasis. */
export const PROSE_ANNOTATION = whole(
  String.raw`_${FAMILY}_(?:\w*_)?`,
  `_${oneOf('When At Success Reserved Always')}_`,
);

/** Whether a signature has SAL, and so says which parameters may be NULL. */
export const hasSal = (code: string): boolean => /\b(?:_In|_Out|__in|__out)/.test(code);

export type IrqlBound = 'max' | 'min' | 'exact' | 'raises';

export const IRQL_BOUNDS = new Map<string, IrqlBound>([
  ['_IRQL_requires_max_', 'max'],
  ['__drv_maxIRQL', 'max'],
  ['_IRQL_requires_min_', 'min'],
  ['__drv_minIRQL', 'min'],
  ['_IRQL_requires_', 'exact'],
  ['_IRQL_requires_DXGK_', 'exact'],
  ['__drv_requiresIRQL', 'exact'],
  ['_IRQL_raises_', 'raises'],
  ['__drv_raisesIRQL', 'raises'],
  ['__drv_setsIRQL', 'raises'],
]);
const IRQL_LIMIT = /^\s*(?:_\w+_\s+)*(?:_IRQL_requires(?:_max)?_|__drv_(?:max|requires)IRQL)\(\s*(\w+)\s*\)/m;

/** The highest level that a page's signature allows, unless that may depend on a condition. */
export function highestIrql(code: string): string | undefined {
  return code.includes('_When_') ? undefined : IRQL_LIMIT.exec(code)?.[1];
}

function usage(ways: (string | undefined)[], optional: boolean): Usage {
  const isBoth = ways.includes('inout') || (ways.includes('in') && ways.includes('out'));
  const direction = isBoth ? 'inout' : (['in', 'out'] as const).find((way) => ways.includes(way));
  return { ...(direction && { direction }), ...(optional && { optional }) };
}

const DIRECTION = /^_*(?:RPC__|COM_)?(?:deref_(?:opt_)?)?(inout|in|out)(?:ptr|ref)?(?:_|$)/i;
/** These bound a value, and say nothing of which way it goes. */
const RANGE = /_range_?$/;
/** After `deref`, `opt` is about the pointer that is returned, unless it comes first. */
const OPTIONAL = /^OPTIONAL$|^(?!.*deref_(?!opt)).*_opt(?:_|$)/i;

/** From the names of a parameter's annotations in a header. */
export function declaredUsage(annotations: string[]): Usage {
  const names = annotations.filter((name) => !RANGE.test(name));
  const ways = names.map((name) => DIRECTION.exec(name)?.[1]?.toLowerCase());
  const isOptional = names.some((name) => OPTIONAL.test(name));
  return usage(ways, isOptional);
}

/** From what a page writes, word by word: `in, optional`, `_Inout_opt_`, `IN OUT`. */
export function describedUsage(text: string): Usage {
  const words = text.toLowerCase().split(/[^a-z]+/);
  const ways = words.map((word) => (/^(?:outptr|outref|retval)$/.test(word) ? 'out' : word));
  return usage(ways, words.includes('opt') || words.includes('optional'));
}
