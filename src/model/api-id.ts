/** An API's id is its header's slug and its own, as in `wdfdevice/wdfdevicecreate`. */
export const headerSlug = (id: string): string => id.slice(0, id.indexOf('/'));
