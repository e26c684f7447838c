// A plain comment above a declaration is as often the heading of a whole group, or a note on the header itself.

const GROUPS = 'routines|functions|definitions|declarations|macros|types|typedefs|structures|handles|prototypes';
const GROUP_WORD = new RegExp(String.raw`\b(?:${GROUPS}|callbacks|defines|apis|interfaces|constants)\b`, 'i');
const OF_OTHERS = new RegExp(
  String.raw`^these\b|\bforward (?:decl|ref|def)|\bempty definitions|\b(?:following|next|these|below) (?:\S+ ){0,3}(?:${GROUPS}|are)\b`,
  'i',
);
const CODE_LINE = /^[^a-z]*$|^#\s*\w+|^typedef\b|;$/;
/** Fewer words are a title. */
const MIN_WORDS_OF_SENTENCE = 9;
/** Such an ending of a name tells nothing about what it stands for. */
const COMMON_ENDING = /^(?:type|info|information|ex|init|t|\d+)$/;
const STEM_LENGTH = 5;

/** `Event object` fits `KEVENT`, and `Interrupt modes` does not fit `KINTERRUPT_POLARITY`. */
function fitsName(words: string[], name: string): boolean {
  const parts = name.split(/_+|(?<=[a-z])(?=[A-Z])/).map((part) => part.toLowerCase());
  const telling = parts.findLast((part) => part && !COMMON_ENDING.test(part)) ?? '';
  return words.some((word) => word.length > 2 && telling.includes(word.toLowerCase().slice(0, STEM_LENGTH)));
}

export function describes(comment: string, name: string): boolean {
  const words = comment.replaceAll(name, ' ').match(/\b[A-Za-z]{2,}\b/g) ?? [];
  if (comment.split(/\W+/).includes(name)) return words.length >= 3;
  if (comment.split('\n').every((line) => CODE_LINE.test(line.trim()))) return false;
  const [opening = ''] = comment.replace(/\s+/g, ' ').split('. ');
  if (words.length >= MIN_WORDS_OF_SENTENCE) return !OF_OTHERS.test(opening) && !GROUP_WORD.test(opening.slice(0, 50));
  return words.length >= 2 && !GROUP_WORD.test(comment) && !OF_OTHERS.test(comment) && fitsName(words, name);
}
