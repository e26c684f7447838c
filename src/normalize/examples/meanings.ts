// Which API a name means in one project. Where that is in doubt, it means none.
import type { ApiKind } from '../../model/record.ts';
import type { Api } from '../group/api.ts';
import type { Groups } from '../group/index.ts';
import { prefer } from '../headers/choose.ts';
import { BASIC_TYPE } from '../link/catalog.ts';
import { ENTRY_POINTS } from '../link/unique-names.ts';
import { addTo, only } from '../lists.ts';
import type { ExampleFile } from './projects.ts';

export type Usage = 'call' | 'name' | 'role';
export type Meaning = (name: string, usage: Usage) => Api | undefined;

const TYPES: ApiKind[] = ['struct', 'union', 'enum', 'typedef', 'interface', 'class'];
const CODES: ApiKind[] = ['ioctl', 'oid', 'irp', 'constant', 'property', 'event', 'message', 'tlv', 'variable'];
const KINDS: Record<Usage, ApiKind[]> = {
  call: ['function', 'method', 'macro'],
  name: [...TYPES, ...CODES, 'macro'],
  role: ['callback'],
};
/** Every driver has these without naming them. */
const EVERY_DRIVER = /^(?:wdm|ntdef|ntddk|ntifs|wdf\w*)$/;

/** A call may leave out a version or the letter of its character set. Any other alias may be another function elsewhere. */
const isSameCall = (written: string, { name }: Api): boolean =>
  written === name || written === name.replace(/(?:\d+|[AW])$/, '');

/** Gives a function that gives the meanings in a project. */
export function meaningsIn({ apis, retired }: Groups): (project: ExampleFile[]) => Meaning {
  const byName = new Map<string, Api[]>();
  for (const api of apis) for (const name of [api.name, ...api.aliases]) addTo(byName, name, api);
  return (project) => {
    const own = new Set(project.flatMap(({ defined }) => defined));
    const included = new Set(project.flatMap(({ includes }) => includes));
    return (name, usage) => {
      const named = byName.get(name);
      // A driver may well name its callback after the role.
      if (!named || (own.has(name) && usage !== 'role') || BASIC_TYPE.test(name) || ENTRY_POINTS.has(name))
        return undefined;
      let fitting = named.filter(
        (api) => KINDS[usage].includes(api.kind) && (usage !== 'call' || isSameCall(name, api)),
      );
      fitting = prefer(fitting, ({ id }) => !retired.has(id));
      fitting = prefer(fitting, (api) => api.name === name);
      fitting = prefer(fitting, ({ header }) => EVERY_DRIVER.test(header) || included.has(header));
      return only(prefer(fitting, ({ header }) => EVERY_DRIVER.test(header)));
    };
  };
}
