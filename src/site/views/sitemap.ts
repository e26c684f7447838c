import { escapeHtml } from './html.ts';

/** The sitemap protocol's limit for one file. */
const MAX_ADDRESSES = 50_000;

function xmlList(root: string, item: string, addresses: string[]): string {
  const items = addresses.map((address) => `<${item}><loc>${escapeHtml(address)}</loc></${item}>\n`).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items}</${root}>\n`;
}

/** `sitemap`, and the numbered parts that it lists when the pages are too many for one file. */
export function sitemaps(paths: string[], addressOf: (path: string) => string): { name: string; xml: string }[] {
  const addresses = paths.map(addressOf);
  if (addresses.length <= MAX_ADDRESSES) return [{ name: 'sitemap', xml: xmlList('urlset', 'url', addresses) }];
  const parts = Array.from({ length: Math.ceil(addresses.length / MAX_ADDRESSES) }, (_, index) => ({
    name: `sitemap-${index + 1}`,
    xml: xmlList('urlset', 'url', addresses.slice(index * MAX_ADDRESSES, (index + 1) * MAX_ADDRESSES)),
  }));
  const index = xmlList(
    'sitemapindex',
    'sitemap',
    parts.map(({ name }) => addressOf(`/${name}.xml`)),
  );
  return [{ name: 'sitemap', xml: index }, ...parts];
}
