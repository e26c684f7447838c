// Makes the extras on another core while Astro renders.
import { on } from 'node:events';
import { flushCompileCache } from 'node:module';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { type ExtrasTask, updateExtras } from './extras.ts';
import { Output, type OutputPlace } from './output.ts';

// A thread is terminated, and so never reaches the exit at which Node would save it.
flushCompileCache();

const port = parentPort as MessagePort;
const messages = on(port, 'message');
const next = async <Message>(): Promise<Message> => (await messages.next()).value?.[0];

const { task, place } = await next<{ task: Omit<ExtrasTask, 'dataFiles'>; place: OutputPlace }>();
const output = new Output(place);
const extras = await updateExtras({ ...task, dataFiles: await next() }, next(), output);
port.postMessage({ ...extras, files: output.files });
