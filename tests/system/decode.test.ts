import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { decodeText } from '../../src/system/decode.ts';
import { listenToMessages } from '../../src/system/messages.ts';
import { readJsonFile } from '../../src/system/user-file.ts';

const TEXT = 'First line\r\nCafé for two';
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', utf16(`\ufeff${TEXT}`)],
  ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 without a mark', utf16(TEXT)],
  ['big-endian UTF-16 without a mark', utf16(TEXT).swap16()],
])('reads %s without remark', (_, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT });
});

it('says where Windows-1252 starts', () => {
  expect(decodeText(Buffer.from(TEXT, 'latin1'))).toEqual({ text: TEXT, notUtf8: { line: 2, isDoubtful: false } });
});

it('keeps the UTF-8 around a stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from('\ufeffCafé '), Buffer.from([0x96])])).text).toBe('Café –');
});

it('doubts whole words of bytes that are not UTF-8', () => {
  expect(decodeText(Buffer.from([0xf1, 0xeb, 0xee, 0xe2, 0xee])).notUtf8.isDoubtful).toBe(true);
});

it.each([
  ['unmarked UTF-16 that is mostly not Latin', utf16('["装置装置装置装置"]'), '装置装置装置装置', 0],
  ['Windows-1252, with a warning', Buffer.from('["José"]', 'latin1'), 'José', 1],
])('reads JSON in %s', (_, bytes, value, warningCount) => {
  const folder = mkdtempSync(join(tmpdir(), 'winref-decode-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const messages = [];
  listenToMessages((message) => messages.push(message));
  writeFileSync(join(folder, 'file.json'), bytes);
  expect(readJsonFile(join(folder, 'file.json'))).toEqual([value]);
  expect(messages.filter(({ text }) => text.includes('Windows-1252'))).toHaveLength(warningCount);
});
