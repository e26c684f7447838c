// The list of compliance rules in an API's requirements.

export interface StatedRule {
  name: string;
  /** `DriverCreate(kmdf)` names its set of rules; a bare name does not. */
  set?: string;
  /** Its key in `requirementLinks`: its name, or all that is written where the list has that name in several sets. */
  key: string;
  index: number;
}

export function statedRules(list: string): StatedRule[] {
  const matches = [...list.matchAll(/(\w+)(?: ?\((\w+)\))?/g)];
  const byName = Map.groupBy(matches, ([, name]) => name);
  return matches.map(({ 0: written, 1: name = '', 2: set, index }) => {
    return { name, set: set?.toLowerCase(), key: byName.get(name)?.length === 1 ? name : written, index };
  });
}

/** The list in pieces, with an address for each rule that has a page. */
export function linkedRules(list: string, links: Record<string, string> = {}): { text: string; href?: string }[] {
  const pieces: { text: string; href?: string }[] = [];
  let position = 0;
  for (const { name, key, index } of statedRules(list).filter(({ key }) => Object.hasOwn(links, key))) {
    pieces.push({ text: list.slice(position, index) }, { text: name, href: links[key] });
    position = index + name.length;
  }
  return [...pieces, { text: list.slice(position) }].filter(({ text }) => text);
}
