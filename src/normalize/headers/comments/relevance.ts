// A plain comment above a declaration is as often the heading of a whole group, or a note on the header itself.
import type { Declaration, DeclarationKind } from '../../../declarations/facts.ts';
import { isCallable } from '../../../model/constants.ts';

const CALL = /\b(?:routine|function|procedure|macro|callback)\b/i;
const TYPE = /\b(?:struct|structure|union|enum|enumeration|type)\b/i;
const GROUPS =
  /\b(?:routine|function|procedure|callback|macro|definition|declaration|define|type|typedef|structure|handle|prototype|api|interface|constant)s\b/i;
const OF_OTHERS = /^(?:these|where)\b|\bforward (?:decl|ref|def)|\bempty definitions/i;
/** What a sentence points at: `The following routine`, `This is a private structure`. */
const POINTED_AT = /^(?:(?:the )?(?:following|next)|this(?: is(?: an?| the)?)?)((?: \S+){1,2})/i;
const CODE_LINE = /^[^a-z]*$|^#\s*\w+|^typedef\b|;$/;
/** Fewer words are a title. */
const MIN_WORDS_OF_SENTENCE = 9;
const LENGTH_OF_SUBJECT = 50;
/** Such an ending of a name tells nothing about what it stands for. */
const COMMON_ENDING = /^(?:type|info|information|ex|init|t|\d+)$/;
const STEM_LENGTH = 5;

/** `Event object` fits `KEVENT`, and `Interrupt modes` does not fit `KINTERRUPT_POLARITY`. */
function fitsName(words: string[], name: string): boolean {
  const parts = name.split(/_+|(?<=[a-z])(?=[A-Z])/).map((part) => part.toLowerCase());
  const telling = parts.findLast((part) => part && !COMMON_ENDING.test(part)) ?? '';
  return words.some((word) => word.length > 2 && telling.includes(word.toLowerCase().slice(0, STEM_LENGTH)));
}

/** A type may stand between a routine and its comment, and the other way round. */
function pointsElsewhere(opening: string, kind: DeclarationKind): boolean {
  const subject = POINTED_AT.exec(opening)?.[1];
  const [own, other] = isCallable(kind) ? [CALL, TYPE] : [TYPE, CALL];
  if (!subject || own.test(subject)) return false;
  return other.test(subject) || !/^this/i.test(opening);
}

export function describes(comment: string, { name, kind }: Declaration): boolean {
  const words = comment.replaceAll(name, ' ').match(/\b[A-Za-z]{2,}\b/g) ?? [];
  if (comment.split(/\W+/).includes(name)) return words.length >= 3;
  if (comment.split('\n').every((line) => CODE_LINE.test(line.trim()))) return false;
  const [opening = ''] = comment.trim().replace(/\s+/g, ' ').split('. ');
  const isOfGroup = GROUPS.test(opening.slice(0, LENGTH_OF_SUBJECT)) || OF_OTHERS.test(opening);
  if (isOfGroup || pointsElsewhere(opening, kind)) return false;
  return words.length >= MIN_WORDS_OF_SENTENCE || (words.length >= 2 && fitsName(words, name));
}
