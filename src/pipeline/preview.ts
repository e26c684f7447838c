import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { errorCode, UserError } from '../system/errors.ts';

const DEFAULT_PORT = 4321;
const PORTS_TO_TRY = 100;

export interface Address {
  host: string;
  /** Absent: the default port, or the next free one. 0: any free one. */
  port?: number;
}

/** Serves a built site as GitHub Pages does: under its base, with slashes added to folders and its own 404 page. */
export function siteHandler(folder: string, base: string): RequestListener {
  // Looks at the disk for each request, so that a new build shows at once.
  const files = sirv(folder, { dev: true, etag: true, extensions: ['html'] });
  return (request, response): void => {
    const { pathname = '', search = '' } = URL.parse(`http://host${request.url}`) ?? {};
    const redirect = (path: string): void => void response.writeHead(302, { location: path + search }).end();
    if (!pathname.startsWith(base)) {
      if (pathname === '/' || `${pathname}/` === base) redirect(base);
      else notFound(folder, response);
      return;
    }
    const path = pathname.slice(base.length);
    if (/^[\w-][\w./-]*[\w-]$/.test(path) && existsSync(join(folder, path, 'index.html'))) {
      redirect(`${pathname}/`);
      return;
    }
    request.url = `/${path}${search}`;
    try {
      files(request, response, (): void => notFound(folder, response));
    } catch {
      // The file went away as a new build came in.
      notFound(folder, response);
    }
  };
}

function notFound(folder: string, response: ServerResponse): void {
  const page = join(folder, '404.html');
  response.writeHead(404, { 'content-type': 'text/html; charset=utf-8' });
  response.end(statSync(page, { throwIfNoEntry: false }) ? readFileSync(page) : 'Not found');
}

export async function listen(
  handler: RequestListener,
  { host, port }: Address,
): Promise<{ server: Server; port: number }> {
  for (let offset = 0; ; offset++) {
    const server = createServer(handler);
    try {
      await new Promise<void>((resolve, reject) =>
        server.on('error', reject).listen(port ?? DEFAULT_PORT + offset, host, resolve),
      );
      return { server, port: (server.address() as AddressInfo).port };
    } catch (error) {
      // Windows answers EACCES for a port that Hyper-V has reserved.
      if (!['EADDRINUSE', 'EACCES'].includes(errorCode(error) ?? '')) throw error;
      if (port === undefined && offset < PORTS_TO_TRY) continue;
      throw new UserError(`Port ${port ?? DEFAULT_PORT} is in use or reserved. Choose another with --port.`);
    }
  }
}

export async function freePort(address: Address): Promise<number> {
  const { server, port } = await listen((): void => {}, address);
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export function siteUrl(host: string, port: number, base: string): string {
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}${base}`;
}
