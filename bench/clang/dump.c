// Prints what libclang finds in one translation unit, as lines of tab-separated fields.
// Usage: dump MAIN_FILE CLANG_ARGUMENT...
#include <clang-c/Index.h>
#include <stdio.h>
#include <string.h>

// The process is short-lived, so no string is freed.
#define TEXT(string) clang_getCString(string)
#define NAME(cursor) TEXT(clang_getCursorSpelling(cursor))
#define CANONICAL(type) TEXT(clang_getTypeSpelling(clang_getCanonicalType(type)))

static const char *fileOf(CXSourceLocation location) {
  CXFile file;
  clang_getExpansionLocation(location, &file, NULL, NULL, NULL);
  return file ? TEXT(clang_getFileName(file)) : "";
}

typedef struct { CXCursor parameters[128], typeName; int count; } Children;

static enum CXChildVisitResult collect(CXCursor cursor, CXCursor parent, CXClientData data) {
  Children *children = data;
  if (cursor.kind == CXCursor_ParmDecl && children->count < 128) children->parameters[children->count++] = cursor;
  if (cursor.kind == CXCursor_TypeRef) children->typeName = clang_getCursorReferenced(cursor);
  return CXChildVisit_Continue;
}

static void printFunction(CXCursor cursor, const char *owner, CXType type) {
  int count = clang_getNumArgTypes(type);
  printf("function\t%s\t%s%s%s\t%s\n", fileOf(clang_getCursorLocation(cursor)), owner, *owner ? "::" : "", NAME(cursor),
         CANONICAL(clang_getResultType(type)));
  // The names stand in whichever typedef spells the function out.
  Children children = {.typeName = cursor};
  for (int step = 0; step < 8 && children.count == 0; step++) clang_visitChildren(children.typeName, collect, &children);
  for (int index = 0; index < count; index++) {
    int at = children.count - count + index;
    printf("member\t%s\t%s\n", at >= 0 ? NAME(children.parameters[at]) : "", CANONICAL(clang_getArgType(type, index)));
  }
}

typedef struct { char prefix[1024]; long long start; } Place;

static enum CXVisitorResult printField(CXCursor field, CXClientData data) {
  const Place *outer = data;
  const char *name = NAME(field);
  Place place = {.start = outer->start + clang_Cursor_getOffsetOfField(field)};
  CXType type = clang_getCursorType(field);
  if (*name)
    printf("member\t%s%s\t%s\t%lld\t%d\n", outer->prefix, name, CANONICAL(type), place.start, clang_getFieldDeclBitWidth(field));
  while (clang_getArrayElementType(type).kind != CXType_Invalid) type = clang_getArrayElementType(type);
  type = clang_getCanonicalType(type);
  if (type.kind != CXType_Record) return CXVisit_Continue;
  CXCursor home = clang_getCursorLexicalParent(clang_getTypeDeclaration(type));
  if (*name && !clang_equalCursors(home, clang_getCursorLexicalParent(field))) return CXVisit_Continue;
  snprintf(place.prefix, sizeof place.prefix, "%s%s%s", outer->prefix, name, *name ? "." : "");
  clang_Type_visitFields(type, printField, &place);
  return CXVisit_Continue;
}

static enum CXChildVisitResult printConstant(CXCursor cursor, CXCursor parent, CXClientData data) {
  if (cursor.kind == CXCursor_EnumConstantDecl)
    printf("value\t%s\t%lld\n", NAME(cursor), clang_getEnumConstantDeclValue(cursor));
  return CXChildVisit_Continue;
}

static void printProbe(CXCursor cursor) {
  CXType type = clang_getCanonicalType(clang_getCursorType(cursor));
  CXEvalResult result = cursor.kind == CXCursor_VarDecl ? clang_Cursor_Evaluate(cursor) : NULL;
  if (result && clang_EvalResult_getKind(result) == CXEval_Int)
    printf("probe\t%s\t%lld\n", NAME(cursor), clang_EvalResult_getAsLongLong(result));
  if (cursor.kind == CXCursor_TypedefDecl) printf("probe\t%s\t%s\n", NAME(cursor), CANONICAL(type));
  if (cursor.kind == CXCursor_FunctionDecl) printf("probe\t%s\t%s\n", NAME(cursor), CANONICAL(clang_getArgType(type, 0)));
}

static enum CXChildVisitResult print(CXCursor cursor, CXCursor parent, CXClientData data) {
  enum CXCursorKind kind = cursor.kind;
  if (kind == CXCursor_UnexposedDecl || kind == CXCursor_LinkageSpec || kind == CXCursor_Namespace)
    return CXChildVisit_Recurse;
  if (clang_isInvalidDeclaration(cursor)) return CXChildVisit_Continue;
  if (strncmp(NAME(cursor), "probe_", 6) == 0) {
    printProbe(cursor);
    return CXChildVisit_Continue;
  }
  CXType written = clang_getCursorType(cursor), type = clang_getCanonicalType(written);
  CXType target = type.kind == CXType_Pointer ? clang_getPointeeType(type) : type;
  int isFunction = target.kind == CXType_FunctionProto || target.kind == CXType_FunctionNoProto;
  int isTag = kind == CXCursor_StructDecl || kind == CXCursor_UnionDecl || kind == CXCursor_ClassDecl;
  // Of what lies within a structure, only methods are declarations in their own right.
  if (clang_getCursorType(parent).kind == CXType_Record && kind != CXCursor_CXXMethod) return CXChildVisit_Continue;
  if (kind == CXCursor_CXXMethod) printFunction(cursor, NAME(parent), type);
  else if (isFunction && (kind == CXCursor_FunctionDecl || kind == CXCursor_TypedefDecl)) printFunction(cursor, "", target);
  else if (kind == CXCursor_EnumDecl) clang_visitChildren(cursor, printConstant, NULL);
  else if (type.kind == CXType_Record && (kind == CXCursor_TypedefDecl || (isTag && clang_isCursorDefinition(cursor)))) {
    long long size = clang_Type_getSizeOf(written);
    if (size < 0) return CXChildVisit_Continue;
    printf("record\t%s\t%s\t%lld\n", fileOf(clang_getCursorLocation(cursor)), NAME(cursor), size);
    clang_Type_visitFields(type, printField, &(Place){.start = 0});
    if (isTag) return CXChildVisit_Recurse;
  }
  return CXChildVisit_Continue;
}

int main(int count, const char **arguments) {
  CXTranslationUnit unit = clang_parseTranslationUnit(clang_createIndex(1, 0), arguments[1], arguments + 2, count - 2,
                                                      NULL, 0, CXTranslationUnit_SkipFunctionBodies);
  if (!unit) return 1;
  for (unsigned index = 0; index < clang_getNumDiagnostics(unit); index++) {
    CXDiagnostic diagnostic = clang_getDiagnostic(unit, index);
    const char *file = fileOf(clang_getDiagnosticLocation(diagnostic));
    // A probe that fails says nothing about the header.
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error && strcmp(file, arguments[1]) != 0)
      printf("error\t%s\n", TEXT(clang_formatDiagnostic(diagnostic, CXDiagnostic_DisplaySourceLocation)));
  }
  clang_visitChildren(clang_getTranslationUnitCursor(unit), print, NULL);
  return 0;
}
