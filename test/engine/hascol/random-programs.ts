/** Seeded random HaSCoL programs that use every statement and operator. */
import { Seeded, times } from '../../support/seeded.ts';

interface Target {
  name: string;
  word: 'in' | 'out' | 'local' | 'reg' | 'data';
  types: string[];
  /** Of an array. */
  length?: number;
  ports: string[];
  /** The handler that writes a register, or the first that reads a channel. */
  owner: number;
}

/** `indexes` says that a `data` array may be indexed by it, which the reference cannot tell after an `if`. */
interface Variable {
  name: string;
  indexes: boolean;
}

const WIDTHS = [1, 2, 3, 4, 5, 8, 8, 8, 12, 16, 31, 32, 33, 40, 64, 70];

class Generator {
  private readonly random: Seeded;
  private readonly targets: Target[] = [];
  private count = 0;
  private handler = 0;
  private isPastFirstStage = false;

  constructor(seed: number) {
    this.random = new Seeded(seed);
  }

  program() {
    const { random, targets } = this;
    const handlers = random.between(1, 4);
    const declare = (word: Target['word'], count: number) =>
      times(count, (index) => {
        const isStored = word === 'reg' || word === 'data';
        const types = times(isStored ? 1 : random.pick([0, 1, 1, 1, 1, 2]), () => this.type());
        const length = isStored && random.oneIn(3) ? random.between(1, 5) : undefined;
        const owner =
          word === 'local'
            ? random.between(1, handlers - 1)
            : word === 'in'
              ? index % handlers
              : random.below(handlers);
        targets.push({ name: `${word[0]}${this.count++}`, word, types, length, ports: [], owner });
      });
    declare('in', random.between(1, 3));
    declare('local', handlers - 1);
    declare('out', random.between(1, 3));
    declare('reg', random.between(0, 2));
    declare('data', random.between(0, 2));
    const bodies = times(handlers, (index) => {
      [this.handler, this.isPastFirstStage] = [index, false];
      return `{ ${this.conditional([], 4, true)[0]} }`;
    });
    const declarations = targets.map(({ name, word, types, length, ports }) => {
      const shuffled = ports.map((port) => [random.below(100), port] as const).sort(([a], [b]) => a - b);
      const list = ports.length > 0 && word !== 'reg' ? `[${shuffled.map(([, port]) => port).join(', ')}]` : '';
      if (word !== 'reg' && word !== 'data') return `${word} ${name}(${types.join(', ')})${list};`;
      return `${word} ${name}${list} : ${types[0]}${length ? `[${length}]` : ''} = ${random.below(4)};`;
    });
    return [...declarations, 'function mix(p : integer(9), q : unsigned(4)) : integer(7) = p * 3 - q;', ...bodies].join(
      '\n',
    );
  }

  private type() {
    return `${this.random.pick(['integer', 'unsigned', 'bits'])}(${this.random.pick(WIDTHS)})`;
  }

  private some(test: (target: Target) => boolean): Target | undefined {
    const found = this.targets.filter(test);
    return found.length > 0 ? this.random.pick(found) : undefined;
  }

  private index(variables: Variable[]) {
    const usable = variables.filter(({ indexes }) => indexes);
    return usable.length > 0
      ? `${this.random.pick(['integer(3)', 'unsigned(2)', 'unsigned(3)'])}(${this.random.pick(usable).name})`
      : '0';
  }

  private number(variables: Variable[], depth: number): string {
    const { random } = this;
    const operand = () => this.number(variables, depth - 1);
    const sized = () => `${this.type()}(${operand()})`;
    if (depth <= 0 || random.oneIn(4)) {
      const stored = this.some(({ word }) => word === 'reg' || word === 'data');
      if (stored && random.oneIn(4)) return stored.length ? `${stored.name}[${this.index(variables)}]` : stored.name;
      if (variables.length > 0 && !random.oneIn(5)) return random.pick(variables).name;
      return random.pick([
        `${random.below(9)}`,
        `(-${random.below(200)})`,
        `0x${random.text(random.between(1, 10), '0123456789abcdef')}`,
      ]);
    }
    return random.pick([
      () => `(${operand()} ${random.pick(['+', '-', '*'])} ${operand()})`,
      () => `(${operand()} ${random.pick(['+', '-', '/', '%', 'and', 'or', 'xor'])} ${operand()})`,
      () =>
        `(${operand()} ${random.pick(['<<', '>>'])} ${random.oneIn(2) ? random.below(40) : `unsigned(${random.between(1, 6)})(${operand()})`})`,
      () => `(${this.condition(variables, depth - 1)} ? ${operand()} : ${operand()})`,
      () => random.pick([`(not ${sized()})`, `(-${operand()})`, sized()]),
      () =>
        random.pick([
          `(${sized()} ++ ${sized()})`,
          `integer(40)(${operand()})[${random.between(20, 39)}:${random.below(21)}]`,
        ]),
      () => random.pick([`${sized()}[${this.index(variables)}]`, `mix(${operand()}, ${operand()})`]),
      () =>
        random.pick([
          `(${operand()}, ${operand()}).1`,
          `[${operand()}, ${operand()}, ${operand()}][${this.index(variables)}]`,
        ]),
    ])();
  }

