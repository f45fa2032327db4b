/** Worker threads, which keep the engines off the threads of the window and of the host. */
import { Worker } from 'node:worker_threads';
import { installedPath, RUNS_FROM_SOURCE } from '../installation.ts';
import { errorCode, Refusal } from '../refusal.ts';
import type { JobMessage, Letter, WorkerMessage } from './protocol.ts';
import type { Jobs } from './worker.ts';

const ENTRY = RUNS_FROM_SOURCE
  ? installedPath('main', 'workers', 'worker.ts')
  : installedPath('out', 'host', 'worker.cjs');
const STACK_MEGABYTES = 256;
const HEAP_MEGABYTES = 4096;
/** V8 aborts the whole process if one large allocation takes a thread past its limit, so we stop it well before. */
const SPARE_HEAP_MEGABYTES = 1024;
const HEAP_WATCH_MILLISECONDS = 100;

type JobInput<Job extends keyof Jobs> = Parameters<Jobs[Job]>[0];
type JobEvent<Job extends keyof Jobs> = Parameters<Jobs[Job]> extends [unknown, (event: infer E) => void] ? E : never;
type JobResult<Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>;

interface PendingCall {
  resolve(value: never): void;
  reject(error: unknown): void;
  onEvent?(event: never): void;
}

export class WorkerThread {
  private readonly worker: Worker;
  private readonly pending = new Map<number, PendingCall>();
  private readonly heapMegabytes: number;
  private heapWatch: NodeJS.Timeout | undefined;
  private lastId = 0;
  private ending: Error | undefined;

  constructor(heapMegabytes: number, youngMegabytes?: number) {
    this.heapMegabytes = heapMegabytes;
    const maxOldGenerationSizeMb = heapMegabytes + SPARE_HEAP_MEGABYTES;
    const resourceLimits = {
      stackSizeMb: STACK_MEGABYTES,
      maxOldGenerationSizeMb,
      maxYoungGenerationSizeMb: youngMegabytes,
    };
    this.worker = new Worker(ENTRY, { resourceLimits, execArgv: [] });
    this.worker.on('message', (message: WorkerMessage) => this.receive(message));
    this.worker.on('error', (error: Error) => {
      this.fail(errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? this.outOfMemory() : error);
    });
    this.worker.on('exit', () => this.fail(new Error('a worker thread ended unexpectedly')));
  }

  get ended(): boolean {
    return this.ending !== undefined;
  }

  call<Job extends keyof Jobs>(
    job: Job,
    input: JobInput<Job>,
    onEvent?: (event: JobEvent<Job>) => void,
  ): Promise<JobResult<Job>> {
    if (this.ending) return Promise.reject(this.ending);
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.pending.set(id, { resolve, reject, onEvent });
      this.worker.postMessage({ id, job, input } satisfies JobMessage);
      this.heapWatch ??= setInterval(() => void this.checkHeap(), HEAP_WATCH_MILLISECONDS).unref();
    });
  }

  post(letter: Letter): void {
    this.worker.postMessage(letter);
  }

  /** Ends the thread even in an endless loop. Calls that are still open fail with `reason`. */
  async terminate(reason = new Refusal('stopped', 'the work was stopped')): Promise<void> {
    this.fail(reason);
    await this.worker.terminate();
  }

  private outOfMemory(): Refusal {
    return new Refusal('out-of-memory', `ran out of memory (${this.heapMegabytes} MiB)`);
  }

  private async checkHeap(): Promise<void> {
    if (this.pending.size === 0) {
      clearInterval(this.heapWatch);
      this.heapWatch = undefined;
      return;
    }
    // A thread that has not started yet, or has just ended, has no heap to ask about.
    const heap = await this.worker.getHeapStatistics().catch(() => undefined);
    if (heap && heap.used_heap_size > this.heapMegabytes * 2 ** 20) await this.terminate(this.outOfMemory());
  }

  private receive(message: WorkerMessage): void {
    const call = this.pending.get(message.id);
    if (!call) return;
    if ('reply' in message) {
      this.pending.delete(message.id);
      if (message.reply.ok) call.resolve(message.reply.value as never);
      else call.reject(Refusal.of(message.reply.error));
      return;
    }
    try {
      call.onEvent?.(message.event as never);
    } catch (error) {
      this.fail(error as Error);
      void this.worker.terminate();
    }
  }

  private fail(error: Error): void {
    this.ending ??= error;
    for (const call of this.pending.values()) call.reject(this.ending);
    this.pending.clear();
  }
}

/** Threads that stay, one for each kind of work, so that a long search or analysis never delays a redraw. */
export type Resident = 'analysis' | 'drawing' | 'scanning' | 'solving' | 'inspecting';

export class WorkerPool {
  private readonly heapMegabytes: number;
  private readonly youngMegabytes: number | undefined;
  private readonly residents = new Map<Resident, WorkerThread>();
  private readonly lent = new Set<WorkerThread>();
  private spare: WorkerThread | undefined;
  private closed = false;

  constructor(heapMegabytes = HEAP_MEGABYTES, youngMegabytes?: number) {
    this.heapMegabytes = heapMegabytes;
    this.youngMegabytes = youngMegabytes;
  }

  /** Starts the threads that a first run needs. */
  warm(): void {
    this.spare ??= this.startSpare();
    this.resident('drawing');
  }

  resident(kind: Resident): WorkerThread {
    let thread = this.residents.get(kind);
    if (!thread || thread.ended) this.residents.set(kind, (thread = this.start()));
    return thread;
  }

  /** Lends a thread that has never run anything: generated code is fastest there, and its memory goes with it. */
  async withFresh<T>(work: (thread: WorkerThread) => Promise<T>, { spare = true } = {}): Promise<T> {
    const thread = this.spare && !this.spare.ended ? this.spare : this.start();
    this.spare = undefined;
    this.lent.add(thread);
    try {
      return await work(thread);
    } finally {
      this.lent.delete(thread);
      void thread.terminate();
      if (spare && !this.closed) this.spare ??= this.startSpare();
    }
  }

  /** The resident threads that are running, for news that concerns them all. */
  running(): WorkerThread[] {
    return [...this.residents.values()].filter((thread) => !thread.ended);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.residents.values(), ...this.lent, this.spare].map((thread) => thread?.terminate()));
  }

  private startSpare(): WorkerThread {
    const thread = this.start();
    // Whatever fails here fails again, and is reported, in the first real job.
    thread.call('warm', undefined).catch(() => {});
    return thread;
  }

  private start(): WorkerThread {
    if (this.closed) throw new Refusal('closing', 'Verstak is closing');
    return new WorkerThread(this.heapMegabytes, this.youngMegabytes);
  }
}
