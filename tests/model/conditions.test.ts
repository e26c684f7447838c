import { expect, it } from 'vitest';
import { conditionInWords } from '../../src/model/conditions.ts';

it.each([
  ['#if (NTDDI_VERSION >= NTDDI_WIN10_VB)', 'Windows 10 version 2004 and later'],
  ['#if NTDDI_VERSION >= NTDDI_WIN6SP1', 'Windows Vista SP1 and later'],
  ['#if(_WIN32_WINNT < 0x0602)', 'before Windows 8'],
  ['#if (NTDDI_VERSION < NTDDI_WIN7) … #else', 'Windows 7 and later'],
  ['#if (NTDDI_VERSION >= NTDDI_WIN7) … #else', 'before Windows 7'],
  ['#if NTDDI_VERSION >= NTDDI_WIN10, #if NTDDI_VERSION >= NTDDI_WIN8', 'Windows 10 and later'],
  ['#if NDIS_SUPPORT_NDIS61, #if NDIS_SUPPORT_NDIS630', 'NDIS 6.30 and later'],
  ['#if (DXGKDDI_INTERFACE_VERSION >= DXGKDDI_INTERFACE_VERSION_WIN8)', 'WDDM 1.2 and later'],
  ['#if NTDDI_VERSION >= NTDDI_WIN10_ZN', undefined],
  ['#if NTDDI_VERSION >= NTDDI_WIN8 || defined(KETTLE)', undefined],
  ['#if NTDDI_VERSION >= NTDDI_WIN8, #ifdef KETTLE', undefined],
  ['#if NTDDI_VERSION >= NTDDI_WIN8 … #elif KETTLE', undefined],
  ['#ifndef NDIS_SUPPORT_NDIS61', undefined],
])('says %s as %s', (condition, words) => {
  expect(conditionInWords(condition)).toBe(words);
});
