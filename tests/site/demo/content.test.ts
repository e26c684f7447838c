import { copyFileSync, existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fromHtml } from 'hast-util-from-html';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { callbackNamed } from '../../../src/engine/callbacks.ts';
import { CALLBACK_NAMES } from '../../../src/engine/index.ts';
import { DRIVER_CALLS } from '../../../src/engine/lifetime-types.ts';
import { buildLanes, coreName } from '../../../src/site/demo/lanes.ts';
import { pack, unpack } from '../../../src/site/demo/packed.ts';
import { pageNames } from '../../../src/site/demo/page-names.ts';
import { fromFragment, toFragment } from '../../../src/site/demo/share.ts';
import { runsOf, traceRuns } from '../../../src/site/demo/variants.ts';
import { skipWithoutShared, wdfEdition } from '../../support/shared.ts';
import { buildSite, defaultSite, runCli, tempFolder } from '../../support/site.ts';
import { shippedDemos } from './support.ts';

const TRACED = [...CALLBACK_NAMES, ...DRIVER_CALLS];

/** The page of a callback in a built site, as HTML. */
function pageOf(site, callback) {
  const slug = pageNames(callback)
    .find((name) => !name.includes(' '))
    .toLowerCase()
    .replace('::', '-');
  const [file] = globSync(`api/*/${slug}/index.html`, { cwd: site });
  return file && readFileSync(join(site, file), 'utf8');
}

function isMarkedOnItsPage(site, callback) {
  const marks = pageOf(site, callback)?.match(/<mark>.*?<\/mark>/g) ?? [];
  return marks.some((mark) => mark.replace(/<[^>]*>/g, '') === callback);
}

test('a demo takes two names for one callback just where the engine does', () => {
  const groups = (keyOf) => [...Map.groupBy(CALLBACK_NAMES, keyOf).values()];
  expect(groups(coreName)).toEqual(groups(callbackNamed));
});

describe('the shipped scenarios', () => {
  const demos = shippedDemos();

  test('name every callback and function that a trace can hold', () => {
    const named = new Set(demos.flatMap(({ demo }) => demo.apis));
    expect(TRACED.filter((name) => !named.has(name))).toEqual([]);
  });

  test.each(demos)('$file shows the callbacks that it names, in few rows, and reaches its failures', ({ demo }) => {
    const marked = demo.apis.filter((name) => TRACED.includes(name));
    const lanes = buildLanes({ runs: traceRuns(runsOf(demo)), show: demo.show, marked }, false);
    const shown = lanes.flatMap((lane) => lane.rows.map((row) => row.event.callback));
    expect(marked.filter((callback) => !shown.includes(callback))).toEqual([]);
    for (const { rows, trace } of lanes) {
      expect(rows.length).toBeGreaterThan(0);
      expect(rows.length).toBeLessThanOrEqual(12);
      expect(trace.diagnostics.filter(({ kind }) => /not-reached|skipped/.test(kind))).toEqual([]);
    }
  });

  test('reach the browser with the traces that the engine gave', () => {
    for (const { demo } of demos) {
      const data = { runs: traceRuns(runsOf(demo)), show: demo.show };
      expect(unpack(JSON.parse(JSON.stringify(pack(data))))).toEqual(data);
    }
  });

  test('mark each callback that has a page in the default site', async () => {
    const site = await defaultSite();
    const withPage = TRACED.filter((callback) => pageOf(site, callback));
    expect(withPage.length).toBeGreaterThan(15);
    expect(withPage.filter((callback) => !isMarkedOnItsPage(site, callback))).toEqual([]);
  });

  test.skipIf(skipWithoutShared)("mark every callback on its page in a build of Microsoft's sources", async () => {
    const [edition, sources] = [wdfEdition('2024-03'), tempFolder()];
    // The pages that could be a callback's are enough, and build in a fraction of the time.
    for (const file of globSync(['*/nc-*.md', 'wudfddi/nf-*-on*.md'], { cwd: edition })) {
      copyFileSync(join(edition, file), join(sources, basename(file)));
    }
    // DriverEntry's type is not in a WDF header, and other kinds of driver have a page of that very name.
    for (const uid of ['NC:wdm.DRIVER_INITIALIZE', 'NF:mcd.DriverEntry']) {
      const page = `---\nUID: ${uid}\n---\n\n## -description\n\nWindows calls it when it loads the driver.\n`;
      writeFileSync(join(sources, `${uid.slice(3)}.md`), page);
    }
    const site = await buildSite([sources]);
    expect(readFileSync(join(site, 'api', 'mcd', 'driverentry', 'index.html'), 'utf8')).not.toContain('data-demo');
    expect(CALLBACK_NAMES.filter((callback) => !isMarkedOnItsPage(site, callback))).toEqual([]);
    expect(pageOf(site, 'EvtDmaEnablerFill')).toContain(
      'href="/api/wdfdmaenabler/evt_wdf_dma_enabler_selfmanaged_io_stop/"',
    );
  });
});

