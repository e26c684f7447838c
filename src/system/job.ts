// A job is a stage in a process of its own. Its memory is gone when it ends, it cannot write to the command's
// stdout, and the command stays free to answer an interrupt at once.

import { fork } from 'node:child_process';
import { flushCompileCache, getCompileCacheDir } from 'node:module';
import { dirname } from 'node:path';
import { describeError, UserError } from './errors.ts';
import { pause } from './files.ts';
import { onExit } from './lifetime.ts';
import { emit, listenToMessages, type Message } from './messages.ts';

export interface Job<Input, Output> {
  /** The process loads its modules as soon as it starts, and waits for this call. */
  run: (input: Input) => Promise<Output>;
  /** Rejects when the process ends by itself. */
  crashed: Promise<never>;
  stop: () => void;
}

export interface JobOptions {
  /** The subject of a sentence, such as "The normalizer". */
  title: string;
  env?: NodeJS.ProcessEnv;
  nodeFlags?: string[];
}

type Reply<Output> = { output: Output } | { error: string };
type FromJob<Output> = { ready: true } | { reply: Reply<Output> } | { message: Message };

export function startJob<Input, Output>(file: string, { title, env, nodeFlags = [] }: JobOptions): Job<Input, Output> {
  const compileCache = getCompileCacheDir();
  const child = fork(file, {
    env: { ...process.env, NODE_COMPILE_CACHE: compileCache && dirname(compileCache), ...env },
    execArgv: [...process.execArgv, ...nodeFlags],
    stdio: ['ignore', 2, 2, 'ipc'],
    serialization: 'advanced',
  });
  let busy = false;
  const stop = onExit((): void => {
    child.kill('SIGKILL');
    // Let its last writes land before its folder is removed.
    if (busy) pause(100);
  });
  const crashed = new Promise<never>((_, reject): void => {
    child.on('error', reject);
    child.on('exit', (code, signal): void => {
      const hint =
        signal === 'SIGKILL' || signal === 'SIGABRT' || code === 134 ? ' It may have run out of memory.' : '';
      reject(new UserError(`${title} ended unexpectedly (${signal ?? `exit code ${code}`}).${hint}`));
    });
  });
  crashed.catch((): void => {});
  const ready = Promise.withResolvers<void>();
  let answer = (_reply: Reply<Output>): void => {};
  child.on('message', (received: FromJob<Output>): void => {
    if ('message' in received) emit(received.message);
    else if ('reply' in received) answer(received.reply);
    else ready.resolve();
  });

  const run = async (input: Input): Promise<Output> => {
    // A module that is still loading has no listener yet, so the input waits for its word.
    await Promise.race([ready.promise, crashed]);
    busy = true;
    child.send({ input });
    const replied = Promise.withResolvers<Reply<Output>>();
    answer = replied.resolve;
    const reply = await Promise.race([replied.promise, crashed]);
    busy = false;
    if ('error' in reply) throw new UserError(reply.error);
    return reply.output;
  };
  return { run, crashed, stop };
}

/** The other end, called once by a job's file. */
export function serveJob<Input, Output>(handler: (input: Input) => Promise<Output>): void {
  const send = (sent: FromJob<Output>): unknown => process.send?.(sent);
  listenToMessages((message) => send({ message }));
  // Ctrl+C reaches every process of the command. The command ends its jobs itself.
  process.on('SIGINT', (): void => {});
  process.on('disconnect', (): never => process.exit(1));
  process.on('message', async ({ input }: { input: Input }): Promise<void> => {
    const reply = await handler(input).then(
      (output): Reply<Output> => ({ output }),
      (error): Reply<Output> => ({ error: describeError(error) }),
    );
    // A job is killed, and so never reaches the exit at which Node would save it.
    flushCompileCache();
    send({ reply });
  });
  send({ ready: true });
}
