// For a word such as "IRQL", the articles that explain it: those that are about it, and that others send readers to.
import { rarity, stemsOf } from '../words.ts';
import { abbreviator } from './abbreviations.ts';
import type { Rows } from './format.ts';
import type { IndexedPage } from './pages.ts';

const ARTICLES_PER_CONCEPT = 2;
const FIT = { mentioned: 0.25, wholeTitle: 1, inCues: 0.1 };
const WORTH_OF_INTRODUCTION = 1.5;
/** An article that only mentions the word, and that few link to, explains something else. */
const MIN_SCORE = 0.4;
const INTRODUCTION =
  /\b(?:introduction|overview|about|what (?:is|are)|understanding|getting started|basics|concepts)\b/gi;

/** The stems of what an article says of itself. */
interface Subject {
  page: number;
  title: string[];
  summary: string[];
  cues: Set<string>;
  /** How likely it is to be the one that a newcomer wants. */
  worth: number;
}

function subjectsOf(pages: IndexedPage[], priors: number[]): Subject[] {
  const articles = pages.flatMap(({ article, number, popularity }) =>
    article ? [{ ...article, number, popularity }] : [],
  );
  const abbreviated = abbreviator(articles.flatMap(({ title, summary }) => [title, summary]));
  return articles.map(({ number, popularity, title, summary, cues }) => {
    const subject = title.replace(INTRODUCTION, '');
    const standing = (priors[number] ?? 0) * (1 + Math.log1p(popularity));
    return {
      page: number,
      title: abbreviated(subject),
      summary: stemsOf(summary),
      cues: new Set(stemsOf(cues)),
      worth: Math.sqrt(standing) * (subject === title ? 1 : WORTH_OF_INTRODUCTION),
    };
  });
}

/** `weightOf` is 0 for a word that no title or summary has. */
function fitsOf({ title, summary, cues }: Subject, weightOf: (stem: string) => number): Map<string, number> {
  const shares = new Map(summary.map((stem) => [stem, 0]));
  const whole = title.reduce((sum, stem) => sum + weightOf(stem), 0);
  for (const [at, stem] of title.entries()) {
    shares.set(stem, weightOf(stem) / whole);
    // "Spin locks" are also "spinlocks", if others spell them so.
    const next = title[at + 1];
    if (next && weightOf(stem + next) > 0) shares.set(stem + next, (weightOf(stem) + weightOf(next)) / whole);
  }
  const fitOf = (stem: string, share: number): number =>
    FIT.mentioned + FIT.wholeTitle * share ** 3 + (cues.has(stem) ? FIT.inCues : 0);
  return new Map(Array.from(shares, ([stem, share]) => [stem, fitOf(stem, share)]));
}

export function conceptTable(pages: IndexedPage[], priors: number[]): Rows['concepts'][] {
  const subjects = subjectsOf(pages, priors);
  const uses = Map.groupBy(
    subjects.flatMap(({ title, summary }) => [...title, ...summary]),
    (stem) => stem,
  );
  const weightOf = (stem: string): number =>
    uses.has(stem) ? rarity(uses.get(stem)?.length ?? 0, subjects.length) : 0;
  const candidates = subjects
    .flatMap((subject) =>
      Array.from(fitsOf(subject, weightOf), ([stem, fit]) => ({
        stem,
        page: subject.page,
        score: fit * subject.worth,
      })),
    )
    .filter(({ score }) => score >= MIN_SCORE)
    .sort((a, b) => b.score - a.score);
  const byStem = Map.groupBy(candidates, ({ stem }) => stem);
  return Array.from(byStem, ([stem, best]) => [stem, best.slice(0, ARTICLES_PER_CONCEPT).map(({ page }) => page)]);
}
