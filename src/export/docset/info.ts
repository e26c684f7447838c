import type { SiteSettings } from '../../model/site.ts';
import { fitPath, withoutDeviceName } from '../../system/file-names.ts';

const FALLBACK_NAME = 'winref';
const MAX_NAME_LENGTH = 80;
const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** The folder's name without `.docset`: `Windows_driver_reference`. */
export function docsetName(title: string): string {
  const words = title.match(/[\p{L}\p{N}]+/gu) ?? [FALLBACK_NAME];
  const name = [...words.join('_')].slice(0, MAX_NAME_LENGTH).join('');
  return fitPath(withoutDeviceName(name), '.docset');
}

function plistValue(value: string | true): string {
  if (value === true) return '<true/>';
  const text = value.replace(NOT_IN_XML, ' ').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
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
