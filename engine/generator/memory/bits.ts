/**
 * The light solver for addresses. Nearly all their constraints equate bits with bits, which a union-find settles;
 * the few choices that are left are searched. It is exact, but gives up on arithmetic and on long searches.
 */
import type { Random, Term, Valuation, Variable } from '../../isa/index.ts';

/** Twice the number of an unknown, plus one if it is negated. Unknown 0 is false, so 0 and 1 are themselves. */
type Literal = number;
type Bit = Literal | Gate;

const NO_ARGS: readonly Bit[] = [];

/** `and` and `or` have `args`, and `differ` has `a` and `b`. One shape for all keeps the search quick. */
class Gate {
  readonly op: 'and' | 'or' | 'differ';
  readonly args: readonly Bit[];
  readonly a: Literal;
  readonly b: Literal;
  negation: Gate | undefined;

  constructor(op: Gate['op'], args: readonly Bit[], a = 0, b = 0) {
    this.op = op;
    this.args = args;
    this.a = a;
    this.b = b;
  }
}

/** An `or` that is still to be met. */
type Choice = Gate;

const OPEN = 2;
const MAX_WORK = 200_000;
const GIVE_UP = Symbol('give up');

function not(bit: Bit): Bit {
  if (typeof bit === 'number') return bit ^ 1;
  if (!bit.negation) {
    bit.negation =
      bit.op === 'differ'
        ? new Gate('differ', NO_ARGS, bit.a, bit.b ^ 1)
        : new Gate(bit.op === 'and' ? 'or' : 'and', bit.args.map(not));
    bit.negation.negation = bit;
  }
  return bit.negation;
}

function join(op: 'and' | 'or', bits: readonly Bit[]): Bit {
  const decisive = op === 'and' ? 0 : 1;
  const args: Bit[] = [];
  for (const bit of bits) {
    if (bit === decisive) return decisive;
    if (typeof bit !== 'number' && bit.op === op) args.push(...bit.args);
    else if (bit !== (decisive ^ 1)) args.push(bit);
  }
  return args.length === 0 ? decisive ^ 1 : args.length === 1 ? args[0] : new Gate(op, args);
}

const choose = (condition: Bit, then: Bit, otherwise: Bit): Bit =>
  then === otherwise ? then : join('or', [join('and', [condition, then]), join('and', [not(condition), otherwise])]);

function differ(a: Bit, b: Bit): Bit {
  if (a === 0 || a === 1) return a ? not(b) : b;
  if (b === 0 || b === 1) return differ(b, a);
  if (typeof a !== 'number' || typeof b !== 'number') return choose(a, not(b), b);
  return a >> 1 === b >> 1 ? a ^ b : new Gate('differ', NO_ARGS, a, b);
}

function sum(a: readonly Bit[], b: readonly Bit[], carried: Bit): Bit[] {
  let carry = carried;
  return a.map((bit, place) => {
    const half = differ(bit, b[place]);
    const whole = differ(half, carry);
    carry = choose(half, carry, bit);
    return whole;
  });
}

export class BitSolver {
  readonly #bits = new WeakMap<Term, readonly Bit[]>();
  readonly #reduced = new WeakMap<Term, Bit>();
  /** The bits of a variable that are known beforehand. */
  readonly #fixed: (variable: Variable) => readonly (0 | 1 | undefined)[] | undefined;
  /** For each unknown, the literal that it equals. A root equals itself. */
  readonly #parents: Literal[] = [0];
  readonly #trail: number[] = [];
  #work = 0;

  constructor(fixed: (variable: Variable) => readonly (0 | 1 | undefined)[] | undefined = () => undefined) {
    this.#fixed = fixed;
  }

