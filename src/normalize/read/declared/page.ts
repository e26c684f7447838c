// Makes the page of an API from the lines that are about it.
import { clip } from '../../../model/labels.ts';
import { isType, type Log, type Page } from '../../page.ts';
import { parseSignature } from '../../signature/index.ts';
import { type Block, plainText } from '../../tree.ts';
import type { Span } from '../outline.ts';
import type { RawFile } from '../reader.ts';
import { readPage } from '../readers/titled.ts';
import { signsOf } from '../titled/recognize.ts';
import { declaredAmong } from './code.ts';
import { looseOutline } from './outline.ts';
import { byName, type Subject } from './subject.ts';

export function readSubject(subject: Subject, span: Span, file: RawFile, title: string, log: Log): Page {
  const { name, kind, declaredAs } = subject;
  const own = byName(declaredAmong(span.lines)).get(declaredAs ?? name.replace(/^.*::/, ''));
  const { parameters, members } = parseSignature(own?.code ?? '', kind, name);
  const entries = new Set([...subject.entries, ...(parameters ?? members ?? []).map((entry) => entry.name)]);
  const body = looseOutline(span, entries, isType(kind) ? 'Members' : 'Parameters', log);
  // Authors copy the page of a function to describe a structure.
  if (isType(kind)) for (const section of body.sections) if (section.role === 'parameters') section.role = 'members';
  const names: [string, ...string[]] = [name, ...subject.aliases, ...(declaredAs ? [declaredAs] : [])];
  const signs = signsOf(file, { ...body, heading: title });
  const page = { ...readPage({ names, kind, entries: [...entries] }, file, body, signs, log), declaredAs };
  if (page.description.length === 0) page.summary ||= firstSentence(page.remarks);
  return page;
}

function firstSentence([opening]: Block[]): string {
  return opening?.tagName === 'p' ? clip(plainText(opening).split(/(?<=[a-z)]\.) (?=[A-Z])/, 1)[0] ?? '') : '';
}
