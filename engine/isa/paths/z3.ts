/** Z3, started at the first question. */

/** For `sat`, the values by the numbers of their unknowns. */
export type Answer = 'unsat' | 'unknown' | ReadonlyMap<number, bigint>;

type Engine = Awaited<ReturnType<typeof import('z3-solver').init>>;

interface Threads {
  readonly runningWorkers: readonly { onmessage: () => void }[];
  terminateAllThreads(): void;
}

/** In Z3's own units of work, not in time, so that an answer does not depend on the machine. */
const WORK_LIMIT = '30000000';
const MAX_REMEMBERED = 20_000;

const answers = new Map<string, Answer>();
let engine: Promise<Engine> | undefined;
/** Z3 answers one question at a time. */
let queue: Promise<unknown> = Promise.resolve();

async function decide(text: string): Promise<Answer> {
  const { Z3 } = await (engine ??= import('z3-solver').then((module) => module.init()));
  Z3.global_param_set('rlimit', WORK_LIMIT);
  // A context of its own makes the answer independent of what was asked before, and so of the thread that asks.
  const config = Z3.mk_config();
  const context = Z3.mk_context_rc(config);
  Z3.del_config(config);
  const solver = Z3.mk_simple_solver(context);
  Z3.solver_inc_ref(context, solver);
  try {
    Z3.solver_from_string(context, solver, text);
    const code = Z3.get_error_code(context);
    if (code !== 0) throw new Error(`Z3 did not read a query: ${Z3.get_error_msg(context, code)}`);
    const verdict: number = await Z3.solver_check(context, solver);
    if (verdict !== 1) return verdict === 0 ? 'unknown' : 'unsat';
    const model = Z3.solver_get_model(context, solver);
    Z3.model_inc_ref(context, model);
    const listing = Z3.model_to_string(context, model);
    Z3.model_dec_ref(context, model);
    return new Map(
      [...listing.matchAll(/\bu(\d+) ->\s*#([xb]\w+)/g)].map(([, number, digits]) => [
        Number(number),
        BigInt(`0${digits}`),
      ]),
    );
  } finally {
    Z3.solver_dec_ref(context, solver);
    Z3.del_context(context);
  }
}

export async function askZ3(text: string): Promise<Answer> {
  let answer = answers.get(text);
  if (answer) return answer;
  const asked = queue.then(() => decide(text));
  queue = asked.catch(() => undefined);
  answer = await asked;
  if (answers.size === MAX_REMEMBERED) answers.clear();
  answers.set(text, answer);
  return answer;
}

/** Ends Z3's threads, which would keep a process alive. It starts again when it is needed. */
export async function stopZ3(): Promise<void> {
  await queue;
  const running = engine;
  engine = undefined;
  const threads = ((await running)?.em as { PThread: Threads } | undefined)?.PThread;
  const workers = [...(threads?.runningWorkers ?? [])];
  threads?.terminateAllThreads();
  // The last answer's thread may still report that it has ended, which would be printed as a complaint.
  for (const worker of workers) worker.onmessage = (): void => undefined;
}
