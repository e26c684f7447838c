// The drivers in a folder of Visual Studio projects.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../../src/system/decode.ts';
import { listFiles } from '../../src/system/files.ts';

const DRIVER_TOOLSET = /<PlatformToolset>Windows(?:Kernel|User)ModeDriver/;

export const textOf = (path: string): string => decodeText(readFileSync(path)).text;

/** The files that a project compiles, and the headers in their folders. */
function filesOf(project: string, allFiles: string[]): string[] {
  const compiled = [...textOf(project).matchAll(/<ClCompile Include="([^"*]+)"/g)]
    .flatMap(([, list = '']) => list.split(';'))
    .map((file) => join(dirname(project), file.trim().replaceAll('\\', '/')).toLowerCase());
  const folders = new Set(compiled.map(dirname));
  const isUsed = (path: string): boolean =>
    compiled.includes(path) || (path.endsWith('.h') && folders.has(dirname(path)));
  return allFiles.filter((path) => isUsed(path.toLowerCase()));
}

/** The source files of each driver project. */
export function driverProjects(folder: string): string[][] {
  const allFiles = listFiles(folder).map((file) => join(folder, file));
  const projects = allFiles.filter((path) => path.endsWith('.vcxproj') && DRIVER_TOOLSET.test(textOf(path)));
  return projects.map((project) => filesOf(project, allFiles));
}