describe("a user's scenario file", () => {
  async function buildWith(scenario, file = 'mine.json') {
    const cwd = tempFolder();
    mkdirSync(join(cwd, 'scenarios'));
    writeFileSync(join(cwd, 'scenarios', file), JSON.stringify(scenario));
    writeFileSync(join(cwd, 'winref.config.json'), JSON.stringify({ scenarios: 'scenarios' }));
    return { out: join(cwd, 'site'), ...(await runCli(['build', '--out', 'site'], { cwd })) };
  }

  test('joins the page that it names and the end of the gallery, and its text stays text', async () => {
    const text = '"></script><img src=x onerror=alert(1)>';
    const devices = [{ name: text }];
    const { out, code } = await buildWith(
      {
        title: text,
        apis: ['WdfDeviceCreate'],
        devices,
        steps: [{ do: 'start' }],
      },
      'My demo (1).json',
    );
    expect(code).toBe(0);
    const nodes = [];
    visit(fromHtml(readFileSync(join(out, 'api', 'wdfdevice', 'wdfdevicecreate', 'index.html'), 'utf8')), (node) => {
      nodes.push(node.tagName ?? node.value);
    });
    expect(nodes.filter((node) => node === text)).toHaveLength(2);
    expect(nodes).not.toContain('img');

    const gallery = readFileSync(join(out, 'demos', 'index.html'), 'utf8');
    const [, lastGroup] = gallery.split('<h2 id="other-demos">');
    expect(lastGroup).not.toMatch(/<h2|<img src=x/);
    const [, page] = /href="\/(demos\/my-demo-1_\w{8})\/"/.exec(lastGroup);
    expect(readFileSync(join(out, page, 'index.html'), 'utf8')).toContain('href="/api/wdfdevice/wdfdevicecreate/"');
    expect(existsSync(join(out, page, 'traces.json'))).toBe(true);
  });

  test('that cannot run stops the build with its name, the field and the fix', async () => {
    const { out, code, stderr } = await buildWith({ devices: [{ name: 'a' }], steps: [{ do: 'wake' }] });
    expect([code, existsSync(out)]).toEqual([1, false]);
    expect(stderr).toMatch(/mine\.json.*steps\[0\]\.do: .*Put a "start" step before it/);
  });
});

describe('a share link', () => {
  const scenario = { devices: [{ name: 'bus' }], steps: [{ do: 'start' }] };

  test('of format 1 keeps opening, with or without its version', () => {
    const payload = 's=eyJkZXZpY2VzIjpbeyJuYW1lIjoiYnVzIn1dLCJzdGVwcyI6W3siZG8iOiJzdGFydCJ9XX0';
    expect(toFragment(scenario)).toBe(`#v=1&${payload}`);
    for (const fragment of [`#v=1&${payload}`, `#${payload}`])
      expect(JSON.parse(fromFragment(fragment).json)).toEqual(scenario);
  });

  test('of a newer format is refused as such', () => expect(() => fromFragment('#v=2&x=1')).toThrow(/newer winref/));

  test('is told apart from an ordinary anchor', () => expect(fromFragment('#content')).toBeUndefined());
});
