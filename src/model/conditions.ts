// The conditions of a header in words, where they test a version.

/** By what follows `NTDDI_` or `_WIN32_WINNT_`. The names of builds that were never released are left as they are. */
const WINDOWS: Record<string, string> = {
  WIN2K: '2000',
  WINXP: 'XP',
  WS03: 'Server 2003',
  VISTA: 'Vista',
  LONGHORN: 'Vista',
  WIN6: 'Vista',
  WS08: 'Server 2008',
  WIN7: '7',
  WIN8: '8',
  WINBLUE: '8.1',
  WINTHRESHOLD: '10',
  WIN10: '10',
  WIN10_TH2: '10 version 1511',
  WIN10_RS1: '10 version 1607',
  WIN10_RS2: '10 version 1703',
  WIN10_RS3: '10 version 1709',
  WIN10_RS4: '10 version 1803',
  WIN10_RS5: '10 version 1809',
  WIN10_19H1: '10 version 1903',
  WIN10_VB: '10 version 2004',
  WIN10_FE: 'Server 2022',
  WIN10_CO: '11',
  WIN10_NI: '11 version 22H2',
  WIN11_GE: '11 version 24H2',
  '0x0500': '2000',
  '0x0501': 'XP',
  '0x0502': 'Server 2003',
  '0x0600': 'Vista',
  '0x0601': '7',
  '0x0602': '8',
  '0x0603': '8.1',
  '0x0A00': '10',
};

const WDDM_OF_WINDOWS: Record<string, string> = { WIN7: 'WDDM1_1', WIN8: 'WDDM1_2' };
const COMPARISON = /^(\w+)(>=|<)(\w+)$/;
const WINDOWS_ORDER = Object.values(WINDOWS);
const { compare } = new Intl.Collator('en', { numeric: true });

interface VersionTest {
  product: string;
  version: string;
  /** Sorts the versions of one product. */
  rank: string;
  isBefore?: boolean;
}

const numbered = (product: string, version: string): VersionTest => ({ product, version, rank: version });

function windowsVersion(written: string): VersionTest | undefined {
  const [, key = '', servicePack = ''] = /^(?:NTDDI_|_WIN32_WINNT_)?(\w+?)(SP\d)?$/.exec(written) ?? [];
  const name = Object.hasOwn(WINDOWS, key) ? WINDOWS[key] : undefined;
  if (!name) return undefined;
  const rank = `${WINDOWS_ORDER.indexOf(name)} ${servicePack}`;
  return { product: 'Windows', version: `${name} ${servicePack}`.trim(), rank };
}

function versionOf(subject: string, written: string): VersionTest | undefined {
  if (subject === 'NTDDI_VERSION') return written.startsWith('NTDDI_') ? windowsVersion(written) : undefined;
  if (subject === '_WIN32_WINNT' || subject === 'WINVER') return windowsVersion(written);
  const [, model = ''] = /^(?:DXGKDDI|D3D_UMD)_INTERFACE_VERSION_(\w+)$/.exec(written) ?? [];
  const [, major, minor] = /^WDDM(\d)_(\d)$/.exec(WDDM_OF_WINDOWS[model] ?? model) ?? [];
  return major ? numbered('WDDM', `${major}.${minor}`) : undefined;
}

function readTest(directive: string): VersionTest | undefined {
  const [, test = '', isElse] = /^#if ?(.+?)( … #else)?$/.exec(directive) ?? [];
  const bare = test.replace(/[()\s]/g, '');
  const [, subject = '', operator, written = ''] = COMPARISON.exec(bare) ?? [];
  const ndis = /^NDIS_SUPPORT_NDIS6(\d{0,2})$/.exec(bare);
  const found = ndis ? numbered('NDIS', `6.${ndis[1] || 0}`) : versionOf(subject, written);
  return found && { ...found, isBefore: (operator === '<') !== Boolean(isElse) };
}

/** `Windows 8 and later`. Nothing unless each of the condition's directives tests a version. */
export function conditionInWords(condition: string): string | undefined {
  const tests = condition.split(/, (?=#)/).map(readTest);
  if (!tests.every((test) => test !== undefined)) return undefined;
  // Of nested tests of one kind, the strictest says it all.
  const kinds = Map.groupBy(tests, ({ product, isBefore }) => `${product} ${isBefore}`);
  const words = Array.from(kinds.values(), (alike) => {
    const sorted = alike.toSorted((one, other) => compare(one.rank, other.rank));
    const { product, version, isBefore } = sorted.at(alike[0]?.isBefore ? 0 : -1) as VersionTest;
    return isBefore ? `before ${product} ${version}` : `${product} ${version} and later`;
  });
  return words.join(', ');
}
