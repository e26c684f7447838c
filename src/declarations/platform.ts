import type { Mode } from './facts.ts';

const defines = (list: string): string =>
  list
    .trim()
    .split(/\s+/)
    .map((entry) => `#define ${entry.includes('=') ? entry.replace('=', ' ') : `${entry} 1`}\n`)
    .join('');

/** What the build defines: x64, Unicode, a free build. The kit itself chooses its newest version of Windows. */
export function buildMacros(mode: Mode, ndisVersion: number): string {
  const ndis = ndisVersion ? `UM_NDIS${ndisVersion}` : '';
  const kernelNdis = ndisVersion ? `NDIS${ndisVersion} NDIS${ndisVersion}_MINIPORT NDIS_MINIPORT_DRIVER NDIS_WDM` : '';
  return defines(`_WIN32 _WIN64 _AMD64_ AMD64 UNICODE _UNICODE DIRECT3D_VERSION=0x0900 GDIPVER=0x0110 ${ndis}
    ${mode === 'kernel' ? `_KERNEL_MODE WINNT ${kernelNdis}` : 'WIN32'}`);
}

export const COMPILER_MACROS = defines(`_MSC_VER=1930 _MSC_FULL_VER=193030705 _MSC_EXTENSIONS _M_AMD64=100 _M_X64=100
  _INTEGRAL_MAX_BITS=64 __x86_64__ __x86_64`);

/** The first of these that exists is included before any other header. */
export const PRELUDES: Record<Mode, string[]> = { kernel: ['ntifs.h', 'ntddk.h', 'wdm.h'], user: ['windows.h'] };

const COMPILER_HEADERS = String.raw`std\w+|\w*intrin\w*|vcruntime\w*|corecrt\w*|crt\w+|vadefs|excpt`;
const RUNTIME_HEADERS = String.raw`string|ctype|limits|assert|\w*malloc|wchar|float`;
/** The stand-ins below stand for these. */
const KIT_HEADERS = [
  'sal|specstrings|driverspecs|winapifamily|sdkddkver|ntifs|ntddk|wdm|ntdef|windows|windef|basetsd|guiddef|initguid',
  'devpropdef|dpfilter|wdmsec|devioctl|winioctl|ntstatus|winerror|objbase|unknwn|rpc|rpcndr|ole2',
  'minwindef|minwinbase|winnt|winbase',
].join('|');
/** Headers, and inline code, whose absence hides no switch. */
export const STANDARD_HEADER = new RegExp(`^(?:${COMPILER_HEADERS}|${RUNTIME_HEADERS}|${KIT_HEADERS})\\.h$|\\.inl$`);

/** Interfaces are always read in one form. Calling conventions are those of x86, as x64 has only one. */
export const FIXED_MACROS = `
#define DECLARE_INTERFACE(name) interface name
#define DECLARE_INTERFACE_(name, base) interface name : public base
#define DECLARE_INTERFACE_IID(name, id) interface name
#define DECLARE_INTERFACE_IID_(name, base, id) interface name : public base
#define MIDL_INTERFACE(id) interface
#define STDMETHOD(name) HRESULT name
#define STDMETHOD_(type, name) type name
#define STDMETHODV(name) HRESULT name
#define STDMETHODV_(type, name) type name
#define THIS_
#define THIS void
#define PURE
#define FASTCALL __fastcall
#define NTAPI __stdcall
#define WINAPI __stdcall
#define APIENTRY __stdcall
#define CALLBACK __stdcall
#define STDMETHODCALLTYPE __stdcall
#define STDAPICALLTYPE __stdcall
`;

const typedefs = (type: string, names: string): string =>
  `typedef ${type} ${names.replace(/\w+/g, '$&, *P$&').replace(/(\w) (?=\w)/g, '$1, ')};\n`;
const emptyMacros = (names: string): string => names.replace(/\s*(\S+)\s*/g, '#define $1\n');

