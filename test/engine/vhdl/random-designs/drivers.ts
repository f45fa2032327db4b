/**
 * Random statements that drive a target. A driver without delay wakes only on `earlier` signals, which were made
 * before its target, so delta cycles always come to an end. It may read any signal once it is awake.
 */
import { times, type Seeded } from '../../../support/seeded.ts';
import { Expressions, randomDelay } from './expressions.ts';
import * as types from './types.ts';
import { BOOLEAN, INTEGER, isVector, MODE, type Named } from './types.ts';

export interface DriverScope {
  readonly random: Seeded;
  readonly modern: boolean;
  readonly earlier: readonly Named[];
  readonly all: readonly Named[];
  /** Every element of the target must have a driver. GHDL ignores the default of a port that has none. */
  readonly covering: boolean;
  label(): string;
}

function waveform(random: Seeded, value: () => string, delayed: boolean): string {
  if (!delayed && !random.oneIn(3)) return value();
  let time = delayed || random.oneIn(2) ? randomDelay(random) : 0;
  // On a signal with several drivers, GHDL can lose a transport transaction that has no delay.
  const transport = time > 0 ? 'transport ' : '';
  const mechanism = random.pick(['', '', transport, `reject ${random.below(time / 250 + 1) * 250} ps inertial `]);
  const elements = times(random.pick([1, 1, 2, 3]), (index) => {
    if (index > 0) time += randomDelay(random);
    return `${value()} after ${time} ps`;
  });
  return mechanism + elements.join(', ');
}

/** One that can stand beside others in a conditional or selected assignment, which has a single delay mechanism. */
function alternative(random: Seeded, value: () => string, delayed: boolean): string {
  return waveform(random, value, delayed).replace(/^(transport|reject \d+ ps inertial) /, '');
}

/** Now and then the value releases the bus. */
function valueFor(random: Seeded, expressions: Expressions, { type }: Named): () => string {
  const release = type.name === 'std_logic' ? "'Z'" : "(others => 'Z')";
  const releasable = type.name === 'std_logic' || type.name === 'std_logic_vector';
  return () => (releasable && random.oneIn(6) ? release : expressions.of(type));
}

function concurrentAssignment({ random, modern, earlier, all }: DriverScope, target: Named): string {
  const feedback = random.oneIn(4);
  const expressions = new Expressions(random, feedback ? all : earlier, [], modern);
  const value = valueFor(random, expressions, target);
  if (feedback || random.oneIn(2)) return `${target.text} <= ${waveform(random, value, feedback)};`;
  const mechanism = random.pick(['', 'transport ']);
  const [first, second] = times(2, () => alternative(random, value, mechanism !== ''));
  if (random.oneIn(3)) {
    const choices = `${first} when idle | halt, ${second} when others`;
    return `with mode'(${expressions.of(MODE)}) select ${target.text} <= ${mechanism}${choices};`;
  }
  const otherwise = random.oneIn(4) ? '' : ` else ${second}`;
  return `${target.text} <= ${mechanism}${first} when ${expressions.of(BOOLEAN)}${otherwise};`;
}

function stimulus({ random }: DriverScope, target: Named): string {
  let time = 0;
  const elements = times(random.between(3, 12), () => {
    time += randomDelay(random) * random.between(1, 4);
    return `${types.literal(random, target.type)} after ${time} ps`;
  });
  return `${target.text} <= ${elements.join(', ')};`;
}

/** The whole of an object, a static part, or a part at an index that varies. */
function somePart(random: Seeded, expressions: Expressions, whole: Named): Named {
  const { text, type } = whole;
  if (random.oneIn(2)) return whole;
  if (type.name === 'memory' && random.oneIn(2)) {
    return { text: `${text}(${expressions.index(types.MEMORY_WORDS)})`, type: types.WORD };
  }
  if (isVector(type) && random.oneIn(2)) {
    return { text: `${text}(${type.low} + ${expressions.index(type.width)})`, type: types.elementType(type) };
  }
  return random.pick([whole, ...types.parts(random, whole)]);
}

class ProcessBody {
  readonly variables: Named[];
  private readonly scope: DriverScope;
  private readonly target: Named;
  private readonly expressions: Expressions;

  constructor(scope: DriverScope, target: Named) {
    const { random, all, modern } = scope;
    this.scope = scope;
    this.target = target;
    this.variables = times(random.below(3), (index) => ({
      text: `v${index}`,
      type: index === 0 ? target.type : types.randomType(random),
    }));
    this.expressions = new Expressions(random, all, this.variables, modern);
  }

  statements(depth = 2): string {
    return times(this.scope.random.between(1, depth + 1), () => this.statement(depth)).join(' ');
  }

  assignment(): string {
    const { random } = this.scope;
    const part = somePart(random, this.expressions, this.target);
    return `${part.text} <= ${waveform(random, valueFor(random, this.expressions, part), false)};`;
  }

