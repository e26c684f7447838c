// What the headers say. Every number is certain: one that could not be worked out is absent.
import type { ControlCode } from '../model/ioctl.ts';
import type { IrqlBound } from '../model/sal.ts';
import type { Problem } from './text/lexer.ts';

export interface HeaderFile {
  /** The name of the source that holds it. */
  source: string;
  /** Relative to that source, with forward slashes. */
  file: string;
  /** Where it is read from. */
  path: string;
}

/** Whether a header is read as a driver or as a program would include it. */
export type Mode = 'kernel' | 'user';

export interface Header extends HeaderFile {
  /** The file's name in lower case: `wdfdevice.h`. */
  name: string;
  mode: Mode;
  /** From a `kmdf` or `umdf` folder. */
  framework?: 'KMDF' | 'UMDF';
  /** From a folder such as `1.33`. */
  version?: string;
  /** A later major version lies beside it, so it counts only for names that the later one lacks. */
  superseded?: boolean;
}

/** The text beside a declaration, without the marks that make it a comment. */
export interface Comment {
  text: string;
  /** Its marks say that it was written for a tool such as Doxygen. */
  isMarkup?: boolean;
}

export interface DeclaredParameter {
  /** Empty when the header gives none; `...` for variable arguments. */
  name: string;
  /** Without annotations: `const GUID *`. Absent for a macro's parameters and for `...`. */
  type?: string;
  direction?: 'in' | 'out' | 'inout';
  /** An annotation allows NULL. */
  optional: boolean;
  comment?: Comment;
}

/** A field or an enumeration constant. A nested field has a dotted name, to which anonymous levels add nothing. */
export interface DeclaredMember {
  name: string;
  /** `ULONG`, `WCHAR[MAX_PATH]`; `struct` or `union` for a nested one. Absent for a constant. */
  type?: string;
  /** Bytes from the start of the outermost structure. For a bit field, that of its storage unit. */
  offset?: number;
  size?: number;
  /** A bit field's width, and its first bit within the storage unit. */
  bits?: number;
  bitOffset?: number;
  /** A constant's number, as a decimal or `0x` literal. */
  value?: string;
  /** The directives within the declaration that it stands under. */
  condition?: string;
  /** The macro that gave it, where the header does not write it out. */
  macro?: string;
  /** It belongs to another type, which is a member without a name. */
  isLent?: boolean;
  comment?: Comment;
}

export interface IrqlAnnotation {
  kind: IrqlBound;
  /** As written: `DISPATCH_LEVEL`, `2`. */
  level: string;
  /** The C expression of an enclosing `_When_`. */
  condition?: string;
}

export type DeclarationKind =
  /** Also an inline wrapper, and `FN_TYPE Name;`. */
  | 'function'
  /** A typedef of a function, or of a pointer to one. */
  | 'callback'
  /** A `#define` with parameters. */
  | 'macro'
  /** A `#define` without parameters, be it a number or not. */
  | 'constant'
  | 'struct'
  | 'union'
  | 'enum'
  /** A COM interface or a C++ class. */
  | 'interface'
  /** Named `IFoo::Bar`. */
  | 'method'
  /** Any other typedef. */
  | 'typedef';

export interface Declaration {
  kind: DeclarationKind;
  /** For a structure, union or enumeration the first plain typedef name, else its tag. */
  name: string;
  /** Its tag, and the other names of the same typedef. */
  aliases?: string[];
  line: number;
  /** Plain C text, as documentation shows it. */
  syntax: string;
  comment?: Comment;
  returnType?: string;
  /** Of a function, callback, method or macro. */
  parameters?: DeclaredParameter[];
  /** In order of declaration; a named nested structure stands before its fields. */
  members?: DeclaredMember[];
  /** Names within it that only a branch which is not taken has, each with that branch's directives. */
  skippedMembers?: [name: string, condition: string][];
  /** Bytes on x64. */
  size?: number;
  /** It ends in an array that may be longer than declared. */
  variableSize?: boolean;
  /** Names that the header writes in it, and that are no members: macros, tags, and types that lend their members. */
  mentions?: string[];
  /** The text of a status or error code. */
  message?: string;
  /** A constant's number: `0x` where the header uses that or bit operations, else decimal. Status codes are unsigned. */
  value?: string;
  /** The type that a constant is cast to as a whole: `NTSTATUS`. */
  valueType?: string;
  controlCode?: ControlCode;
  irql?: IrqlAnnotation[];
  /**
   * The one name that this stands for: `#define CreateFile CreateFileW`, `typedef KSIDENTIFIER KSPROPERTY`,
   * `typedef FN *PFN`, `FN Name;`, `#define Pour(a) PourEx(a)`. A typedef of a structure or function also has that type's kind and facts.
   */
  target?: string;
  /** The type or tag that a typedef of nothing but pointers points to. */
  pointee?: string;
  /** The C++ namespace that it stands in, which is no part of its name. */
  namespace?: string;
  /** What an interface derives from. */
  base?: string;
  /**
   * Present when only a branch that is not taken declares it: the directives that lead there, such as
   * `#ifdef USB_KERNEL_IOCTL`.
   */
  condition?: string;
}

/** A header, or a part of it, that could not be read. */
type HeaderProblem = Pick<HeaderFile, 'source' | 'file'> & Problem;

export interface Found {
  header: Header;
  declaration: Declaration;
}

/** The facts stay packed, and are unpacked on each call. */
export interface Declarations {
  /** Those that were read, in the order given. Older versions are left out. */
  headers: Header[];
  problems: HeaderProblem[];
  /** Every declaration with this name or alias, in the order of `headers`. Enumeration constants are not names. */
  find(name: string): Found[];
  /** In order of line. */
  declaredIn(header: Header): Declaration[];
  /** The headers that were included before this one to read it, in order. */
  contextOf(header: Header): Header[];
}

export interface ReadOptions {
  /** Without it nothing is kept. */
  cacheFolder?: string;
  /** The headers to take facts from; by default all. So are those that they repeat under the same guards. */
  wanted?: (header: Header) => boolean;
}
