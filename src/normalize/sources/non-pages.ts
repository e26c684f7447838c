// What a documentation repository keeps beside its pages.
import type { SourceFile } from './file.ts';
import type { Source } from './open.ts';

const IMAGE = /\.(?:png|jpe?g|gif|webp|svg)$/i;
const IMAGE_FOLDER = /(?:^|\/)(?:images?|media|common|img|assets|figures)\//i;
/** Configures Microsoft's publishing. */
const PUBLISHING_FILE = /(?:^|\/)(?:config\.json|docfx\.json|(?:index|ci-pipeline)\.yml)$/i;
const LEGAL_NAME = /licen[cs]e(?:-\w+)?|third-?party-?notices/.source;
const PROJECT_NAME = /readme|contributing|security|support|changelog|code[_-]of[_-]conduct|codeowners/.source;
const REPOSITORY_FILE = new RegExp(`(?:^|/)(?:${LEGAL_NAME}|${PROJECT_NAME})(?:\\.md|\\.txt)?$`, 'i');
/** Any other with such a name, as a folder's README or a `security.md`, is an article if it has a title. */
const SURELY_REPOSITORY_FILE = [
  new RegExp(`^readme[^/]*$|(?:^|/)(?:${LEGAL_NAME})[^/]*$`, 'i'),
  /^[A-Z_-]+(?:\.\w+)?$/,
];
const FRAGMENT_FOLDER = /(?:^|\/)includes\//i;

/** Known by its name, and not even read. */
export function isAccessory(source: Source, file: string): boolean {
  return !source.isFile && ((IMAGE.test(file) && IMAGE_FOLDER.test(file)) || PUBLISHING_FILE.test(file));
}

function isRepositoryFile({ file, result }: SourceFile): boolean {
  if (!REPOSITORY_FILE.test(file)) return false;
  return result.type !== 'article' || SURELY_REPOSITORY_FILE.some((pattern) => pattern.test(file));
}

/** Drops licences and the like, and what is only there to be included. A metadata header marks a real page. */
export function withoutNonPages(files: SourceFile[]): SourceFile[] {
  const included = new Set(
    files.flatMap(({ source, expansion }) => expansion?.files.map((file) => `${source.name}:${file}`) ?? []),
  );
  return files.filter((each) => {
    const { source, file, result } = each;
    if (source.isFile || result.type === 'page') return true;
    if (FRAGMENT_FOLDER.test(file)) return false;
    const hasHeader = result.type === 'article' && result.head.hasHeader;
    return hasHeader || !(isRepositoryFile(each) || included.has(`${source.name}:${file}`));
  });
}
