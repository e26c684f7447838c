import type { ApiKind } from '../../model/record.ts';
import type { PageHead } from '../page-head.ts';
import type { EditionFile } from '../sources/editions.ts';

/** One file that holds a page. */
export interface PageFile {
  head: PageHead;
  /** The source's place in the ranking; 0 is the newest. Sources of one date share a place. */
  rank: number;
  source: string;
  file: string;
  /** The file's name, when it has the form that other pages link to. */
  stem?: string;
  origin: EditionFile;
}

export interface Api {
  type: 'api';
  id: string;
  name: string;
  /** The first part of its id. */
  header: string;
  kind: ApiKind;
  aliases: string[];
  /** Best first. */
  copies: PageFile[];
  /** The origins of the copies. */
  files: EditionFile[];
  /** Present when it has no copy but its declaration. */
  declaredOnly?: Pick<PageHead, 'summary' | 'frameworks'>;
  /** The id that it would have had, if another API has that. */
  displacedFrom?: string;
}

export interface ApiNames extends Pick<Api, 'id' | 'name' | 'header' | 'aliases'> {
  /** What the C headers say about it, as JSON. */
  headerFacts?: string;
}
