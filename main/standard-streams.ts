/** The process's own terminal. Engines run synchronously, so it writes to descriptors and not through streams. */
import { fstatSync, readSync, writeSync } from 'node:fs';
import type { Terminal } from './commands/command.ts';
import { watchForInterrupt } from './interrupts.ts';
import { errorCode } from './refusal.ts';

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const BUFFER_LENGTH = 1 << 16;
/** A design that prints a little and then hangs must still be seen to have printed. */
const UNBUFFERED_WRITES = 200;
const EXIT_BROKEN_PIPE = 141;

/** A descriptor inherited in non-blocking mode fails where it should wait. */
function blocking(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (errorCode(error) === 'EPIPE') process.exit(EXIT_BROKEN_PIPE);
      if (errorCode(error) === 'EOF') return 0;
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function write(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += blocking(() => writeSync(descriptor, bytes, done));
}

function isInteractive(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor);
}

export function standardStreams(): Terminal {
  const interactive = isInteractive(STDOUT);
  let held = '';
  let writes = 0;

  function flush(): void {
    const text = held;
    held = '';
    write(STDOUT, text);
  }

  return {
    colour: interactive && isInteractive(STDERR) && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
    out(text) {
      held += text;
      if (interactive || ++writes <= UNBUFFERED_WRITES || held.length >= BUFFER_LENGTH) flush();
    },
    err(text) {
      flush();
      write(STDERR, text);
    },
    flush,
    isInterrupted: watchForInterrupt(),
    readInput(into) {
      flush();
      return blocking(() => readSync(STDIN, into));
    },
  };
}
