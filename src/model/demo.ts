import { z } from 'zod';

const DEMO_FORMAT_VERSION = 1;

const fieldsSchema = z.record(z.string(), z.unknown());

/** One way to run a demo's scenario. Variants are shown side by side. */
const variantSchema = z.strictObject({
  label: z.string().min(1),
  /** Fields that replace those of the named devices. */
  devices: z.record(z.string(), fieldsSchema).optional(),
  options: fieldsSchema.optional(),
  steps: z.array(fieldsSchema).optional(),
});

/** What a demo shows until the reader asks for every callback. Failures and hazards are always shown. */
const showSchema = z.strictObject({
  /** The steps before this one only set the scene. */
  fromStep: z.number().int().min(0).optional(),
  callbacks: z.array(z.string()).optional(),
  /** Show the calls that the PDOs get too. */
  pdo: z.boolean().optional(),
  arguments: z.boolean().optional(),
  resources: z.boolean().optional(),
});

/** A file in content/scenarios. The engine checks the scenario's own fields, with messages that name the fix. */
export const demoSchema = z.looseObject({
  version: z
    .number()
    .int()
    .min(1)
    .max(DEMO_FORMAT_VERSION, 'This scenario was written for a newer winref. Update winref.')
    .optional(),
  title: z.string().optional(),
  /** What it answers, as a reader would ask it. The title serves when there is none. */
  question: z.string().optional(),
  /** The heading of its group in the gallery and in the playground's list. */
  topic: z.string().optional(),
  description: z.string().optional(),
  /** The pages that show it: API names, callback role names or `Interface::Method`. */
  apis: z.array(z.string()).default([]),
  /** Lower comes first on a page and in its topic. A topic stands where its first demo does. */
  order: z.number().default(100),
  show: showSchema.default({}),
  variants: z.array(variantSchema).max(4).default([]),
  devices: z.array(fieldsSchema),
  steps: z.array(fieldsSchema),
  options: fieldsSchema.optional(),
});

export type Variant = z.infer<typeof variantSchema>;
export type Show = z.infer<typeof showSchema>;
export type Demo = z.infer<typeof demoSchema>;
