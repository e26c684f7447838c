// Loads a template's Astro app, and drives it as Astro's own build does. This leans on the pinned version of Astro.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isBuiltin, registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { GetStaticPathsItem, RouteData } from 'astro';
import { warn } from '../../system/messages.ts';
import { packageRoot, realPath } from '../../system/paths.ts';
import { type Template, withRealBase } from './template.ts';

interface AstroApp {
  manifest: { routes: { routeData: RouteData }[] };
  setInternals: (internals: object) => void;
  setOptions: (options: object) => void;
  getComponentByRoute: (route: RouteData) => Promise<{ getStaticPaths?: (options: object) => Promise<StaticPath[]> }>;
  addStaticPath: (route: RouteData, path: StaticPath) => Promise<void>;
  render: (request: Request, options: { routeData: RouteData }) => Promise<Response>;
}

type StaticPath = GetStaticPathsItem;

export interface SitePage {
  /** Its path in the site's folder. */
  file: string;
  props: Record<string, unknown>;
  render: () => Promise<Uint8Array>;
}

export interface SiteRoute {
  /** Such as `/api/[header]/[name]`. */
  pattern: string;
  pages: () => Promise<SitePage[]>;
}

export interface SiteApp {
  routes: SiteRoute[];
  close: () => void;
}

export async function openApp(template: Template, base: string): Promise<SiteApp> {
  const server = pathToFileURL(join(realPath(template.folder), 'server', '/')).href;
  const hooks = hookInto(server, base);
  const { app }: { app: AstroApp } = await import(server + template.entry);
  app.setInternals({ pagesByKeys: new Map(template.pages), entrySpecifierToBundleMap: new Map() });
  const write = ({ level, message }: { level: string; message: string }): void => {
    if (level === 'warn') warn(message);
  };
  app.setOptions({ settings: { scripts: [] }, logger: { options: { destination: { write } } } });

  const routes: SiteRoute[] = [];
  for (const { routeData: route } of app.manifest.routes.filter(({ routeData }) => routeData.prerender)) {
    const { getStaticPaths } = await app.getComponentByRoute(route);
    const paths = async (): Promise<StaticPath[]> =>
      getStaticPaths?.({ routePattern: route.route }) ?? [{ params: {} }];
    routes.push({
      pattern: route.route,
      pages: async () => (await paths()).map((path) => pageOf(app, route, path, base)),
    });
  }
  return { routes, close: (): void => hooks.deregister() };
}

/** Fills in the base, and finds the template's imports among winref's dependencies, wherever the template lies. */
function hookInto(server: string, base: string): ReturnType<typeof registerHooks> {
  const parentURL = pathToFileURL(join(packageRoot, 'package.json')).href;
  // Node keeps a module for good, and with it the values that an earlier build computed.
  const instance = `?${randomUUID()}`;
  return registerHooks({
    resolve(specifier, context, nextResolve) {
      const isOwn = specifier.startsWith(server) || context.parentURL?.startsWith(server);
      if (!isOwn || isBuiltin(specifier)) return nextResolve(specifier, context);
      if (!/^(\.|file:)/.test(specifier)) return nextResolve(specifier, { ...context, parentURL });
      return { url: new URL(specifier, context.parentURL).href + instance, shortCircuit: true };
    },
    load(url, context, nextLoad) {
      if (!url.startsWith(server)) return nextLoad(url, context);
      return { format: 'module', source: withRealBase(readFileSync(new URL(url), 'utf8'), base), shortCircuit: true };
    },
  });
}

function pageOf(app: AstroApp, route: RouteData, path: StaticPath, base: string): SitePage {
  const segments = route.segments.map((parts) =>
    parts.map(({ content, dynamic }) => (dynamic ? (path.params[content.replace('...', '')] ?? '') : content)).join(''),
  );
  const pathname = segments.filter(Boolean).join('/');
  const folder = pathname && `${pathname}/`;
  const isPage = route.type === 'page';
  const htmlFile = pathname === '404' ? '404.html' : `${folder}index.html`;
  return {
    file: isPage ? htmlFile : pathname,
    props: path.props ?? {},
    async render(): Promise<Uint8Array> {
      if (route.params.length > 0) await app.addStaticPath(route, path);
      const request = new Request(`http://localhost${base}${encodeURI(isPage ? folder : pathname)}`);
      const response = await app.render(request, { routeData: route });
      if (!response.ok && pathname !== '404') throw new Error(`Astro answered ${response.status} for /${pathname}.`);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}
