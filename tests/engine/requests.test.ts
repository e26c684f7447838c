import { describe, expect, test } from 'vitest';
import { formatTrace } from '../../src/engine/index.ts';
import { hazardsOf, latest, play, told, without, withRequest } from './lifetime-support.ts';

const ending = (trace) => [latest(trace, 'R').state, latest(trace, 'R').completedBy];
const flagsOf = (trace) => trace.events.findLast((event) => event.subject && event.arguments).arguments.ActionFlags;

describe('the rules', () => {
  test('A1: the framework completes a request that it never delivered', () => {
    const trace = withRequest('queued', ['cancel R']);
    expect([told(trace), ending(trace)]).toEqual([[], ['completed', 'framework']]);
  });

  test('A2: one that was queued again goes to EvtIoCanceledOnQueue, if there is one', () => {
    const trace = withRequest('forwarded', ['cancel R']);
    expect([told(trace), ending(trace)]).toEqual([['IoCanceledOnQueue R A2'], ['completed', 'driver']]);
    const bare = withRequest('forwarded', ['cancel R'], without('EvtIoCanceledOnQueue'));
    expect([told(bare), ending(bare)]).toEqual([[], ['completed', 'framework']]);
  });

  test('A3: a held request gets EvtRequestCancel only while it is marked', () => {
    expect(told(withRequest('cancelable', ['cancel R']))).toEqual(['RequestCancel R A3']);
    expect(told(withRequest('held', ['mark R ex', 'cancel R']))).toEqual(['RequestCancel R A3']);
    const held = withRequest('held', ['cancel R']);
    expect([told(held), latest(held, 'R').state]).toEqual([[], 'cancelPending']);
  });

  test('A4: marking a cancelled request calls back, and the Ex form does not', () => {
    expect(told(withRequest('held', ['cancel R', 'mark R']))).toEqual(['RequestCancel R A4']);
    const ex = withRequest('held', ['cancel R', 'mark R ex']);
    expect([told(ex), latest(ex, 'R').act.reason]).toEqual([[], expect.stringContaining('STATUS_CANCELLED')]);
    expect(hazardsOf(withRequest('held', ['cancel R', 'mark R ex', 'complete R']))).toEqual([]);
  });

  test('A5: an unmark that wins keeps the callback away, and one that loses is followed by it', () => {
    const won = withRequest('cancelable', ['unmark R', 'cancel R', 'complete R']);
    expect([won.events.filter((event) => event.subject === 'R'), hazardsOf(won)]).toEqual([[], []]);
    const lost = withRequest('cancelable', ['cancel R deferred', 'unmark R']);
    expect(lost.lifetimes.at(-2).act.reason).toContain('STATUS_CANCELLED');
    expect([told(lost), hazardsOf(lost), lost.events.at(-1).certainty]).toEqual([
      ['RequestCancel R A5'],
      [],
      'possible',
    ]);
  });

  test('A6: a cancel callback waits until the queue has told the driver of a power change', () => {
    const down = withRequest('cancelable', ['send S held', 'cancel R deferred', 'sleep']);
    expect(told(down, 'D0Exit')).toEqual(['IoStop S A7', 'RequestCancel R A6', 'D0Exit']);
    const up = withRequest('cancelable', ['send S held', 'sleep', 'cancel R deferred', 'wake']);
    expect(told(up, 'SelfManagedIoRestart')).toEqual(['IoResume S A7', 'RequestCancel R A6', 'SelfManagedIoRestart']);
  });

  test('A7: EvtIoStop says that a request is cancelable, and a cancelled one is not resumed', () => {
    expect(flagsOf(withRequest('cancelable', ['sleep']))).toBe(
      'WdfRequestStopActionSuspend | WdfRequestStopRequestCancelable',
    );
    expect(flagsOf(withRequest('held', ['sleep']))).toBe('WdfRequestStopActionSuspend');
    expect(told(withRequest('queued', ['sleep']))).toEqual([]);
    expect(told(withRequest('cancelable', ['sleep', 'cancel R']))).toEqual(['RequestCancel R A3']);
    expect(told(withRequest('cancelable', ['sleep', 'cancel R', 'wake']))).toEqual([]);
  });

  test('A7: the framework does not know of the cancel of an unmarked request, and still stops it', () => {
    expect(told(withRequest('held', ['cancel R', 'mark R ex', 'rebalance']))).toEqual(['IoStop R A7', 'IoResume R A7']);
  });

  test('A8: a removal cancels queued and marked requests, and stops the rest', () => {
    const trace = withRequest('held', ['send S cancelable', 'send T forwarded', 'send U queued', 'unplug']);
    expect(told(trace, 'ReleaseHardware', 'SelfManagedIoFlush')).toEqual([
      'IoStop R A7',
      'IoStop S A7',
      'ReleaseHardware',
      'IoCanceledOnQueue T A2',
      'RequestCancel S A8',
      'IoStop R A8',
      'SelfManagedIoFlush',
    ]);
    expect(flagsOf(trace)).toBe('WdfRequestStopActionPurge');
    expect(['R', 'S', 'T', 'U'].map((name) => latest(trace, name).state)).toEqual(Array(4).fill('completed'));
    expect(ending(play(['open F', 'unplug', 'send R held']))).toEqual(['completed', 'framework']);
  });

  test('A9: a request wakes an idle device, and with no EvtIoStop holds up a power-down', () => {
    expect(told(play(['open F', 'idle', 'send R held']), 'D0Entry')).toEqual(['D0Entry']);
    const stuck = withRequest('held', ['sleep'], without('EvtIoStop'));
    expect([told(stuck, 'D0Exit'), hazardsOf(stuck), stuck.diagnostics[0].severity]).toEqual([
      [],
      ['power-blocked'],
      'fatal',
    ]);
  });
});