  private statement(depth: number): string {
    const { expressions, variables } = this;
    const { random } = this.scope;
    const inner = () => this.statements(depth - 1);
    const choices = [() => this.assignment(), () => this.assignment()];
    if (variables.length > 0) {
      choices.push(() => {
        const part = somePart(random, expressions, random.pick(variables));
        return `${part.text} := ${expressions.of(part.type)};`;
      });
    }
    if (depth > 0) {
      choices.push(
        () => `if ${expressions.of(BOOLEAN)} then ${inner()} ${random.oneIn(2) ? `else ${inner()} ` : ''}end if;`,
        () =>
          random.oneIn(2)
            ? `case integer'(${expressions.of(INTEGER)} mod 6) is when 0 | 4 => ${inner()} when 1 to 2 => null; when others => ${inner()} end case;`
            : `for i in 1 to ${expressions.index(4)} loop ${inner()} ${random.pick(['exit', 'next'])} when ${expressions.of(BOOLEAN)}; end loop;`,
      );
    }
    return random.pick(choices)();
  }
}

function randomWait({ random, modern, earlier }: DriverScope): string {
  const waking = new Expressions(random, earlier, [], modern);
  const timeout = ` for ${randomDelay(random) * random.pick([0, 1, 1, 3])} ps`;
  const on = `on ${random.pick([waking.signalPart().text, waking.implicitSignal('transaction'), waking.implicitSignal()])}`;
  const until = ` until ${waking.of(BOOLEAN)}`;
  return `wait ${random.pick([on, on + until, on + timeout, until + timeout, on + until + timeout, timeout])};`;
}

function process(scope: DriverScope, target: Named): string {
  const { random, modern, earlier } = scope;
  const body = new ProcessBody(scope, target);
  const source = random.pick(earlier.filter(({ type }) => type.name === 'std_logic')).text;
  const test = random.pick(['rising_edge(#)', 'falling_edge(#)', "#'event and # = '1'"]);
  // Once a signal is given to an edge function, GHDL loses its transactions that are no events. So a copy is given.
  const clock = test.includes('_edge') && !source.startsWith('clock') ? 'copy' : source;
  const edge = test.replaceAll('#', clock);
  const waking = new Expressions(random, earlier, [], modern);
  const reset = random.pick(earlier.filter(({ type }) => type.name === 'std_logic')).text;
  const [list, statements] = random.pick([
    () => [`(${clock})`, `if ${edge} then ${body.statements()} end if;`],
    () => [
      `(${clock}, ${reset})`,
      `if ${reset} = '1' then ${body.assignment()} elsif ${edge} then ${body.statements()} end if;`,
    ],
    () => [`(${times(2, () => waking.signalPart().text).join(', ')})`, body.statements()],
    () => ['', `wait until ${edge}; ${body.statements()}`],
    () => [
      '',
      `${times(2, () => `${body.statements(1)} ${randomWait(scope)}`).join(' ')} wait for ${randomDelay(random)} ps;`,
    ],
  ])();
  const variables = body.variables.map(
    ({ text, type }) => `variable ${text} : ${types.subtypeText(type)} := ${types.literal(random, type)};`,
  );
  const cover = scope.covering
    ? `if now < 0 ps then ${target.text} <= ${types.literal(random, target.type)}; end if; `
    : '';
  const text = `process ${list} ${variables.join(' ')} begin ${cover}${statements} end process;`;
  if (clock === source) return text;
  return `${scope.label()} : block signal copy : std_logic; begin copy <= ${source}; ${text} end block;`;
}

export function guardedBlock(scope: DriverScope, target: Named): string {
  const { random, modern, earlier } = scope;
  const expressions = new Expressions(random, earlier, [], modern);
  const value = waveform(random, () => expressions.of(target.type), false);
  // GHDL crashes on a guard that works on arrays, and misses the events of 'stable in one.
  const { text } = random.pick(earlier.filter(({ type }) => type.name === 'std_logic'));
  const guard = random.pick([`${text} = '1'`, `${text} /= '1'`]);
  return `${scope.label()} : block (${guard}) begin ${target.text} <= guarded ${value}; end block;`;
}

/** Connects and disconnects its driver of a guarded signal. */
export function disconnectingProcess(scope: DriverScope, target: Named): string {
  const { random, modern, all } = scope;
  const value = new Expressions(random, all, [], modern).of(target.type);
  const connect = `${target.text} <= ${waveform(random, () => value, false)};`;
  const release = `${target.text} <= ${random.pick(['', 'transport '])}null after ${random.pick([0, randomDelay(random)])} ps;`;
  return `process begin ${connect} ${randomWait(scope)} ${release} wait for ${3 * randomDelay(random)} ps; end process;`;
}

/** One driver, several that are resolved, or a driver for each part. */
export function drivers(scope: DriverScope, target: Named, depth = 2): string[] {
  const { random } = scope;
  const pieces = types.parts(random, target);
  if (depth > 0 && pieces.length > 0 && random.oneIn(4)) {
    return pieces.flatMap((piece) => (!scope.covering && random.oneIn(8) ? [] : drivers(scope, piece, depth - 1)));
  }
  if (depth > 0 && types.isResolved(target.type) && random.oneIn(4)) {
    return times(random.between(2, 3), () => drivers(scope, target, depth - 1)).flat();
  }
  const kinds = [concurrentAssignment, concurrentAssignment, concurrentAssignment, process, process, process];
  return [random.pick([...kinds, stimulus, guardedBlock])(scope, target)];
}