  #blast(term: Term): readonly Bit[] {
    let bits = this.#bits.get(term);
    if (!bits) this.#bits.set(term, (bits = this.#bitsOf(term)));
    return bits;
  }

  #bitsOf(term: Term): readonly Bit[] {
    const [a, b, c] = term.args.map((arg) => this.#blast(arg));
    const each = (bit: (place: number) => Bit): Bit[] => {
      const bits: Bit[] = [];
      for (let place = 0; place < term.width; place++) bits.push(bit(place));
      return bits;
    };
    switch (term.op) {
      case 'const': {
        const digits = term.value.toString(2);
        return each((place) => (digits[digits.length - 1 - place] === '1' ? 1 : 0));
      }
      case 'var': {
        const fixed = this.#fixed(term);
        return each((place) => fixed?.[place] ?? 2 * (this.#parents.push(2 * this.#parents.length) - 1));
      }
      case 'extract':
        return a.slice(term.low, term.low + term.width);
      case 'concat':
        return [...b, ...a];
      case 'sext':
        return each((place) => a[Math.min(place, a.length - 1)]);
      case 'not':
        return a.map(not);
      case 'and':
      case 'or':
        return each((place) => join(term.op as 'and' | 'or', [a[place], b[place]]));
      case 'xor':
        return each((place) => differ(a[place], b[place]));
      case 'ite':
        return each((place) => choose(a[0], b[place], c[place]));
      case 'eq':
        return [
          join(
            'and',
            a.map((bit, place) => differ(bit, not(b[place]))),
          ),
        ];
      case 'ult':
        return [a.reduce<Bit>((less, bit, place) => this.#below(less, bit, b[place]), 0)];
      case 'add':
        return sum(a, b, 0);
      case 'sub':
        return sum(a, b.map(not), 1);
      default:
        throw GIVE_UP;
    }
  }

  /** Whether one number is below another, given that of their lower bits and the next bit of each. */
  #below(lower: Bit, a: Bit, b: Bit): Bit {
    if (b === 0 || b === 1) return join(b ? 'or' : 'and', [not(a), lower]);
    if (a === 0 || a === 1) return join(a ? 'and' : 'or', [b, lower]);
    return choose(differ(a, b), b, lower);
  }

  #root(literal: Literal): Literal {
    let at = literal;
    for (let parent = this.#parents[at >> 1]; parent >> 1 !== at >> 1; parent = this.#parents[at >> 1])
      at = parent ^ (at & 1);
    return at;
  }

  #equate(a: Literal, b: Literal): boolean {
    const one = this.#root(a);
    const other = this.#root(b);
    if (one >> 1 === other >> 1) return one === other;
    const kept = Math.min(one, other);
    const merged = Math.max(one, other);
    this.#parents[merged >> 1] = kept ^ (merged & 1);
    this.#trail.push(merged >> 1);
    return true;
  }

  #undo(length: number): void {
    while (this.#trail.length > length) {
      const unknown = this.#trail.pop()!;
      this.#parents[unknown] = 2 * unknown;
    }
  }

  #value(bit: Bit): number {
    if (++this.#work > MAX_WORK) throw GIVE_UP;
    if (typeof bit === 'number') return Math.min(this.#root(bit), OPEN);
    if (bit.op === 'differ') return Math.min(this.#root(bit.a) ^ this.#root(bit.b), OPEN);
    const decisive = bit.op === 'and' ? 0 : 1;
    let result = decisive ^ 1;
    for (const arg of bit.args) {
      const value = this.#value(arg);
      if (value === decisive) return decisive;
      if (value === OPEN) result = OPEN;
    }
    return result;
  }

  #assume(bit: Bit, choices: Choice[]): boolean {
    if (++this.#work > MAX_WORK) throw GIVE_UP;
    if (typeof bit === 'number') return this.#equate(bit, 1);
    if (bit.op === 'differ') return this.#equate(bit.a, bit.b ^ 1);
    if (bit.op === 'or') return choices.push(bit) > 0;
    for (const arg of bit.args) if (!this.#assume(arg, choices)) return false;
    return true;
  }

  /** Undefined where one of them holds already, and the same list where all are open. */
  #openWays(args: readonly Bit[]): readonly Bit[] | undefined {
    let ways: Bit[] | undefined;
    for (let place = 0; place < args.length; place++) {
      const value = this.#value(args[place]);
      if (value === 1) return undefined;
      if (value === OPEN) ways?.push(args[place]);
      else ways ??= args.slice(0, place);
    }
    return ways ?? args;
  }

  /** Makes every choice that has one way left. Returns the others with their open ways, or undefined at a dead end. */
  #propagate(given: readonly Choice[]): Choice[] | undefined {
    for (let choices = given; ;) {
      const open: Choice[] = [];
      let changed = false;
      for (const choice of choices) {
        const ways = this.#openWays(choice.args);
        if (!ways) continue;
        if (ways.length > 1) open.push(ways === choice.args ? choice : new Gate('or', ways));
        else if (ways.length === 0 || !this.#assume(ways[0], open)) return undefined;
        else changed = true;
      }
      if (!changed) return open;
      choices = open;
    }
  }

  #search(given: readonly Choice[], random?: Random): boolean {
    const choices = this.#propagate(given);
    if (!choices || choices.length === 0) return !!choices;
    const narrowest = choices.reduce((a, b) => (b.args.length < a.args.length ? b : a));
    const { args } = narrowest;
    const rest = choices.filter((choice) => choice !== narrowest);
    const first = random?.below(args.length) ?? 0;
    for (let way = 0; way < args.length; way++) {
      const bit = args[(first + way) % args.length];
      const { length } = this.#trail;
      const next = [...rest];
      if (this.#assume(bit, next) && this.#search(next, random)) return true;
      this.#undo(length);
      if (!this.#assume(not(bit), rest)) return false;
    }
    return false;
  }

  /** Works out once what a condition that is used often demands by itself. */
  #reduce(term: Term): Bit {
    let reduced = this.#reduced.get(term);
    if (reduced !== undefined) return reduced;
    const choices: Choice[] = [];
    const open = this.#assume(this.#blast(term)[0], choices) && this.#propagate(choices);
    const settled = this.#trail.map((unknown) => differ(2 * unknown, this.#parents[unknown] ^ 1));
    this.#reduced.set(term, (reduced = open ? join('and', [...settled, ...open]) : 0));
    this.#undo(0);
    return reduced;
  }

  #working<Result>(work: () => Result): Result | undefined {
    this.#work = 0;
    try {
      return work();
    } catch (thrown) {
      if (thrown !== GIVE_UP) throw thrown;
      return undefined;
    } finally {
      this.#undo(0);
    }
  }

  #meets(conditions: readonly Term[], random?: Random): boolean {
    const choices: Choice[] = [];
    const bits = conditions.map((condition) => this.#reduce(condition));
    return bits.every((bit) => this.#assume(bit, choices)) && this.#search(choices, random);
  }

  /** Undefined where it gives up. */
  isFeasible(conditions: readonly Term[]): boolean | undefined {
    return this.#working(() => this.#meets(conditions));
  }

  /** The bits of a variable that a condition plainly fixes. */
  forcedBits(condition: Term, variable: Variable): (0 | 1 | undefined)[] | undefined {
    return this.#working(() => {
      this.#assume(this.#reduce(condition), []);
      return this.#blast(variable).map((bit) => ([0, 1] as const)[this.#value(bit)]);
    });
  }

  /** Random values for some variables, false if there are none, or undefined where it gives up. */
  solve(conditions: readonly Term[], variables: readonly Variable[], random: Random): Valuation | false | undefined {
    return this.#working(() => {
      const literals = variables.map((variable) => this.#blast(variable) as readonly Literal[]);
      if (!this.#meets(conditions, random)) return false;
      const values = literals.map((bits) => {
        let value = 0n;
        for (let low = 0; low < bits.length; low += 24) {
          const coins = random.word();
          let part = 0;
          for (let place = 0; place < 24 && low + place < bits.length; place++) {
            const literal = bits[low + place];
            if (this.#root(literal) > 1) this.#equate(literal, (coins >> place) & 1);
            part |= this.#root(literal) << place;
          }
          value |= BigInt(part) << BigInt(low);
        }
        return value;
      });
      return { variable: (variable: Variable): bigint => values[variables.indexOf(variable)] ?? 0n };
    });
  }
}
