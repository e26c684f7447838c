// Finds where the engine's sentences name a rule, as in "(rule C2)" or "rules A1 and A2".

const ID = '[A-G]\\d\\b';
/** The word "rule" tells an id from a power state such as D3. */
const CITATION = new RegExp(`(\\b[Rr]ules? ${ID}|(?<=\\b[Rr]ules (?:${ID}(?:, | and | or ))+)${ID})`);

export interface Piece {
  text: string;
  /** The id of the rule that this piece names. */
  rule?: string;
}

/** A sentence, cut before and after each rule that it names. */
export function splitAtCitations(sentence: string): Piece[] {
  return sentence.split(CITATION).map((text, at) => (at % 2 ? { text, rule: text.slice(-2) } : { text }));
}