  private condition(variables: Variable[], depth: number): string {
    const { random } = this;
    const inner = () => this.condition(variables, depth - 1);
    if (depth > 0 && random.oneIn(4))
      return random.oneIn(3) ? `(not ${inner()})` : `(${inner()} ${random.pick(['and', 'or', 'xor'])} ${inner()})`;
    if (random.oneIn(6)) return this.some(({ word }) => word === 'in')!.name;
    const side = () =>
      random.oneIn(2) ? `unsigned(2)(${this.number(variables, depth)})` : this.number(variables, depth);
    return `(${side()} ${random.pick(['==', '!=', '<', '<=', '>', '>='])} ${side()})`;
  }

  private port(target: Target) {
    return `'${target.ports[target.ports.push(`P${target.ports.length}`) - 1]}`;
  }

  private send(variables: Variable[]) {
    const { random } = this;
    const mayGoBack = this.isPastFirstStage && random.oneIn(8);
    const target = this.some(
      ({ word, owner }) => word === 'out' || (word === 'local' && (owner > this.handler || mayGoBack)),
    )!;
    const args = target.types.map(() => this.number(variables, 2));
    return `${random.oneIn(5) ? 'inform' : 'send'} ${target.name}${this.port(target)}(${args.join(', ')})`;
  }

  private assignment(variables: Variable[]) {
    const target = this.some(
      ({ word, owner, ports }) => word === 'data' || (word === 'reg' && owner === this.handler && ports.length === 0),
    );
    if (!target) return this.send(variables);
    const port = this.port(target);
    const element = target.length ? `[${this.index(variables)}]` : '';
    const bit = this.random.oneIn(5) ? `[${this.index(variables)}]` : '';
    return `${target.name}${target.word === 'data' ? port : ''}${element}${bit} := ${this.number(variables, 2)}`;
  }

  private conditional(variables: Variable[], depth: number, isHandler: boolean): [string, Variable[]] {
    const { random } = this;
    const readable = this.targets.filter(
      ({ word, owner }) => (word === 'in' || word === 'local') && owner <= this.handler,
    );
    const own = readable.filter(({ owner }) => owner === this.handler);
    const count = isHandler ? random.pick([1, 1, 1, 2]) : random.oneIn(8) ? 1 : 0;
    const channels = [...new Set(times(count, (index) => random.pick(index === 0 && own.length > 0 ? own : readable)))];
    const parameters = channels.map(({ types }) => types.map(() => ({ name: `x${this.count++}`, indexes: true })));
    const inside = [...variables, ...parameters.flat()];
    const waits = channels.map(
      ({ name }, index) => `${name}(${parameters[index].map((each) => each.name).join(', ')})`,
    );
    const tests = waits.length === 0 || random.oneIn(12) ? [this.condition(inside, 1)] : [];
    const result = isHandler || random.oneIn(2) ? undefined : `v${this.count++}`;
    const branch = (visible: Variable[], levels: number) => {
      const [text, after] = this.statement(visible, levels);
      return result ? `{ ${text} } => ${result} = ${this.number(after, 1)}` : text;
    };
    const then = branch(inside, depth - 1);
    const otherwise = result || random.oneIn(isHandler ? 6 : 2) ? ` else ${branch(variables, depth - 2)}` : '';
    return [
      `if ${[...waits, ...tests].join(' and ')} then ${then}${otherwise} fi`,
      result ? [...variables, { name: result, indexes: false }] : variables,
    ];
  }

  private loop(variables: Variable[], depth: number): [string, Variable[]] {
    const [counter, sum] = [`k${this.count++}`, `s${this.count++}`];
    const inside = [...variables, { name: counter, indexes: true }, { name: sum, indexes: true }];
    const start = `${counter}${this.random.oneIn(2) ? ' : unsigned(3)' : ''} = 0, ${sum} : ${this.type()} = ${this.number(variables, 1)}`;
    const limit = `unsigned(2)(${this.number(variables, 0)})`;
    const [body, after] = this.composed(inside, depth - 1, '; ');
    return [
      `for (${start}; ${counter} < ${limit}; ${counter} = ${counter} + 1, ${sum} = ${this.number(after, 1)}) ${body}`,
      inside,
    ];
  }

  private composed(variables: Variable[], depth: number, operator: string): [string, Variable[]] {
    let visible = variables;
    const { isPastFirstStage } = this;
    const parts = times(this.random.between(2, 3), (index) => {
      this.isPastFirstStage ||= operator === '; ' && index > 0;
      const [text, after] = this.statement(operator === ' | ' ? variables : visible, depth - 1);
      visible = [...new Set([...visible, ...after])];
      return text;
    });
    this.isPastFirstStage = isPastFirstStage;
    return [`{ ${parts.join(operator)} }`, visible];
  }

  private statement(variables: Variable[], depth: number): [string, Variable[]] {
    const { random } = this;
    const kind = depth <= 0 ? random.below(6) : random.between(depth > 2 ? 6 : 2, 13);
    if (kind === 0 && random.oneIn(2)) return ['skip', variables];
    if (kind <= 2) return [this.send(variables), variables];
    if (kind === 3) return [this.assignment(variables), variables];
    if (kind <= 5) {
      const name = `v${this.count++}`;
      return [
        `${name}${random.oneIn(2) ? ` : ${this.type()}` : ''} = ${this.number(variables, 2)}`,
        [...variables, { name, indexes: true }],
      ];
    }
    if (kind <= 7) return this.conditional(variables, depth, false);
    if (kind === 8) return this.loop(variables, depth);
    return this.composed(variables, depth, [' | ', ' => ', '; ', '; ', ' | '][kind - 9]);
  }
}

export function randomProgram(seed: number): string {
  return new Generator(seed).program();
}