test.each([
  ['held', ['complete R', 'complete R'], ['double-completion']],
  ['cancelable', ['cancel R', 'complete R'], ['double-completion']],
  ['cancelable', ['complete R'], ['completed-while-cancelable']],
  ['cancelable', ['cancel R deferred', 'unmark R', 'complete R'], ['completed-while-cancelable', 'double-completion']],
  ['cancelable', ['cancel R', 'unmark R'], ['unmark-after-cancel']],
  ['held', ['complete R', 'mark R'], ['use-after-delete']],
  ['held', ['complete R', 'cancel R'], []],
])('a %s request and then %j has the hazards %j', (state, steps, hazards) => {
  expect(hazardsOf(withRequest(state, steps))).toEqual(hazards);
});

test('a hazard with no callback is a diagnostic, and shows once in the text', () => {
  const trace = withRequest('cancelable', ['complete R']);
  expect(trace.diagnostics).toMatchObject([{ kind: 'hazard', step: 3, subject: 'R' }]);
  const text = formatTrace(trace);
  expect(text).toMatch(/^Step 3: complete R\n.*\[driver\] WdfRequestComplete \(R\) .*Rule A5\.\n +HAZARD: /m);
  expect(text.match(/WdfRequestUnmarkCancelable first/g)).toHaveLength(1);
  expect(text).toContain('Hazards: 1.');
});

test.each([
  ['queued', ['complete R'], /^steps\[3\]\.request: "R" is in a queue.*"complete" cannot/],
  ['forwarded', ['mark R'], /^steps\[3\]\.request: "R" is in a queue/],
  ['held', ['unmark R'], /^steps\[3\]\.request: "R" is not marked/],
  ['cancelable', ['mark R'], /^steps\[3\]\.request: "R" is already marked/],
  ['held', ['cancel Q'], /^steps\[3\]\.request: no request is named "Q"/],
  ['held', ['send R held'], /^steps\[3\]\.request: "R" is still pending/],
  ['held', ['idle'], /^steps\[3\]\.do: "R" is pending in a power-managed queue/],
  ['held', ['sleep', 'send S held'], /^steps\[4\]\.request: "S" is not delivered while the system sleeps/],
  ['held', [{ do: 'cancel' }], /^steps\[3\]\.request: found nothing/],
  ['held', [{ do: 'cancel', request: 'R', ex: true }], /^steps\[3\]\.ex: "cancel" does not take/],
  ['helld', [], /^steps\[2\]\.state: .*Did you mean "held"/],
])('a %s request and then %j is refused', (state, steps, message) => {
  expect(() => withRequest(state, steps)).toThrow(message);
});

test('a request cannot be marked with no cancel callback', () => {
  expect(() => withRequest('cancelable', [], without('EvtRequestCancel'))).toThrow(/no EvtRequestCancel/);
});

describe('a power-down that waits for a held request', () => {
  const waiting = (steps) => withRequest('cancelable', ['sleep', ...steps], without('EvtIoStop'));

  test('goes on once a cancel has ended it', () => {
    const trace = waiting(['cancel R']);
    expect(told(trace, 'D0Exit')).toEqual(['RequestCancel R A3', 'D0Exit']);
    expect(hazardsOf(trace)).toEqual([]);
  });

  test('goes on once the driver has completed it, and the later steps follow', () => {
    expect(told(waiting(['unmark R', 'complete R', 'wake']), 'D0Entry')).toEqual(['D0Entry']);
  });

  test('ends the trace if the next steps leave it held', () => {
    const trace = waiting(['unmark R', 'wake']);
    expect(hazardsOf(trace)).toEqual(['power-blocked']);
    expect(trace.events.map(({ callback }) => callback)).not.toContain('EvtDeviceD0Exit');
  });
});
