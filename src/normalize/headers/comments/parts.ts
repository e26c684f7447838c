import type { Parameter } from '../../../model/record.ts';

/** A piece of a comment, as its dialect divides it. */
export interface Part {
  role: 'description' | 'parameter' | 'returns' | 'remarks' | 'examples' | 'seeAlso' | 'deprecated';
  lines: string[];
  /** Of a parameter. */
  name?: string;
  direction?: Parameter['direction'];
}
