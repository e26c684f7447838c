import { z } from 'zod';

/** What the site is told about a build, in `site.json` beside the guides. */
export const siteSettingsSchema = z.object({
  title: z.string(),
  description: z.string().optional(),
  /** The public origin, such as `https://example.org`. */
  site: z.string().optional(),
  /** Starts and ends with a slash. */
  base: z.string(),
});

export type SiteSettings = z.infer<typeof siteSettingsSchema>;
