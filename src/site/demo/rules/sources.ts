// Where a rule was read.

export interface RuleSource {
  label: string;
  href: string;
  /** The label names a function of the framework, and not a document. */
  isCode: boolean;
}

const FRAMEWORK = 'https://github.com/microsoft/Windows-Driver-Frameworks/blob/main/src/framework/';
const DRIVER_DOCS = 'https://learn.microsoft.com/windows-hardware/drivers/';

/** Gives a function that cites a member of `owner`, which `file` defines. */
function membersOf(owner: string, file: string): (member: string) => RuleSource {
  return (member) => code(`${owner}::${member}`, file);
}

export const code = (label: string, file: string): RuleSource => ({ label, href: FRAMEWORK + file, isCode: true });
export const doc = (label: string, path: string): RuleSource => ({ label, href: DRIVER_DOCS + path, isCode: false });

export const queue = membersOf('FxIoQueue', 'shared/irphandlers/io/fxioqueue.cpp');
export const queueHeader = membersOf('FxIoQueue', 'shared/inc/private/common/fxioqueue.hpp');
export const io = membersOf('FxPkgIo', 'shared/irphandlers/io/fxpkgio.cpp');
export const general = membersOf('FxPkgGeneral', 'shared/irphandlers/general/fxpkggeneral.cpp');
export const objectStates = membersOf('FxObject', 'shared/object/fxobjectstatemachine.cpp');
export const request = membersOf('FxRequest', 'shared/core/fxrequest.cpp');
export const interrupt = membersOf('FxInterrupt', 'shared/irphandlers/pnp/interruptobject.cpp');
export const driver = membersOf('FxDriver', 'shared/core/fxdriver.cpp');
