import type { SiteSettings } from '../../model/site.ts';

const FALLBACK_NAME = 'winref';
const MAX_NAME_LENGTH = 80;

/** The folder's name without `.docset`: `Windows_driver_reference`. */
export function docsetName(title: string): string {
  const words = title.match(/[\p{L}\p{N}]+/gu) ?? [FALLBACK_NAME];
  const name = [...words.join('_')].slice(0, MAX_NAME_LENGTH).join('');
  // Windows keeps these names for devices, whatever their extension.
  return /^(?:con|prn|aux|nul|com\d|lpt\d)$/i.test(name) ? `${name}_` : name;
}

function plistValue(value: string | true): string {
  if (value === true) return '<true/>';
  const text = value.replace(/\p{Cc}/gu, ' ').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<string>${text}</string>`;
}

/** `Contents/Info.plist`. */
export function infoPlist({ title, site, base }: SiteSettings): string {
  const name = docsetName(title).toLowerCase();
  const values: Record<string, string | true> = {
    CFBundleIdentifier: name,
    CFBundleName: title,
    // What a reader types before a colon to search only this docset.
    DocSetPlatformFamily: 'winref',
    isDashDocset: true,
    dashIndexFilePath: 'index.html',
    DashDocSetFamily: 'dashtoc',
    isJavaScriptEnabled: true,
    ...(site && { DashDocSetFallbackURL: site + base }),
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
    '<plist version="1.0">',
    '<dict>',
    ...Object.entries(values).map(([key, value]) => `  <key>${key}</key>\n  ${plistValue(value)}`),
    '</dict>',
    '</plist>\n',
  ].join('\n');
}
