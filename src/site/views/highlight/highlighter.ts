import { createHighlighterCore, type HighlighterCore, type ThemeRegistration } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import { escapeHtml } from '../html.ts';
import { windowsC } from './grammar.ts';

/** The scopes of each class in styles/code.css, which has the colours for both themes. */
const SCOPES = {
  c: ['comment'],
  k: ['keyword', 'storage', 'entity.name.tag'],
  s: ['string'],
  n: ['constant'],
  t: ['support.type', 'support.class', 'entity.name.type', 'entity.name.section', 'entity.other.attribute-name'],
  f: ['entity.name.function', 'support.function'],
  a: ['meta.annotation'],
};
const PLAIN = '#000000';
/** A theme can only assign colours, so each class gets a stand-in. */
const STAND_INS = Object.entries(SCOPES).map(([name, scope], index) => ({ name, scope, color: `#00000${index + 1}` }));
const CLASS_OF_COLOR = new Map(STAND_INS.map(({ name, color }) => [color, name]));

const theme: ThemeRegistration = {
  name: 'classes',
  fg: PLAIN,
  bg: PLAIN,
  settings: [
    ...STAND_INS.map(({ scope, color }) => ({ scope, settings: { foreground: color } })),
    { scope: ['keyword.operator'], settings: { foreground: PLAIN } },
  ],
};

const C_FAMILY = new Set(['c', 'cpp', 'c++', 'h', 'idl', 'midl', 'syntax']);
/** Longer lines stay plain. A limit on time instead would make two builds differ. */
const MAX_LINE_LENGTH = 2000;

let shared: Promise<HighlighterCore> | undefined;

async function loadGrammar(shiki: HighlighterCore, language: string): Promise<string | undefined> {
  if (C_FAMILY.has(language)) return windowsC.name;
  if (language === '' || language === 'text') return undefined;
  const { bundledLanguages } = await import('shiki/langs');
  const name = language === 'inf' ? 'ini' : language;
  if (!Object.hasOwn(bundledLanguages, name)) return undefined;
  if (!shiki.getLoadedLanguages().includes(name)) {
    await shiki.loadLanguage(bundledLanguages[name as keyof typeof bundledLanguages]);
  }
  return name;
}

/** Code as escaped text and `<span class>`. A language that Shiki lacks stays plain. */
export async function highlight(code: string, language: string): Promise<string> {
  shared ??= createHighlighterCore({
    themes: [theme],
    langs: [windowsC],
    // Not ES2025: late in a large build V8 stops optimizing patterns, and then misreads their `(?i:…)` groups.
    engine: createJavaScriptRegexEngine({ forgiving: true, target: 'ES2024' }),
  });
  const shiki = await shared;
  const lang = await loadGrammar(shiki, language.toLowerCase());
  if (!lang) return escapeHtml(code);
  const options = { lang, theme: 'classes', tokenizeTimeLimit: 0, tokenizeMaxLineLength: MAX_LINE_LENGTH };
  const lines = shiki.codeToTokensBase(code, options).map((tokens) =>
    tokens.reduce((html, { content, color = PLAIN }) => {
      const name = CLASS_OF_COLOR.get(color);
      return html + (name ? `<span class="${name}">${escapeHtml(content)}</span>` : escapeHtml(content));
    }, ''),
  );
  return lines.join('\n');
}
