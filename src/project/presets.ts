import { join } from 'node:path';
import type { GitSource, PathSource, PresetName } from '../model/config.ts';
import type { SourceInput } from '../normalize/api.ts';
import { packageRoot } from '../system/paths.ts';

export type Source = (PathSource | GitSource) & Pick<SourceInput, 'include' | 'examples' | 'leftOut' | 'isExtra'>;

export const SAMPLE_SOURCE: PathSource = {
  path: join(packageRoot, 'content', 'sources'),
  name: 'winref sample',
  attribution: "These pages were written for the winref project and are not Microsoft's text.",
  license: 'MIT',
};

export const SAMPLE_EXAMPLES: Source = {
  examples: 'named',
  path: join(packageRoot, 'content', 'examples'),
  name: 'winref sample driver',
  attribution: 'This driver was written for the winref project, and has not been run.',
  license: 'MIT',
};

const CC_BY = { license: 'CC BY 4.0', licenseUrl: 'https://creativecommons.org/licenses/by/4.0/' };

const DRIVER_REFERENCE = {
  git: 'https://github.com/MicrosoftDocs/windows-driver-docs-ddi.git',
  url: 'https://github.com/MicrosoftDocs/windows-driver-docs-ddi',
  folder: 'wdk-ddi-src/content',
  attribution: 'Windows Driver Kit reference, © Microsoft and contributors. Reformatted and merged by winref.',
  ...CC_BY,
};

/** Today's prose, and the edition of March 2018, whose pages still hold their signatures. */
const DRIVER_EDITIONS: GitSource[] = [
  { ...DRIVER_REFERENCE, name: 'windows-driver-docs-ddi (staging)', ref: 'staging', date: 'commit' },
  {
    ...DRIVER_REFERENCE,
    name: 'windows-driver-docs-ddi (2018-03)',
    ref: '6e10d6f9fd2ade600caee7a6ca6eb4cf73eef1f1',
    date: '2018-03-01',
  },
];

const DRIVER_DOCS: GitSource = {
  git: 'https://github.com/MicrosoftDocs/windows-driver-docs.git',
  ref: 'staging',
  folder: 'windows-driver-docs-pr',
  name: 'windows-driver-docs',
  date: 'commit',
  publicUrl: 'https://learn.microsoft.com/windows-hardware/drivers/',
  attribution: 'Windows driver documentation, © Microsoft and contributors. Reformatted by winref.',
  ...CC_BY,
};

const WIN32_DOCS: GitSource = {
  git: 'https://github.com/MicrosoftDocs/win32.git',
  ref: 'docs',
  folder: 'desktop-src',
  name: 'win32',
  date: 'commit',
  publicUrl: 'https://learn.microsoft.com/windows/win32/',
  attribution: 'Win32 documentation, © Microsoft and contributors. Reformatted by winref.',
  ...CC_BY,
};

const WIN32_REFERENCE: GitSource = {
  git: 'https://github.com/MicrosoftDocs/sdk-api.git',
  ref: 'docs',
  folder: 'sdk-api-src/content',
  name: 'sdk-api',
  date: 'commit',
  attribution: 'Win32 API reference, © Microsoft and contributors. Reformatted by winref.',
  ...CC_BY,
};

const DRIVER_ARTICLES: Source = { ...DRIVER_DOCS, isExtra: true };

const WDF_HEADERS: Source = {
  include: 'preset',
  git: 'https://github.com/microsoft/Windows-Driver-Frameworks.git',
  folder: 'src/publicinc/wdf',
  name: 'Windows-Driver-Frameworks',
  attribution: 'Declarations from the Windows Driver Frameworks headers, © Microsoft.',
  license: 'MIT',
  licenseUrl: 'https://github.com/microsoft/Windows-Driver-Frameworks/blob/HEAD/LICENSE',
};

const DRIVER_SAMPLES: Source = {
  examples: 'preset',
  git: 'https://github.com/microsoft/Windows-driver-samples.git',
  name: 'Windows-driver-samples',
  // The first has code of other owners under other licences, and the second has drivers with bugs on purpose.
  leftOut: ['network/wlan/WDI', 'tools'],
  attribution: 'Windows driver samples, © Microsoft.',
  license: 'MS-PL',
};

export const DRIVER_TITLE = 'Windows driver reference';

/** For a site that the config gives none. */
export const PRESET_TITLES: Record<PresetName, string> = {
  wdf: DRIVER_TITLE,
  drivers: DRIVER_TITLE,
  'driver-docs': DRIVER_TITLE,
  win32: 'Win32 documentation',
  'sdk-api': 'Win32 API reference',
  sample: DRIVER_TITLE,
};

export const PRESETS: Record<PresetName, Source[]> = {
  wdf: [
    ...DRIVER_EDITIONS.map((edition) => ({ ...edition, headers: ['wdf*', 'wudf*'] })),
    { ...DRIVER_ARTICLES, headers: ['wdf'] },
    WDF_HEADERS,
    DRIVER_SAMPLES,
  ],
  drivers: [...DRIVER_EDITIONS, DRIVER_ARTICLES, WDF_HEADERS, DRIVER_SAMPLES],
  'driver-docs': [DRIVER_DOCS],
  win32: [WIN32_DOCS],
  'sdk-api': [WIN32_REFERENCE],
  sample: [SAMPLE_SOURCE, SAMPLE_EXAMPLES],
};
