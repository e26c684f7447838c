// Makes one chosen colour readable in both themes.

/** Red, green and blue, from 0 to 255. */
type Colour = number[];

const MIN_CONTRAST = 4.5;
const STEP = 0.02;

/** `hardest` is the worst ground that a link stands on in `styles/theme.css`: inline code on a tinted box. */
const THEMES = {
  light: { page: '#ffffff', hardest: '#dedede', towards: '#000000', tint: 0.07 },
  dark: { page: '#13161b', hardest: '#3e3e3e', towards: '#ffffff', tint: 0.1 },
};

function parse(hex: string): Colour {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}

const format = (colour: Colour): string => `#${colour.map((part) => part.toString(16).padStart(2, '0')).join('')}`;

function mix(from: Colour, to: Colour, share: number): Colour {
  return from.map((part, at) => Math.round(part + ((to[at] ?? part) - part) * share));
}

/** As WCAG 2 defines it. */
function contrast(...pair: [Colour, Colour]): number {
  const levels = pair.map((colour) => {
    const linear = (part: number): number => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    const [red = 0, green = 0, blue = 0] = colour.map((part) => linear(part / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(...levels) / Math.min(...levels);
}

/** The custom properties for an accent, given as `#rgb` or `#rrggbb`. */
export function accentStyle(hex: string): string {
  const properties = Object.entries(THEMES).map(([theme, { page, hardest, towards, tint }]) => {
    let accent = parse(hex);
    for (let share = STEP; contrast(accent, parse(hardest)) < MIN_CONTRAST; share += STEP) {
      accent = mix(parse(hex), parse(towards), share);
    }
    return `--accent-${theme}:${format(accent)};--accent-soft-${theme}:${format(mix(parse(page), accent, tint))}`;
  });
  return properties.join(';');
}
