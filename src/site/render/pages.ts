import { setImmediate as breathe } from 'node:timers/promises';
import { namesIn, notingInto, type Reads } from '../tracking.ts';
import type { SitePage, SiteRoute } from './app.ts';
import { digestOf, type Inputs } from './inputs.ts';
import type { Output } from './output.ts';

/** What something was made from: the inputs that it read, and a key of their versions. */
interface Made {
  reads: string[];
  key: string;
}

interface MadePage extends Made {
  /** A digest, which is also part of the key. */
  props: string;
}

/** `reads` are those of the route's `getStaticPaths`. */
export interface MadeRoute extends Made {
  pages: Map<string, MadePage>;
}

export interface RenderContext {
  inputs: Inputs;
  output: Output;
  /** Called for each page that is rendered or kept. */
  onPage: (wasRendered: boolean) => void;
}

/** Often enough to answer an interrupt. */
const BREATHE_EVERY_MS = 50;

/** Renders those pages of a route whose props or inputs have changed, and keeps the others. */
export async function updateRoute(
  route: SiteRoute,
  last: MadeRoute | undefined,
  context: RenderContext,
): Promise<MadeRoute> {
  const { inputs, output, onPage } = context;
  const isCurrent = async (file: string, made: MadePage): Promise<boolean> =>
    output.place.intact.has(file) && made.key === (await inputs.keyOf(made.reads, made.props));
  const keep = (file: string): void => {
    output.keep(file);
    onPage(false);
  };

  // With the same inputs, the route has the same pages with the same props.
  const hasSamePages = last !== undefined && last.key === (await inputs.keyOf(last.reads));
  const current = new Set<string>();
  for (const [file, made] of last?.pages ?? []) if (await isCurrent(file, made)) current.add(file);
  if (hasSamePages && current.size === last.pages.size) {
    for (const file of current) keep(file);
    return last;
  }

  const reads: Reads = new Set();
  const pages = new Map<string, MadePage>();
  let breathedAt = performance.now();
  for (const page of await notingInto(reads, route.pages)) {
    // As in Astro, the first claim to a path wins.
    if (output.files.has(page.file)) continue;
    const made = last?.pages.get(page.file);
    const props = hasSamePages && made ? made.props : propsDigest(page);
    if (made?.props === props && current.has(page.file)) {
      keep(page.file);
      pages.set(page.file, made);
      continue;
    }
    pages.set(page.file, await renderPage(page, props, context));
    if (performance.now() - breathedAt < BREATHE_EVERY_MS) continue;
    await breathe();
    breathedAt = performance.now();
  }
  const names = namesIn(reads);
  return { reads: names, key: await inputs.keyOf(names), pages };
}

function propsDigest({ props }: SitePage): string {
  return digestOf(Object.entries(props).map(([name, value]) => [name, digestOf(value)]));
}

async function renderPage(page: SitePage, props: string, { inputs, output, onPage }: RenderContext): Promise<MadePage> {
  const reads: Reads = new Set();
  output.write(page.file, await notingInto(reads, page.render));
  onPage(true);
  const names = namesIn(reads);
  return { props, reads: names, key: await inputs.keyOf(names, props) };
}