/** The basic types and macros of Windows, for headers that are read without the kit. A header's own come first. */
export const STAND_INS = [
  typedefs('void', 'VOID'),
  typedefs('char', 'CHAR CCHAR INT8 int8_t'),
  typedefs('unsigned char', 'UCHAR BYTE BOOLEAN UINT8 KIRQL uint8_t'),
  typedefs('short', 'SHORT CSHORT INT16 int16_t'),
  typedefs('unsigned short', 'USHORT WORD WCHAR UINT16 wchar_t uint16_t'),
  typedefs('int', 'INT LONG BOOL INT32 LONG32 NTSTATUS HRESULT int32_t'),
  typedefs('unsigned', 'UINT ULONG DWORD UINT32 ULONG32 DWORD32 ACCESS_MASK uint32_t'),
  typedefs('__int64', 'LONGLONG LONG64 INT64 LONG_PTR INT_PTR SSIZE_T int64_t intptr_t ptrdiff_t'),
  typedefs('unsigned __int64', 'ULONGLONG ULONG64 UINT64 DWORD64 DWORDLONG ULONG_PTR UINT_PTR DWORD_PTR SIZE_T'),
  typedefs('unsigned __int64', 'KAFFINITY uint64_t uintptr_t size_t'),
  typedefs('float', 'FLOAT'),
  typedefs('PVOID', 'HANDLE LPVOID LPCVOID'),
  typedefs('union { struct { ULONG LowPart; LONG HighPart; }; LONGLONG QuadPart; }', 'LARGE_INTEGER PHYSICAL_ADDRESS'),
  typedefs('union { struct { ULONG LowPart, HighPart; }; ULONGLONG QuadPart; }', 'ULARGE_INTEGER'),
  typedefs('struct { ULONG Data1; USHORT Data2, Data3; UCHAR Data4[8]; }', 'GUID'),
  typedefs('struct { PVOID Flink, Blink; }', 'LIST_ENTRY'),
  typedefs('struct { USHORT Length, MaximumLength; PWCHAR Buffer; }', 'UNICODE_STRING'),
  emptyMacros(`NTSYSAPI NTKERNELAPI NTHALAPI
    DECLSPEC_IMPORT DECLSPEC_NORETURN DECLSPEC_NOVTABLE DECLSPEC_SELECTANY DECLSPEC_UUID(id) FORCEINLINE EXTERN_C
    EXTERN_C_START EXTERN_C_END BEGIN_INTERFACE END_INTERFACE FAR NEAR UNALIGNED C_ASSERT(test) DEFINE_GUID(...)
    DEFINE_ENUM_FLAG_OPERATORS(type) _CRT_BEGIN_C_HEADER _CRT_END_C_HEADER _VCRTIMP`),
  ...['', 2, 3, 4, 5, 6, 7, 8, 9].map((number) => emptyMacros(`DUMMYUNIONNAME${number} DUMMYSTRUCTNAME${number}`)),
  defines(`CONST=const interface=struct TRUE=1 FALSE=0 ANYSIZE_ARRAY=1 MAX_PATH=260 FILE_DEVICE_UNKNOWN=0x22
    METHOD_BUFFERED=0 METHOD_IN_DIRECT=1 METHOD_OUT_DIRECT=2 METHOD_NEITHER=3 FILE_ANY_ACCESS=0 FILE_SPECIAL_ACCESS=0
    FILE_READ_ACCESS=1 FILE_WRITE_ACCESS=2 FILE_READ_DATA=1 FILE_WRITE_DATA=2 STDAPI=HRESULT`),
  `typedef _Bool bool;
typedef char *PSTR, *LPSTR, *PCSTR, *LPCSTR;
typedef WCHAR *PWSTR, *LPWSTR, *PCWSTR, *LPCWSTR, *PWCH;
typedef GUID *LPGUID, *LPCGUID;
typedef UNICODE_STRING *PCUNICODE_STRING;
#define STDAPI_(type) type
#define DECLSPEC_ALIGN(bytes) __declspec(align(bytes))
#define DECLARE_HANDLE(name) typedef void *name
#define FIELD_OFFSET(type, field) ((LONG)&((type *)0)->field)
#define offsetof(type, field) ((size_t)&((type *)0)->field)
#define __builtin_offsetof(type, field) offsetof(type, field)
#define CTL_CODE(type, code, method, access) ((type) << 16 | (access) << 14 | (code) << 2 | (method))
#define WINAPI_FAMILY_PARTITION(partitions) 1
`,
].join('');
