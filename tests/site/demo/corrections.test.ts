import { toString as textOf } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { formatTrace } from '../../../src/engine/index.ts';
import { buildLanes } from '../../../src/site/demo/lanes.ts';
import { runsOf, traceRuns } from '../../../src/site/demo/variants.ts';
import { timelineView } from '../../../src/site/demo/view/timeline.ts';
import { readText } from '../../support/fixtures.ts';
import { projectRoot } from '../../support/shared.ts';
import { shippedDemos } from './support.ts';

describe('the sample pages on cancelling', () => {
  const sentencesOf = (file) => readText(projectRoot, 'content', 'sources', 'wdfrequest', file).split(/(?<=\.)\s+|\n/);

  test('promise another error from WdfRequestUnmarkCancelable only under the verifier', () => {
    const sentences = sentencesOf('nf-wdfrequest-wdfrequestunmarkcancelable.md');
    expect(sentences.filter((sentence) => /\berror\b/.test(sentence))).toEqual([
      expect.stringMatching(/^Only .*verifier/),
    ]);
    expect(sentences).toContainEqual(
      expect.stringMatching(/^Without it.*queued or marked.*STATUS_CANCELLED.*undefined/),
    );
  });

  test('say that a removal brings EvtRequestCancel later for a queue that is not power-managed', () => {
    const sentences = sentencesOf('nc-wdfrequest-evt_wdf_request_cancel.md');
    const removal = sentences.findIndex((sentence) => sentence.includes('removal cancels'));
    expect(sentences[removal]).toMatch(/power-managed queue.*after \[EvtDeviceReleaseHardware\]/);
    expect(sentences[removal + 1]).toMatch(/other queues are cancelled later/);
  });
});

describe('a request that is cancelled asleep', () => {
  const CALLS = ['EvtIoStop', 'EvtDeviceD0Exit', 'CancelIoEx', 'EvtRequestCancel', 'EvtDeviceD0Entry'];
  const { demo } = shippedDemos().find(({ file }) => file === 'cancel-during-sleep.json');
  const data = { title: demo.title, runs: traceRuns(runsOf(demo)), show: demo.show, marked: demo.apis, links: {} };
  const laneOf = (everything) => buildLanes(data, everything).find(({ label }) => label === 'Cancelled asleep');

  /** What each row of the timeline says before its reason. */
  function callsIn(lane) {
    const calls = [];
    visit(timelineView(lane, data, 0), 'element', (node) => {
      if (node.properties.class === 'demo-call') calls.push(textOf(node));
    });
    return calls;
  }

  test('has five rows in the demo', () => {
    expect(callsIn(laneOf(false))).toEqual([
      'EvtIoStop read',
      'EvtDeviceD0Exit',
      'App calls CancelIoEx read',
      'EvtRequestCancel read',
      'EvtDeviceD0Entry',
    ]);
  });

  test("gives the application's call no role, even where the other rows have one", () => {
    const calls = callsIn(laneOf(true));
    expect(calls.filter((call) => /Cancel|EvtIo/.test(call))).toEqual([
      'FDO EvtIoStop read',
      'App calls CancelIoEx read',
      'FDO EvtRequestCancel read',
    ]);
  });

  test("has the same rows in the text trace, beside the PDO's power callbacks", () => {
    const shown = new RegExp(`^ {2}. sensor +(.*?\\b(?:${[...CALLS, 'EvtIoResume'].join('|')})\\b)`, 'gm');
    const text = formatTrace(laneOf(false).trace);
    const fromSleep = text.slice(text.indexOf('Step 3: sleep'));
    const rows = [...fromSleep.matchAll(shown)].map(([, row]) => row.replace(/ +/g, ' '));
    expect(rows).toEqual([
      'fdo EvtIoStop',
      'fdo EvtDeviceD0Exit',
      'pdo EvtDeviceD0Exit',
      '[application] CancelIoEx',
      'fdo EvtRequestCancel',
      'pdo EvtDeviceD0Entry',
      'fdo EvtDeviceD0Entry',
    ]);
  });
});
