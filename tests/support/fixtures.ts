import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles } from '../../src/system/files.ts';
import { tempFolder } from './site.ts';

/** A made-up function in today's dialect. */
export function page(
  name,
  { header = 'gadget', remarks = `Call ${name} once for each gadget.`, date = '01/15/2024' } = {},
) {
  return `---
UID: NF:${header}.${name}
title: ${name} function (${header}.h)
description: Does the work of ${name}.
ms.date: ${date}
req.header: ${header}.h
---

# ${name} function

## -description

Does the work of ${name}.

## -parameters

### -param Handle [in]

The gadget.

## -remarks

${remarks}
`;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** A new folder with these files. A value that is neither text nor bytes is written as JSON. */
export function folderWith(files) {
  return writeFiles(tempFolder(), files);
}

export function readText(...path) {
  return readFileSync(join(...path), 'utf8');
}

/** Each file's hash, by its path. */
export function fingerprint(folder) {
  const hashOf = (file) =>
    createHash('sha1')
      .update(readFileSync(join(folder, file)))
      .digest('hex');
  return Object.fromEntries(listFiles(folder).map((file) => [file, hashOf(file)]));
}

export const SCENARIO = {
  devices: [{ name: 'bus', releaseOrder: 'AfterDescendants', children: [{ name: 'caméra' }] }],
  steps: [
    { do: 'start' },
    { do: 'sleep' },
    { do: 'wake', fail: { device: 'bus', role: 'fdo', callback: 'EvtDeviceD0Entry' } },
  ],
};

/** The ways that Windows editors and PowerShell save text. */
export const ENCODINGS = {
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};
