import { expect, test } from 'vitest';
import { docsetName } from '../../src/export/docset/info.ts';
import { OFFLINE_BASE, withRelativeAddresses } from '../../src/pipeline/docset/offline/addresses.ts';
import { offlineStyles } from '../../src/pipeline/docset/offline/styles.ts';

const forOldBrowsers = (css) => /@supports not .*?\)\{(.*)\}\.dashAnchor/s.exec(offlineStyles(css))[1];

test.each([
  ['a b:is(c > .d, .e){top:0}', 'a c>b.d,a b.e{top:0}'],
  [':where(p, li) > code:not(.a, .b){top:0}', 'p>code:not(.a):not(.b),li>code:not(.a):not(.b){top:0}'],
  ['.a, .b { i { top:0 } }', '.a i,.b i{top:0}'],
  ['@media (width < 9rem){a{top:0}}', '@media not all and (min-width:9rem){a{top:0}}'],
  ['.a:has(b){top:0}', '.unsupported{top:0}'],
  ['a{color:color-mix(in srgb, var(--a) 20%, var(--b))}', 'a{color:var(--b)}'],
])('old browsers get a plain form of %s', (css, plain) => {
  expect(forOldBrowsers(css)).toBe(plain);
});

test('an address becomes the path of a file, and a link to no file becomes text', () => {
  const files = new Set(['index.html', 'api/a/index.html']);
  const relative = (path) => withRelativeAddresses(`<a href="${OFFLINE_BASE}${path}">`, 'guides/b/index.html', files);
  expect(relative('#top')).toBe('<a href="../../index.html#top">');
  expect(relative('api/a')).toBe('<a href="../../api/a/index.html">');
  expect(relative('search/?q=a')).toBe('<a>');
});

test.each([
  ['../a: b', 'a_b'],
  ['???', 'winref'],
  ['NUL', 'NUL_'],
])('the title %s gives a safe folder name', (title, name) => {
  expect(docsetName(title)).toBe(name);
});
