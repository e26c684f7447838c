/** Relative addresses, and the schemes that cannot run anything. Browsers ignore spaces and controls in a scheme. */
export function isSafeAddress(address: string): boolean {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(address.replace(/[\s\p{Cc}]/gu, ''))?.[1];
  return !scheme || /^(?:https?|mailto|ftp|xref)$/i.test(scheme);
}
