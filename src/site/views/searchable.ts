/** Whether a rendered page asks to be indexed, as a guide or demo does if it is offered. See `layouts/Page.astro`. */
export const isSearchable = (html: string): boolean => /<main [^>]*data-pagefind-body/.test(html);
