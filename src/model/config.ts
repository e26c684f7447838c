import { z } from 'zod';

export const CONFIG_FORMAT_VERSION = 1;

const text = z.string().min(1, 'must not be empty');
const webAddress = z.url({ protocol: /^https?$/, error: 'must be an address that starts with https:// or http://' });
const day = z.iso.date('must be a date such as 2024-03-18');

const sourceFacts = z
  .object({
    name: text.describe('Names the source on pages and in the report.'),
    headers: z.array(text).min(1).describe('Glob patterns for the header folders to read, such as "wdf*".'),
    attribution: text.describe('Shown on every page that uses this source.'),
    license: text.describe('The name of its licence.'),
    licenseUrl: webAddress.describe('Where the licence can be read.'),
    url: webAddress.describe('Where the source is published.'),
    publicUrl: webAddress.describe('The address under which its pages are published, by their paths.'),
    editUrl: webAddress.describe('The address under which its files can be edited, by their paths.'),
  })
  .partial().shape;

export const pathSourceSchema = z.strictObject({
  path: text.describe('A file or folder, relative to the config file.'),
  date: day.optional().describe('Ranks the source: the newest wins. Defaults to the date of its newest page.'),
  ...sourceFacts,
});

export const gitSourceSchema = z.strictObject({
  git: text.describe('The address of a git repository, or the path of a local one.'),
  ref: text.optional().describe('A branch, a tag or a full commit hash. Defaults to the default branch.'),
  folder: text.optional().describe('The folder in the repository that holds the header folders.'),
  date: z
    .union([day, z.literal('commit')], 'must be a date such as 2024-03-18, or "commit"')
    .optional()
    .describe('Ranks the source: the newest wins. "commit" is the date of the fetched commit.'),
  ...sourceFacts,
});

export const presetSourceSchema = z.strictObject({
  preset: z.enum(['wdf', 'drivers', 'driver-docs', 'win32', 'sdk-api', 'sample']),
  headers: sourceFacts.headers,
});

export const sourceSchema = z.union([text, pathSourceSchema, gitSourceSchema, presetSourceSchema]);

const { date: _pathDate, ...pathInclude } = pathSourceSchema.shape;
const { date: _gitDate, ...gitInclude } = gitSourceSchema.shape;
export const pathIncludeSchema = z.strictObject(pathInclude);
export const gitIncludeSchema = z.strictObject(gitInclude);
export const includeSchema = z.union([text, pathIncludeSchema, gitIncludeSchema]);

export const configSchema = z
  .strictObject({
    $schema: z.string(),
    formatVersion: z.literal(CONFIG_FORMAT_VERSION),
    title: text.describe('The name of the site.'),
    description: text.describe('One sentence for the home page and for search engines.'),
    introduction: text.describe('A Markdown file for the home page. Defaults to a README or index atop a source.'),
    logo: text
      .regex(/\.(?:svg|png|jpe?g|gif|webp)$/i, 'must be an SVG, PNG, JPEG, GIF or WebP file')
      .describe('A picture for the top bar and the browser tab.'),
    accent: z
      .string()
      .regex(/^#(?:[\da-f]{3}){1,2}$/i, 'must be a colour such as #0b6e4f')
      .describe('The colour of links and buttons. It is made darker or lighter where it would be hard to read.'),
    links: z.array(z.strictObject({ label: text, url: webAddress })).describe('More links for the top bar.'),
    wdf: z.boolean().describe("Whether to offer WDF's guides, demos and playground. By default, with WDF pages."),
    site: webAddress.describe('The public address, for canonical links and the sitemap.'),
    base: z.string().describe('The path that the site is served under, such as "/docs/".'),
    out: text.describe('The folder for the built site. Defaults to "dist".'),
    sources: z.array(sourceSchema).describe('Files, folders, git sources and presets. Defaults to content/sources.'),
    examples: z.array(includeSchema).describe('Folders and git sources of C and C++ code that uses the APIs.'),
    include: z.array(includeSchema).describe('Folders and git sources of C headers, or "kit" for the Windows Kit.'),
    guides: text.describe('A folder of your own MDX guides.'),
    scenarios: text.describe('A folder of your own demo scenarios.'),
  })
  .partial();

export type Config = z.infer<typeof configSchema>;
export type ConfigSource = z.infer<typeof sourceSchema>;
export type PathSource = z.infer<typeof pathSourceSchema>;
export type GitSource = z.infer<typeof gitSourceSchema>;
export type PresetName = z.infer<typeof presetSourceSchema>['preset'];
