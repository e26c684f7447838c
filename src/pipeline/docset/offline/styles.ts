// Zeal on Qt 5 has Chromium 87, which drops every rule with `:is()` or `:where()`.
import { Features, type Selector, type SelectorComponent, transform } from 'lightningcss';

/** The newest feature that the styles use. */
const IS_MODERN = '(color:light-dark(red,red))';
const DOCSET_STYLES = '.dashAnchor{position:absolute}.js .without-scripts{display:none}';
const COLOR_MIX = /color-mix\(in srgb, ?((?:var\([^)]*\)|[^ ])+) (\d+)%, ?(var\([^)]*\)|\w+)\)/g;

const isCombinator = ({ type }: SelectorComponent): boolean => type === 'combinator';

/** Puts one choice of an `:is()` in its place: `a b:is(c > .d)` gives `a c > b.d`. */
function joined(before: Selector, choice: Selector): Selector {
  const [own, chosen] = [before.findLastIndex(isCombinator) + 1, choice.findLastIndex(isCombinator) + 1];
  const compound = [...before.slice(own), ...choice.slice(chosen)].filter(({ type }) => type !== 'universal');
  const elementFirst = compound.toSorted((a, b) => Number(b.type === 'type') - Number(a.type === 'type'));
  return [...before.slice(0, own), ...choice.slice(0, chosen), ...elementFirst];
}

/** The plain selectors that together match the same. There is no such form of `:has()`, so it gives none. */
function plainSelectors(selector: Selector): Selector[] {
  return selector.reduce<Selector[]>(
    (starts, part) => {
      if (part.type === 'pseudo-class' && part.kind === 'has') return [];
      if (part.type === 'pseudo-class' && (part.kind === 'is' || part.kind === 'where')) {
        const choices = part.selectors.flatMap(plainSelectors);
        return starts.flatMap((start) => choices.map((choice) => joined(start, choice)));
      }
      if (part.type === 'pseudo-class' && part.kind === 'not') {
        const excluded = part.selectors.map(plainSelectors);
        if (excluded.some((choices) => choices.length === 0 || choices.flat().some(isCombinator))) return [];
        const parts = excluded.flat().map((choice): SelectorComponent => ({ ...part, selectors: [choice] }));
        return starts.map((start) => [...start, ...parts]);
      }
      return starts.map((start) => [...start, part]);
    },
    [[]],
  );
}

function forOldBrowsers(css: string): string {
  const options = { filename: 'styles.css', minify: true };
  const include = Features.Nesting | Features.LightDark | Features.MediaQueries;
  const flat = transform({ ...options, include, code: Buffer.from(css) }).code;
  const visitor = {
    Selector(selector: Selector): Selector[] {
      const plain = plainSelectors(selector);
      return plain.length > 0 ? plain : [[{ type: 'class', name: 'unsupported' }]];
    },
  };
  return transform({ ...options, include, code: flat, visitor })
    .code.toString()
    .replaceAll('@media not (', '@media not all and (')
    .replace(COLOR_MIX, (_mix, first, share, second) => (Number(share) >= 50 ? first : second));
}

/** The styles as they are, and for old browsers the nearest that they can read. */
export function offlineStyles(css: string): string {
  return `@supports ${IS_MODERN}{${css}}@supports not ${IS_MODERN}{${forOldBrowsers(css)}}${DOCSET_STYLES}\n`;
}
