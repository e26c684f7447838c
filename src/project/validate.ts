import type { z } from 'zod';
import {
  CONFIG_FORMAT_VERSION,
  type Config,
  configSchema,
  gitIncludeSchema,
  gitSourceSchema,
  pathIncludeSchema,
  pathSourceSchema,
  presetSourceSchema,
} from '../model/config.ts';
import { didYouMean, UserError } from '../system/errors.ts';

const SOURCE_LISTS = {
  sources: {
    schemas: { path: pathSourceSchema, git: gitSourceSchema, preset: presetSourceSchema },
    expected: 'a path, or an object with "path", "git" or "preset"',
  },
  include: {
    schemas: { path: pathIncludeSchema, git: gitIncludeSchema },
    expected: 'a path, "kit", or an object with "path" or "git"',
  },
  examples: {
    schemas: { path: pathIncludeSchema, git: gitIncludeSchema },
    expected: 'a path, or an object with "path" or "git"',
  },
};

/** Throws one error that lists every wrong field. */
export function validateConfig(value: unknown, fileName: string): Config {
  const version = (value as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === 'number' && version > CONFIG_FORMAT_VERSION) {
    throw new UserError(
      `${fileName} has format version ${version}, and this winref reads up to ${CONFIG_FORMAT_VERSION}. Update winref.`,
    );
  }
  const result = configSchema.safeParse(value);
  if (result.success) return result.data;
  const lines = [...new Set(problems(configSchema, value, []))].map((problem) => `  ${problem}`);
  throw new UserError(`${fileName} is not a valid config:\n${lines.join('\n')}`);
}

function problems(schema: z.ZodObject, value: unknown, parent: PropertyKey[]): string[] {
  const issues = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
  return issues.flatMap((issue) => {
    const path = [...parent, ...issue.path];
    const [field, index] = issue.path;
    if ((field === 'sources' || field === 'include' || field === 'examples') && index !== undefined) {
      return sourceProblems((value as Config)[field]?.[Number(index)], [field, index]);
    }
    if (issue.code === 'unrecognized_keys') {
      const known = Object.keys(schema.shape);
      return issue.keys.map((key) => `${fieldName([...path, key])}: unknown field.${didYouMean(key, known)}`);
    }
    const found = issue.input === undefined ? '' : ` (found ${JSON.stringify(issue.input).slice(0, 80)})`;
    return [`${fieldName(path)}: ${issue.message.replace(/^Invalid \w+: /, '')}${found}`];
  });
}

/** A source is judged as the kind that it names, rather than as all four. */
function sourceProblems(source: unknown, path: [keyof typeof SOURCE_LISTS, PropertyKey]): string[] {
  const { schemas, expected } = SOURCE_LISTS[path[0]];
  const schema = Object.entries(schemas).find(([key]) => key in Object(source))?.[1];
  return schema ? problems(schema, source, path) : [`${fieldName(path)}: expected ${expected}`];
}

function fieldName(path: PropertyKey[]): string {
  const name = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return name.slice(1) || 'the file';
}
