import { join } from 'node:path';
import type { GitSource, PathSource, PresetName } from '../model/config.ts';
import type { SourceInput } from '../normalize/api.ts';
import { packageRoot } from '../system/paths.ts';

export type Source = (PathSource | GitSource) & Pick<SourceInput, 'include'>;

export const SAMPLE_SOURCE: PathSource = {
  path: join(packageRoot, 'content', 'sources'),
  name: 'winref sample',
  attribution: "These pages were written for the winref project and are not Microsoft's text.",
  license: 'MIT',
};

const DRIVER_DOCS = {
  git: 'https://github.com/MicrosoftDocs/windows-driver-docs-ddi.git',
  url: 'https://github.com/MicrosoftDocs/windows-driver-docs-ddi',
  folder: 'wdk-ddi-src/content',
  attribution: 'Windows Driver Kit reference, © Microsoft and contributors. Reformatted and merged by winref.',
  license: 'CC BY 4.0',
  licenseUrl: 'https://creativecommons.org/licenses/by/4.0/',
};

/** Today's prose, and the edition of March 2018, whose pages still hold their signatures. */
const DRIVER_EDITIONS: GitSource[] = [
  { ...DRIVER_DOCS, name: 'windows-driver-docs-ddi (staging)', ref: 'staging', date: 'commit' },
  {
    ...DRIVER_DOCS,
    name: 'windows-driver-docs-ddi (2018-03)',
    ref: '6e10d6f9fd2ade600caee7a6ca6eb4cf73eef1f1',
    date: '2018-03-01',
  },
];

const WDF_HEADERS: Source = {
  include: 'preset',
  git: 'https://github.com/microsoft/Windows-Driver-Frameworks.git',
  folder: 'src/publicinc/wdf',
  name: 'Windows-Driver-Frameworks',
  attribution: 'Declarations from the Windows Driver Frameworks headers, © Microsoft.',
  license: 'MIT',
  licenseUrl: 'https://github.com/microsoft/Windows-Driver-Frameworks/blob/HEAD/LICENSE',
};

export const PRESETS: Record<PresetName, Source[]> = {
  wdf: [...DRIVER_EDITIONS.map((edition) => ({ ...edition, headers: ['wdf*', 'wudf*'] })), WDF_HEADERS],
  drivers: [...DRIVER_EDITIONS, WDF_HEADERS],
  sample: [SAMPLE_SOURCE],
};
