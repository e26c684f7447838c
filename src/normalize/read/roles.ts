/** The spellings of each role's heading, in lower case and without spaces. */
const ROLES = {
  description: 'description',
  syntax: 'syntax prototype',
  parameters: 'parameters arguments',
  members: 'structfields unionfields enumfields members constants fields',
  returns: 'returns returnvalue returnvalues',
  remarks: 'remarks comments',
  examples: 'example examples',
  requirements: 'requirements',
  seeAlso: 'seealso relatedtopics',
};

export type Role = keyof typeof ROLES | 'titled';

export interface SectionRole {
  role: Role;
  title: string;
}

/** Sections that keep a title of their own. */
const TITLES: [string, string][] = [
  ['Inheritance', 'inheritance'],
  ['Methods', 'methods'],
  ['Properties', 'properties'],
  ['IOCTL parameters', 'ioctlparameters'],
  ['Major code', 'ioctlmajorcode majorcode'],
  ['Input buffer', 'inputbuffer inputparameters'],
  ['Input buffer length', 'inputbufferlength'],
  ['Output buffer', 'outputbuffer outputparameters'],
  ['Output buffer length', 'outputbufferlength'],
  ['Input/output buffer', 'inoutbuffer inputoutputbuffer'],
  ['Input/output buffer length', 'inoutbufferlength inputoutputbufferlength'],
  ['Status block', 'statusblock iostatusblock'],
];

const KNOWN = new Map<string, SectionRole>([
  ...Object.entries(ROLES).flatMap(([role, keys]) =>
    keys.split(' ').map((key) => [key, { role: role as Role, title: key }] as const),
  ),
  ...TITLES.flatMap(([title, keys]) => keys.split(' ').map((key) => [key, { role: 'titled', title }] as const)),
]);

/** The role of a section, from its heading in any dialect's spelling: `-see-also`, `See Also`, `See also`. */
export function roleOf(heading: string): SectionRole | undefined {
  return heading.length < 40 ? KNOWN.get(heading.toLowerCase().replace(/[\s/:*_-]/g, '')) : undefined;
}
