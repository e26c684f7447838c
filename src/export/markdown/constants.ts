import type { ConstantList } from '../../model/declared.ts';
import { CONSTANTS_NOTE } from '../../model/declared-text.ts';
import { type Blocks, code, heading, link, paragraph, pipeTable, singleSpaced } from './nodes.ts';
import type { ResolveHref } from './prose.ts';

export function constantsPage({ header, constants }: ConstantList, resolveHref: ResolveHref): Blocks {
  const rows = constants.map(({ name, value, definition, enumeration, message, id }) => [
    id ? link(code(name), resolveHref(`/api/${id}/`)) : code(name),
    code(value),
    enumeration ? ['In ', code(enumeration)] : definition && code(singleSpaced(definition)),
    message && singleSpaced(message),
  ]);
  return [
    heading(1, `Constants of ${header}`),
    paragraph(CONSTANTS_NOTE),
    pipeTable([['Name', 'Value', 'Definition', 'Meaning'], ...rows]),
  ];
}
