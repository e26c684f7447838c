/** Whether a rendered page asks to be indexed, as a guide does when the site offers it. See `layouts/Page.astro`. */
export const isSearchable = (html: string): boolean => /<main [^>]*data-pagefind-body/.test(html);
