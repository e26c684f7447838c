import type { Ledger } from '../../system/ledger.ts';
import { reportProgress } from '../../system/messages.ts';
import { isGuideFile } from '../paths.ts';
import { INPUTS } from '../tracking.ts';
import { openApp, type SiteApp } from './app.ts';
import { startBackground } from './background.ts';
import type { Guide, MadeExtras } from './extras.ts';
import { digestOf, Inputs } from './inputs.ts';
import type { MadeListings } from './listings.ts';
import { Output, type OutputPlace } from './output.ts';
import { type MadeRoute, updateRoute } from './pages.ts';
import { clientFiles, type Template } from './template.ts';

/** What a site's files were made from, for the next build to compare with. */
export interface MadeSite {
  /** A digest of the scripts and styles that pages name. */
  look: string;
  listings: MadeListings;
  routes: Map<string, MadeRoute>;
  extras: MadeExtras;
}

/** What is known before the data is ready. */
export interface RenderStart {
  place: OutputPlace;
  last?: MadeSite;
  withSearch: boolean;
}

export interface Rendered {
  files: Ledger;
  made: MadeSite;
  /** How many pages Astro had to render. */
  pages: number;
  /** Milliseconds. Markdown and search run beside the others. */
  timings: Record<string, number>;
}

/** Renders the data folder once. It starts to load its code at once, so make it before the data is ready. */
export class SiteRenderer {
  private readonly background = startBackground();
  private readonly listings = import('./listings.ts');
  private readonly app: Promise<SiteApp>;
  private readonly template: Promise<Template>;
  private readonly base: string;
  private readonly start: Promise<RenderStart>;

  constructor(template: Promise<Template>, base: string, start: Promise<RenderStart>) {
    this.start = start;
    void start.then(({ place, last, withSearch }) =>
      this.background.prepare({ last: last?.extras, withSearch }, place),
    );
    this.template = template;
    this.base = base;
    this.app = template.then((ready) => openApp(ready, base));
    // Thrown by `render`, so that a fault in the sources is always the one reported.
    this.app.catch((): void => {});
  }

  /** `dataFiles` has a hash for each file of the data folder. */
  async render(dataFiles: Map<string, string>): Promise<Rendered> {
    const { place, last } = await this.start;
    const start = performance.now();
    this.background.start(dataFiles);
    const inputs = new Inputs(dataFiles);
    const listings = await (await this.listings).updateListings(dataFiles, inputs, last?.listings);
    const listed = performance.now();

    const [app, template] = [await this.app, await this.template];
    const output = new Output(place);
    const client = clientFiles(template, this.base);
    for (const [file, content] of client) output.write(file, content);
    const look = digestOf([...client.keys()].filter((file) => /\.(js|css)$/.test(file)));
    inputs.set(INPUTS.guides, template.guides);

    const counts = { seen: 0, rendered: 0 };
    const onPage = (wasRendered: boolean): void => {
      counts.rendered += Number(wasRendered);
      reportProgress('Rendering pages', Math.min(++counts.seen, listings.size), listings.size);
    };
    const routes: MadeSite['routes'] = new Map();
    const update = async (areGuides: boolean): Promise<void> => {
      for (const route of app.routes.filter(({ pattern }) => pattern.startsWith('/guides/') === areGuides)) {
        const before = last?.look === look ? last.routes.get(route.pattern) : undefined;
        routes.set(route.pattern, await updateRoute(route, before, { inputs, output, onPage }));
      }
    };
    // The search index waits for the guides.
    await update(true);
    const guideFiles = [...output.files.keys()].filter(isGuideFile).sort();
    const finishing = this.background.finish(guideFiles.map((file): Guide => [file, output.read(file).toString()]));
    await update(false);
    const rendered = performance.now();

    const extras = await finishing;
    return {
      files: new Map([...output.files, ...extras.files]),
      made: { look, listings, routes, extras: extras.made },
      pages: counts.rendered,
      timings: { content: listed - start, render: rendered - listed, ...extras.timings },
    };
  }

  /** Nothing is still writing once this resolves. */
  async close(): Promise<void> {
    await this.background.stop();
    this.app.then((app) => app.close()).catch((): void => {});
  }
}
