// What one file of example code has, as plain data that can be cached.
import { lex } from '../../declarations/text/lexer.ts';
import { Symbols } from '../../declarations/text/symbols.ts';
import { codeOf } from './code.ts';
import { assignedRoles, type Mention, mentionsIn } from './mentions.ts';
import { outlineOf } from './outline.ts';

export interface ScannedFunction {
  name: string;
  /** Of its name, its head and its closing brace. */
  line: number;
  firstLine: number;
  lastLine: number;
  /** How many of its lines have code. */
  length: number;
  mentions: Mention[];
}

export interface Scan {
  functions: ScannedFunction[];
  /** The functions, macros and types that are its own. */
  defined: string[];
  /** A callback's type or role, the line that names it, and the function that has it. */
  roles: { role: string; line: number; name: string }[];
  includes: string[];
  /** Its copyright notice. */
  notice?: string;
  /** A comment in it names a licence of its own. */
  hasOwnLicence: boolean;
}

const NOTICE = /\bcopyright\b.{0,200}/i;
const OTHER_LICENCE =
  /General Public Licen|\bL?GPL|Apache Licen|\b(?:BSD|MIT)[ -]Licen|Redistribution and use in|Permission is hereby granted|SPDX-License-Identifier: (?!MS-PL)/i;

export function scan(text: string): Scan {
  const lexed = lex(text, new Symbols());
  const { tokens, macros, includes } = codeOf(lexed);
  const { functions, declared, roles } = outlineOf(tokens);
  const comments = lexed.comments.map(({ start, end }) => lexed.text.slice(start, end)).join('\n');
  return {
    functions: functions
      .filter(({ body }) => body.at(-1)?.text === '}')
      .map((each) => ({
        name: each.name,
        line: each.nameToken.line,
        firstLine: each.head[0]?.line ?? 1,
        lastLine: each.body.at(-1)?.line ?? 1,
        length: new Set([...each.head, ...each.body].map(({ line }) => line)).size,
        mentions: mentionsIn(each),
      })),
    defined: [...macros, ...declared, ...functions.map(({ nameToken }) => nameToken.text)],
    roles: [...roles, ...functions.flatMap(assignedRoles)].map(({ role, name }) => ({
      role: role.text,
      line: role.line,
      name,
    })),
    includes,
    notice: NOTICE.exec(comments)?.[0]
      .replace(/\s+/g, ' ')
      .replace(/[ */-]+$/, ''),
    hasOwnLicence: OTHER_LICENCE.test(comments),
  };
}
