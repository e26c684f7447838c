// Some pages on UMDF 1's headers say that they apply to KMDF too, which declares the same name with other values.
import { type Choice, choose, type DescribedApi, type Library } from './choose.ts';

/** Such a page gets the declaration of the framework that it names, and shows that of UMDF 1 below it. */
export function chooseForFramework(api: DescribedApi, library: Library): Choice | undefined {
  const own = choose(api, library);
  const isOfBoth = api.frameworks.includes('KMDF') && /^wudf(?!wdm)/.test(api.header);
  const ofKmdf = isOfBoth ? choose({ ...api, header: 'wdf' }, library) : undefined;
  if (!ofKmdf || !('declaration' in ofKmdf)) return own;
  if (!own || !('declaration' in own)) return ofKmdf;
  const syntax = `// KMDF:\n${ofKmdf.declaration.syntax}\n\n// UMDF 1, in ${own.file}:\n${own.declaration.syntax}`;
  return { ...ofKmdf, declaration: { ...ofKmdf.declaration, syntax } };
}
