import { join } from 'node:path';
import type { Rendered, RenderStart, SiteRenderer } from '../site/render/renderer.ts';
import { UserError } from '../system/errors.ts';
import { hashesIn, type Ledger, ledgerOf } from '../system/ledger.ts';
import { explainRenderError } from './astro/errors.ts';
import type { SitePlan } from './plan.ts';
import type { RecordCounts } from './records-job.ts';
import { readSiteContent, type SiteContent, withOriginalPaths } from './site-content.ts';
import { SiteData, startNormalizer } from './site-data.ts';
import { findTemplate, type TemplateSource, templateSource } from './template.ts';

interface Start extends RenderStart {
  /** What the data folder already holds. */
  data?: Ledger;
}

/** The steps from sources to a site's files, in the order of its methods. Each loads its code during the one before. */
export class SiteMaker {
  /** Milliseconds for the parts of rendering. */
  readonly timings: Record<string, number> = { content: 0, bundle: 0, render: 0, highlight: 0, markdown: 0, search: 0 };
  private readonly normalizer = startNormalizer();
  private readonly abort = new AbortController();
  private readonly plan: SitePlan;
  private readonly dataDir: string;
  private readonly workDir: string;
  private content: SiteContent = new Map();
  private source: TemplateSource | undefined;
  private renderer: Promise<SiteRenderer> | undefined;

  constructor(plan: SitePlan, dataDir: string, workDir: string) {
    this.plan = plan;
    this.dataDir = dataDir;
    this.workDir = workDir;
    process.env.WINREF_DATA = dataDir;
  }

  async prepare(): Promise<TemplateSource> {
    this.content = await readSiteContent(this.plan.own);
    this.source = templateSource(this.content);
    return this.source;
  }

  /** Fills the data folder. `findStart` runs while the sources are read. */
  async readSources<Found extends Start>(
    findStart: () => Found,
  ): Promise<{ start: Found; data: Ledger; counts: RecordCounts }> {
    const found = Promise.withResolvers<Found>();
    this.renderer = this.startRenderer(found.promise);
    const counts = await new SiteData(this.plan, this.dataDir).update(this.normalizer, this.content, () =>
      found.resolve(findStart()),
    );
    const start = await found.promise;
    return { start, counts, data: ledgerOf(this.dataDir, start.data) };
  }

  async render(data: Ledger): Promise<Rendered> {
    try {
      const rendered = await (await (this.renderer as Promise<SiteRenderer>)).render(hashesIn(data));
      for (const [part, time] of Object.entries(rendered.timings)) this.timings[part] = Math.round(time);
      return rendered;
    } catch (error) {
      const cause = error instanceof UserError ? error.message : explainRenderError(error);
      throw new UserError(`The site could not be rendered.\n${withOriginalPaths(cause, this.content)}`);
    }
  }

  async close(): Promise<void> {
    this.normalizer.stop();
    this.abort.abort();
    await (await this.renderer)?.close();
  }

  private async startRenderer(renderStart: Promise<RenderStart>): Promise<SiteRenderer> {
    const { SiteRenderer } = await import('../site/render/renderer.ts');
    const { cacheDir = this.workDir, base } = this.plan.settings;
    const start = performance.now();
    const template = findTemplate(this.source as TemplateSource, join(cacheDir, 'templates'), this.abort.signal);
    const noteTime = (): void => {
      this.timings.bundle = Math.round(performance.now() - start);
    };
    return new SiteRenderer(template.finally(noteTime), base, renderStart);
  }
}
