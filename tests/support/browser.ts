import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Browser, chromium, type Locator } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const INSTALL_TIMEOUT_MS = 10 * 60_000;

function findBrowser(): string | undefined {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, CHROME_PATH } = process.env;
  const windowsRoots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter((root) => root != null);
  return [
    CHROME_PATH,
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...windowsRoots.map((root) => join(root, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    ...windowsRoots.map((root) => join(root, 'Microsoft', 'Edge', 'Application', 'msedge.exe')),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

function installBrowser(): void {
  process.stderr.write('No Chrome, Chromium or Edge was found; installing Chromium for the tests.\n');
  const run = (command: string, args: string[]): unknown =>
    execFileSync(command, args, {
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  // Ubuntu has /etc/debian_version too, but its Chromium package only points at a snap.
  const debian = existsSync('/etc/debian_version') && !existsSync('/etc/dpkg/origins/ubuntu');
  if (debian && process.getuid?.() === 0) {
    run('apt-get', ['update', '-qq']);
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-liberation']);
  } else {
    const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
    run(process.execPath, [join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium']);
  }
}

/** Test files run side by side: one installs, and the others must not start a half-installed browser. */
async function ensureBrowser(): Promise<string> {
  const lock = join(tmpdir(), `winref-browser-install-${process.getuid?.() ?? 'user'}`);
  for (;;) {
    const held = statSync(lock, { throwIfNoEntry: false });
    if (held && Date.now() - held.mtimeMs < INSTALL_TIMEOUT_MS) {
      await sleep(500);
      continue;
    }
    if (held) rmSync(lock, { recursive: true, force: true });
    const present = findBrowser();
    if (present && !existsSync(lock)) return present;
    if (mkdirSync(lock, { recursive: true }) === undefined) continue;
    try {
      installBrowser();
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
    const installed = findBrowser();
    if (!installed) throw new Error('No browser could be installed. Install Chrome or Edge, or set CHROME_PATH.');
    return installed;
  }
}

/** A headless Chrome, Chromium or Edge; installs Chromium when the machine has none. */
export async function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: await ensureBrowser(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
}

/** Clicks a link to another page and waits for all of it. A click alone ends while that page is still arriving. */
export async function follow(link: Locator): Promise<void> {
  await Promise.all([link.page().waitForEvent('load'), link.click()]);
}
