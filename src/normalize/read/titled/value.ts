import { type Log, type Page, withoutOverload } from '../../page.ts';
import { plainText } from '../../tree.ts';
import { numberIn } from '../entries/values.ts';

const VALUE_SECTION = /^(?:value|tlv type)$/i;

function definedValue({ name, syntax }: Page): string | undefined {
  const definitions = syntax?.code.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+([^/\n]+)/gm) ?? [];
  const own = [...definitions].filter(([, defined]) => defined === withoutOverload(name));
  return own.length === 1 ? numberIn(own[0]?.[2]?.trim() ?? '') : undefined;
}

/** The number of a message, request or bug check. A page that gives two different ones gets neither. */
export function settleValue(page: Page, inTitle: string | undefined, log: Log): void {
  const section = page.sections.find(({ title }) => VALUE_SECTION.test(title));
  const inSection = section && numberIn(plainText(section.blocks));
  const opening = page.kind === 'bugcheck' ? plainText(page.description.slice(0, 2)) : '';
  const inText = /has a value of (0x[\da-f]+)\b/i.exec(opening)?.[1];
  const [value, ...others] = [inTitle, definedValue(page), inSection, inText].filter((each) => each !== undefined);
  const other = others.find((each) => Number(each) !== Number(value));
  if (other) {
    const line = page.description[0]?.hints?.line ?? 1;
    log.unrepaired('conflict', line, `The page gives both ${value} and ${other} as its value.`);
    return;
  }
  page.value = value;
  if (inSection) page.sections = page.sections.filter((each) => each !== section);
}
