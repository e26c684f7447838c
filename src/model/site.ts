import { z } from 'zod';

/** What the site is told about a build, in `site.json` beside the guides. */
export const siteSettingsSchema = z.object({
  title: z.string(),
  description: z.string().optional(),
  /** The public origin, such as `https://example.org`. */
  site: z.string().optional(),
  /** Starts and ends with a slash. */
  base: z.string(),
  /** Whether WDF's guides, demos and playground are offered. Their pages are built either way. */
  wdf: z.boolean().default(true),
  /** The name of its file, both beside the guides and at the site's root. */
  logo: z.string().optional(),
  /** The custom properties that recolour `styles/theme.css`, as the text of a style attribute. */
  accent: z.string().optional(),
  links: z.array(z.object({ label: z.string(), url: z.string() })).optional(),
});

export type SiteSettings = z.infer<typeof siteSettingsSchema>;

/** What the sources decide, unless the config does. */
export type SiteIdentity = Pick<SiteSettings, 'title' | 'wdf'>;
export type ChosenSettings = Omit<SiteSettings, keyof SiteIdentity> & Partial<SiteIdentity>;
