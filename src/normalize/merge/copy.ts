import type { Origin } from '../link/linker.ts';
import type { Page } from '../page.ts';

/** One file's page of an API. */
export interface Copy extends Origin {
  page: Page;
  /** The fields that this copy gave to the record. */
  parts: string[];
}
