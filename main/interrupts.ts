/** Ctrl-C for work that never returns to the event loop, where an ordinary signal handler would never run. */

/** A short run is over before the thread would be of use, and should not pay for it. */
const START_AFTER_MILLISECONDS = 1000;
const NOT_PRESSED = 0;
const PRESSED = 1;
const SEEN = 2;

/**
 * A thread that sleeps inside scripts which a SIGINT breaks off. They are nested, because the launcher passes on the
 * signal that the terminal has already sent. Work that does not notice within two seconds is ended where it stands.
 */
const WATCHER = `
  const { workerData: state } = require('node:worker_threads');
  const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  function untilSignal(work) {
    try { require('node:vm').runInNewContext('work()', { work }, { breakOnSigint: true }); } catch {}
  }
  untilSignal(() => {
    untilSignal(() => {
      untilSignal(() => sleep(Infinity));
      Atomics.compareExchange(state, 0, ${NOT_PRESSED}, ${PRESSED});
      sleep(100);
    });
    Atomics.compareExchange(state, 0, ${NOT_PRESSED}, ${PRESSED});
    sleep(2000);
    if (Atomics.load(state, 0) === ${SEEN}) sleep(Infinity);
  });
  process.kill(process.pid, 'SIGINT');`;

/** Gives a function for long work to call often. It says whether Ctrl-C has been pressed. */
export function watchForInterrupt(): () => boolean {
  let firstAskedAt: number | undefined;
  let state: Int32Array | undefined;
  return () => {
    if (state) return Atomics.compareExchange(state, 0, PRESSED, SEEN) !== NOT_PRESSED;
    if (Date.now() - (firstAskedAt ??= Date.now()) < START_AFTER_MILLISECONDS) return false;
    state = new Int32Array(new SharedArrayBuffer(4));
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    new Worker(WATCHER, { eval: true, execArgv: [], workerData: state }).unref();
    return false;
  };
}
