// The types that one API returns, takes or holds, by its signature alone.

import { COMMENTS } from '../../model/c-comments.ts';
import { isCallable, type Relation } from '../../model/constants.ts';
import type { ApiRecord, Parameter } from '../../model/record.ts';
import { SIGNATURE_ANNOTATIONS } from '../../model/sal.ts';

export type TypeUse = [typeId: string, relation: Relation];

/** What stands before the name in the first form of a signature. A `#define` has no types. */
function returnTypeOf({ syntax = '' }: ApiRecord): string {
  const code = syntax.replace(COMMENTS, '').replace(SIGNATURE_ANNOTATIONS, '');
  const head = code.slice(0, Math.max(code.indexOf('('), 0));
  if (/[#{;=]/.test(head)) return '';
  // In `TYPE (*NAME)(…)` the name is not in the head.
  const isPointer = /^\([\w\s]*\*[\w\s]*\)\s*\(/.test(code.slice(head.length));
  return isPointer ? head : head.trimEnd().replace(/(?<![\w:~])[\w:~]+$/, '');
}

function relationOf({ direction }: Parameter, { kind }: ApiRecord): Relation {
  if (direction === 'out') return 'returnedBy';
  return kind === 'callback' ? 'passedTo' : 'takenBy';
}

export function typeUsesOf(record: ApiRecord): TypeUse[] {
  const { id, kind, typeLinks, parameters, members } = record;
  // The length of an array, a width and the parameters of a function pointer are not the type.
  const uses = (type: string | undefined, relation: Relation): TypeUse[] =>
    (type?.replace(/[[(<].*| : .*/s, '').match(/\w+/g) ?? []).flatMap((word): TypeUse[] => {
      const target = Object.hasOwn(typeLinks, word) ? typeLinks[word] : undefined;
      return target && target !== id ? [[target, relation]] : [];
    });
  if (kind === 'struct' || kind === 'union') return members.flatMap(({ type }) => uses(type, 'memberOf'));
  if (!isCallable(kind)) return [];
  return [
    ...uses(returnTypeOf(record), 'returnedBy'),
    ...parameters.flatMap((parameter) => uses(parameter.type, relationOf(parameter, record))),
  ];
}
