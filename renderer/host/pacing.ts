/** Ways to ask the host no more often than is useful. */

/** Runs one at a time. Calls made meanwhile become a single further run, which sees the latest state. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let wanted = false;
  async function drain(): Promise<void> {
    try {
      do {
        wanted = false;
        await work();
      } while (wanted);
    } finally {
      running = undefined;
    }
  }
  return () => {
    wanted = true;
    return (running ??= Promise.resolve().then(drain));
  };
}

/** Postponed work that is waiting or under way. */
const unfinished = new Set<object>();

/** The page carries `data-saving` until all of it is done, and so tells when it is safe to close. */
function track(work: object, isUnfinished: boolean): void {
  if (isUnfinished) unfinished.add(work);
  else unfinished.delete(work);
  document.body.toggleAttribute('data-saving', unfinished.size > 0);
}

/** Work put off for a moment. A steady stream of requests cannot put it off for ever. */
export class Postponed {
  private readonly work: () => unknown;
  private readonly milliseconds: number;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private deadline = Infinity;

  constructor(milliseconds: number, work: () => unknown) {
    this.milliseconds = milliseconds;
    this.work = work;
  }

  request(): void {
    track(this, true);
    clearTimeout(this.timer);
    this.deadline = Math.min(this.deadline, performance.now() + 5 * this.milliseconds);
    this.timer = setTimeout(() => void this.flush(), Math.min(this.milliseconds, this.deadline - performance.now()));
  }

  /** Does the work now, if any is waiting. */
  async flush(): Promise<void> {
    if (this.timer === undefined) return;
    const attempt = {};
    track(attempt, true);
    this.cancel();
    try {
      await this.work();
    } finally {
      track(attempt, false);
    }
  }

  cancel(): void {
    track(this, false);
    clearTimeout(this.timer);
    this.timer = undefined;
    this.deadline = Infinity;
  }
}
