// The abbreviations that a site's own text spells out, as in "Plug and Play (PnP)".
import { stemOf, termsOf } from '../words.ts';

const IN_BRACKETS = /\((\p{Lu}\p{L}{1,5})\)/gu;
const MAX_WORDS = 6;

/** Gives a function that cuts a text into stems, and puts each abbreviation in place of its words. */
export function abbreviator(texts: string[]): (text: string) => string[] {
  const abbreviations = new Map<string, string>();
  for (const text of texts) {
    for (const { 1: short = '', index } of text.matchAll(IN_BRACKETS)) {
      const capitals = short.replace(/\p{Ll}/gu, '').toLowerCase();
      const words = termsOf(text.slice(0, index)).slice(-capitals.length);
      if (words.length < 2 || words.map((word) => word.charAt(0)).join('') !== capitals) continue;
      abbreviations.set(words.map(stemOf).join(' '), stemOf(short.toLowerCase()));
    }
  }
  return (text) => {
    const stems = termsOf(text).map(stemOf);
    for (let at = 0; at < stems.length; at++) {
      for (let length = Math.min(MAX_WORDS, stems.length - at); length > 1; length--) {
        const short = abbreviations.get(stems.slice(at, at + length).join(' '));
        if (short) stems.splice(at, length, short);
      }
    }
    return [...new Set(stems)];
  };
}
