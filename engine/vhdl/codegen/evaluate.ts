/** Evaluates expressions during elaboration, by compiling them like any other code and running that at once. */
import type { KernelOperations } from '../kernel/kernel.ts';
import { Fault } from '../runtime/fault.ts';
import { STACK_POINTER } from '../runtime/memory.ts';
import { runMessages } from '../runtime/messages.ts';
import { CALL_MARK, Code } from './code.ts';
import type { Context } from './context.ts';
import { DEBUG_OPERATIONS } from './instrumentation.ts';
import { globalsOf, linkOne, type Operations } from './link.ts';
import { list, type Operand } from './operand.ts';
import { boundsWords, withBoundsWords, type Shape } from './shape.ts';
import { copyOf, filled, inMemory } from './storage.ts';
import { ENTRY, INSTANCE, Unit } from './unit.ts';
import { isConstant, scalar, type Value } from './value.ts';

/** How many turns of its loops a call may take when it is run ahead of its time. */
const LOOP_BUDGET = 100_000;

type EarlyOperation = Exclude<keyof KernelOperations, 'now'>;

/** What functions that are called during elaboration can reach of the kernel. */
const HISTORY_OPERATIONS: readonly EarlyOperation[] = [
  'hasEvent',
  'hasEventIn',
  'isRising',
  'isFalling',
  'isActive',
  'lastEvent',
  'lastActive',
  'copyLastValue',
];

function refuse(): never {
  throw new Fault(runMessages.signalTooEarly());
}

const UNWATCHED: Operations = Object.fromEntries(DEBUG_OPERATIONS.map((name) => [name, () => undefined]));

const refusing = (names: readonly string[]): Operations => Object.fromEntries(names.map((name) => [name, refuse]));

interface Compiled {
  readonly unit: Unit;
  /** Set when the value was known without running anything. */
  readonly known?: Value;
  readonly shape?: Shape;
}

function compile(context: Context, produce: (context: Context) => Value): Compiled {
  const unit = new Unit();
  const code = new Code(context.program.runtime, unit, 'subprogram');
  const inner = context.with({ code, runsOnce: true, loops: undefined, leave: undefined, mayWait: false });
  let known: Value | undefined;
  let shape: Shape | undefined;
  const { lines } = code.capture(() => {
    const value = produce(inner);
    if (isConstant(value)) return void (known = value);
    if (value.kind === 'scalar') return code.emit(`return [${list([value.code])}];`);
    shape = value.shape;
    code.emit(`return [${list([inMemory(inner, value).address, ...boundsWords(shape)])}];`);
  });
  if (lines.length > 0) {
    unit.functions.push([`function ${ENTRY}(${INSTANCE}) {`, ...code.frame().enter, ...lines, '}'].join('\n'));
  }
  return { unit, known, shape };
}

function run(context: Context, { known, shape }: Compiled, entry: () => unknown): Value {
  const { immediateCode, runtime } = context.program;
  const stack = runtime.memory.words[STACK_POINTER];
  try {
    const results = entry() as Operand[];
    if (known) return known;
    if (!shape) return scalar(results[0]);
    const [address, ...bounds] = results as number[];
    const closed = withBoundsWords(shape, bounds);
    return filled(copyOf(immediateCode, { kind: 'stored', shape: closed, address }, closed), true);
  } finally {
    runtime.memory.words[STACK_POINTER] = stack;
  }
}

export function evaluate(context: Context, produce: (context: Context) => Value): Value {
  const { runtime } = context.program;
  const compiled = compile(context, produce);
  if (compiled.known && compiled.unit.functions.length === 0) return compiled.known;
  const operations = { ...runtime.operations, ...UNWATCHED, ...refusing(HISTORY_OPERATIONS), now: () => 0 };
  return run(context, compiled, linkOne(runtime, operations, compiled.unit));
}

/**
 * Evaluates a pure call ahead of its time. Gives up, leaving no trace, when the call fails, reports, touches a file or
 * takes long: the design may never reach it.
 */
export function speculate(context: Context, produce: (context: Context) => Value): Value | undefined {
  const { runtime, foldedCalls } = context.program;
  const compiled = compile(context, produce);
  const { unit, known } = compiled;
  if (known && unit.functions.length === 0) return known;
  if ([...globalsOf([unit])].some(({ isComplete }) => !isComplete)) return undefined;
  const key = unit.functions.join().replace(new RegExp(CALL_MARK, 'g'), '');
  const cached = foldedCalls.get(key);
  if (cached !== undefined) return cached === null ? undefined : adopt(cached, compiled);
  let budget = LOOP_BUDGET;
  const spend = (): void => void (--budget < 0 && refuse());
  const operations = {
    ...runtime.operations,
    ...UNWATCHED,
    ...refusing([...HISTORY_OPERATIONS, ...Object.keys(runtime.effects), 'now']),
    spend,
  };
  let value: Value | undefined;
  try {
    value = run(context, compiled, linkOne(runtime, operations, unit, 'spend();'));
  } catch (error) {
    if (!(error instanceof Fault || error instanceof RangeError)) throw error;
  }
  foldedCalls.set(key, value ?? null);
  return value;
}

/** The same code can come from calls with results of different types, so a cached value takes this call's shape. */
function adopt(cached: Value, { known, shape }: Compiled): Value {
  if (known || cached.kind === 'scalar' || !shape) return known ?? cached;
  return { ...cached, shape: withBoundsWords(shape, boundsWords(cached.shape)) } as Value;
}
