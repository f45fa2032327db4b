/** Seeded random synthesizable designs. Every expression is defined for all values, so no run ends in an error. */
import { Seeded, times } from '../../../support/seeded.ts';
import { entityText, NUMERIC, SYNOPSYS } from './harness.ts';

type Kind =
  | {
      readonly name: 'unsigned' | 'signed' | 'std_logic_vector';
      readonly width: number;
      readonly low: number;
      readonly ascending: boolean;
    }
  | { readonly name: 'integer'; readonly low: number; readonly high: number }
  | { readonly name: 'std_logic' | 'boolean' | 'colour' };
type Bits = Kind & { width: number };

interface Item {
  readonly text: string;
  readonly kind: Kind;
  readonly assign?: ':=' | '<=';
}

const bits = (name: Bits['name'], width: number): Bits => ({ name, width, low: 0, ascending: false });
const LOGIC: Kind = { name: 'std_logic' };
const BYTE = bits('std_logic_vector', 8);
const COLOURS = ['red', 'green', 'blue', 'black', 'white'];
const RELATIONS = ['=', '/=', '<', '<=', '>', '>='];
const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'xnor'];
const SUPPORT = `package support is type colour is (${COLOURS.join(', ')}); end;`;

function rangeText({ low, width, ascending }: Bits) {
  return ascending ? `${low} to ${low + width - 1}` : `${low + width - 1} downto ${low}`;
}

function typeText(kind: Kind) {
  return 'width' in kind
    ? `${kind.name}(${rangeText(kind)})`
    : kind.name === 'integer'
      ? `integer range ${kind.low} to ${kind.high}`
      : kind.name;
}

class Generator {
  readonly units: string[] = [SUPPORT];
  readonly declarations: string[] = [];
  readonly context: string;
  private readonly random: Seeded;
  private readonly isOld: boolean;
  private readonly functions: { name: string; parameters: Item[]; result: Kind }[] = [];
  private readonly memories: { name: string; word: Kind; low: number; high: number }[] = [];
  private readable: Item[] = [
    ...[...'abc'].map((text) => ({ text, kind: BYTE })),
    ...[...'pq'].map((text) => ({ text, kind: LOGIC })),
  ];
  private count = 0;

  constructor(seed: number) {
    this.random = new Seeded(seed);
    this.isOld = seed % 4 === 0;
    this.context = `${this.isOld ? SYNOPSYS : NUMERIC} use work.support.all;`;
  }

  private one(...makers: (() => string)[]) {
    return this.random.pick(makers)();
  }

  private kind(): Kind {
    const { random } = this;
    const low = random.pick([0, 0, 0, 3, -9, -128]);
    const width = random.pick([1, 2, 3, 4, 5, 8, 8, 12, 33]);
    const vector = {
      name: random.pick(['unsigned', 'signed', 'std_logic_vector'] as const),
      width,
      low: random.pick([0, 0, 2]),
      ascending: random.oneIn(4),
    };
    return random.pick<Kind>([
      vector,
      vector,
      vector,
      { name: 'integer', low, high: low + random.pick([1, 5, 15, 200]) },
      LOGIC,
      { name: random.pick(['boolean', 'colour'] as const) },
    ]);
  }

  private literal(kind: Kind): string {
    const { random } = this;
    if ('width' in kind) return `${kind.name}'("${random.text(kind.width, '01')}")`;
    if (kind.name === 'integer') return `(${random.between(kind.low, kind.high)})`;
    return random.pick(
      { std_logic: ["std_logic'('0')", "std_logic'('1')"], boolean: ['true', 'false'], colour: COLOURS }[kind.name],
    );
  }

  private slice({ text }: Item, kind: Bits, width: number) {
    return `${text}(${rangeText({ ...kind, width, low: kind.low + this.random.below(kind.width - width + 1) })})`;
  }

  private within(low: number, high: number, depth: number) {
    return `(${this.integer(depth)} mod ${high - low + 1} + (${low}))`;
  }

  /** It stays within a few thousand. */
  private integer(depth: number): string {
    const { random, isOld } = this;
    const named = this.readable.filter(({ kind }) => kind.name === 'integer');
    const fromBits = () =>
      `${isOld ? 'conv' : 'to'}_integer(${this.vector(random.pick(['unsigned', 'signed'] as const), random.between(1, 6), depth - 1)})`;
    if (depth <= 0)
      return named.length > 0 && random.oneIn(2)
        ? random.pick(named).text
        : random.oneIn(4)
          ? `(${random.between(-9, 9)})`
          : fromBits();
    const inner = () => this.integer(depth - 1);
    const divisor = () =>
      this.one(
        () => `(${random.pick([1, 2, 3, 4, 8, -2, -5])})`,
        () => `(2 * ${inner()} + 1)`,
      );
    return this.one(
      fromBits,
      () => `(${inner()} ${random.pick('+-')} ${inner()})`,
      () => `((${inner()} rem 40) * (${inner()} mod 30))`,
      () => `(${inner()} ${random.pick(['/', 'mod', 'rem'])} ${divisor()})`,
      () => `(${random.pick(['-', 'abs '])}${inner()})`,
      () => `(2 ** ${this.within(0, 7, depth - 1)})`,
      () => `${random.pick(['minimum', 'maximum'])}(${inner()}, ${inner()})`,
      () => `colour'pos(${this.value({ name: 'colour' }, depth - 1)})`,
    );
  }

  private resized(name: 'unsigned' | 'signed', text: string, width: number) {
    return this.isOld ? `conv_${name}(${name}'(${text}), ${width})` : `resize(${text}, ${width})`;
  }

  private vector(name: Bits['name'], width: number, depth: number): string {
    const { random, isOld } = this;
    const sources = this.readable.filter(({ kind }) => 'width' in kind);
    const same = () => this.vector(name, width, depth - 1);
    const plain = (size = width) => this.vector('std_logic_vector', size, depth - 1);
    if (depth <= 0 || random.oneIn(6)) {
      const source = random.pick(sources);
      const kind = source.kind as Bits;
      if (random.oneIn(8)) return this.literal(bits(name, width));
      return `${name}(${kind.width >= width ? this.slice(source, kind, width) : this.resized('signed', `signed(${source.text})`, width)})`;
    }
    const cut = random.between(1, width);
    const common = [
      () =>
        `${name}(std_logic_vector'(${plain()} ${random.pick(GATES)} ${random.oneIn(2) ? `not ${plain()}` : plain()}))`,
      () => (cut === width ? same() : `${name}(std_logic_vector'(${plain(cut)} & ${plain(width - cut)}))`),
      () => this.called(bits(name, width), depth) ?? same(),
    ];
    if (name === 'std_logic_vector') {
      const arithmetic = () =>
        `std_logic_vector'(${plain()} ${random.pick('+-')} ${this.one(
          () => plain(cut),
          () => this.value(LOGIC, 0),
          () => this.integer(0),
        )})`;
      return this.one(
        ...common,
        () => `std_logic_vector(${this.vector(random.pick(['unsigned', 'signed'] as const), width, depth)})`,
        isOld ? arithmetic : same,
      );
    }
    const other = () => this.vector(name, random.pick([1, 3, 8, width]), depth - 1);
    const number = () => (name === 'signed' ? this.integer(depth - 1) : `abs ${this.integer(depth - 1)}`);
    const shared = [
      ...common,
      () => `${name}'(${same()} ${random.pick('+-')} ${this.one(() => this.vector(name, cut, depth - 1), number)})`,
      () => this.resized(name, `${other()} * ${other()}`, width),
      () => this.resized(name, other(), width),
      () => `${isOld ? 'conv' : 'to'}_${name}(${number()}, ${width})`,
      () => (name === 'signed' ? `signed'(${random.pick(['-', 'abs '])}${same()})` : same()),
    ];
    if (isOld) {
      const mixed = () =>
        `${name}(${this.resized('signed', `${this.vector('unsigned', cut, depth - 1)} ${random.pick('+-*')} ${this.vector('signed', 4, depth - 1)}`, width)})`;
      return this.one(
        ...shared,
        mixed,
        () => `${random.pick(['shl', 'shr'])}(${same()}, ${this.vector('unsigned', 3, depth - 1)})`,
      );
    }
    const divisor = () =>
      this.one(
        () => `(${this.vector(name, 4, depth - 1)} or "0001")`,
        () => `(2 * ${number()} + 1)`,
        () => random.pick(['2', '8', '5']),
      );
    return this.one(
      ...shared,
      () => this.resized(name, `${other()} ${random.pick(['/', 'mod', 'rem'])} ${divisor()}`, width),
      () =>
        this.resized(
          name,
          `(${number()}) ${random.pick(['/', 'mod', 'rem', '*'])} (${this.vector(name, 4, depth - 1)} or "0001")`,
          width,
        ),
      () =>
        `${random.pick(['shift', 'rotate'])}_${random.pick(['left', 'right'])}(${same()}, ${this.within(0, width + 1, depth - 1)})`,
      () => `(${same()} ${random.pick(['sll', 'srl', 'sla', 'sra', 'rol', 'ror'])} ${this.within(-3, 5, depth - 1)})`,
      () => `${random.pick(['minimum', 'maximum'])}(${same()}, ${same()})`,
    );
  }

  private condition(depth: number): string {
    const { random } = this;
    const relation = random.pick(RELATIONS);
    const name = random.pick(['unsigned', 'signed', 'std_logic_vector'] as const);
    const side = () => this.vector(name, random.between(2, 4), depth - 1);
    const level = () => `(${this.value(LOGIC, depth - 1)} = '${random.below(2)}')`;
    if (depth <= 0) return level();
    return this.one(
      level,
      () => `(${side()} ${relation} ${name !== 'std_logic_vector' && random.oneIn(2) ? random.below(12) : side()})`,
      () => `(${this.integer(depth - 1)} ${relation} ${this.integer(depth - 1)})`,
      () => `(${this.value({ name: 'colour' }, depth - 1)} ${relation} ${random.pick(COLOURS)})`,
      () => `(${this.condition(depth - 1)} ${random.pick(GATES)} not ${this.value({ name: 'boolean' }, depth - 1)})`,
      () =>
        this.isOld
          ? level()
          : `std_match(${this.vector('std_logic_vector', 3, depth - 1)}, "${random.text(3, '01-')}")`,
    );
  }

  private called(kind: Kind, depth: number) {
    const { random } = this;
    const fits = (other: Kind) =>
      'width' in kind ? 'width' in other && other.width === kind.width : typeText(other) === typeText(kind);
    const calls = [
      ...this.functions
        .filter(({ result }) => fits(result))
        .map(
          ({ name, parameters }) =>
            () =>
              `${name}(${parameters.map((each) => this.value(each.kind, depth - 1)).join(', ')})`,
        ),
      ...this.memories
        .filter(({ word }) => fits(word))
        .map(
          ({ name, low, high }) =>
            () =>
              `${name}(${this.within(low, high, depth - 1)})`,
        ),
    ];
    return calls.length === 0 ? undefined : `${'width' in kind ? kind.name : ''}(${random.pick(calls)()})`;
  }

  private value(kind: Kind, depth = 2): string {
    const { random } = this;
    const call = depth > 0 && random.oneIn(3) && this.called(kind, depth);
    if (call) return call;
    if ('width' in kind) return this.vector(kind.name, kind.width, depth);
    if (kind.name === 'integer') return this.within(kind.low, kind.high, depth);
    const named = this.readable.filter((item) => item.kind.name === kind.name);
    if (named.length > 0 && (depth <= 0 || random.oneIn(3))) return random.pick(named).text;
    if (kind.name === 'boolean') return this.condition(depth);
    if (kind.name === 'colour') return `colour'val(${this.within(0, 4, depth - 1)})`;
    const source = random.pick(this.readable.filter((item) => 'width' in item.kind));
    const { low, width } = source.kind as Bits;
    return this.one(
      () => `${source.text}(${this.within(low, low + width - 1, depth - 1)})`,
      () => `(${this.value(LOGIC, depth - 1)} ${random.pick(GATES)} ${source.text}(${low}))`,
      () =>
        `${this.isOld ? `${random.pick(GATES)}_reduce` : `"${random.pick(GATES)}"`}(${this.vector('std_logic_vector', 3, depth - 1)})`,
    );
  }

  private assignment(targets: readonly Item[]) {
    const { random } = this;
    const target = random.pick(targets);
    const { text, kind, assign } = target;
    if (!('width' in kind) || random.oneIn(2)) return `${text} ${assign} ${this.value(kind)};`;
    const width = random.between(1, kind.width);
    const start = this.within(kind.low, kind.low + kind.width - width, 0);
    const moving = kind.ascending ? `${start} to ${start} + ${width - 1}` : `${start} + ${width - 1} downto ${start}`;
    return this.one(
      () => `${this.slice(target, kind, width)} ${assign} ${this.vector(kind.name, width, 1)};`,
      () => `${text}(${moving}) ${assign} ${this.vector(kind.name, width, 1)};`,
      () => `${text}(${this.within(kind.low, kind.low + kind.width - 1, 1)}) ${assign} ${this.value(LOGIC, 1)};`,
      () => `${text} ${assign} (${kind.low} => ${this.value(LOGIC, 0)}, others => ${this.value(LOGIC, 0)});`,
    );
  }

  /** `jumps` are the statements that may end a turn or a call here. */
  private statements(targets: readonly Item[], depth: number, jumps: readonly (() => string)[] = []): string {
    const { random } = this;
    const inner = (more = jumps) => this.statements(targets, depth - 1, more);
    const loop = () => {
      const [label, index] = [`l${this.count++}`, `i${this.count++}`];
      const range = this.one(
        () => '0 to 2',
        () => '3 downto 1',
        () => `${this.within(0, 1, 0)} to ${this.within(0, 3, 0)}`,
      );
      const body = this.reading([{ text: index, kind: { name: 'integer', low: 0, high: 3 } }], () =>
        inner([...jumps, () => `${random.pick(['exit', 'next'])} ${label};`]),
      );
      return `${label} : for ${index} in ${range} loop ${body} end loop;`;
    };
    const selection = () => {
      const [selector, choices] = random.pick<[string, string[]]>([
        [this.value({ name: 'colour' }, 1), COLOURS],
        [
          `triple'(${this.vector('std_logic_vector', 3, 1)})`,
          ['"000"', '"001" | "110"', '"010"', '"011"', '"100"', '"101" | "111"'],
        ],
        [`(0 + ${this.integer(1)})`, ['0', '1 to 3', '-4 to -1 | 9']],
      ]);
      const some = choices
        .filter(() => !random.oneIn(5))
        .map((choice) => `when ${choice} => ${this.statements(targets, 0, jumps)}`);
      return `case ${selector} is ${some.join('\n')} when others => ${inner()} end case;`;
    };
    const simple = () =>
      jumps.length > 0 && random.oneIn(3)
        ? `if ${this.condition(1)} then ${this.assignment(targets)} ${random.pick(jumps)()} end if;`
        : this.assignment(targets);
    const choice = () =>
      `if ${this.condition(2)} then ${inner()} ${random.oneIn(3) ? `elsif ${this.condition(1)} then ${inner()}` : ''} ${random.oneIn(2) ? `else ${inner()}` : ''} end if;`;
    return times(random.between(1, 2), () =>
      depth <= 0 ? simple() : this.one(simple, choice, choice, selection, loop),
    ).join('\n');
  }

  private reading<Result>(more: readonly Item[], make: () => Result, around = this.readable) {
    const outer = this.readable;
    this.readable = [...around, ...more];
    const result = make();
    this.readable = outer;
    return result;
  }

  /** Declares one to three objects, alone or as the fields of a record. */
  private objects(objectClass: 'signal' | 'variable', into: string[]): Item[] {
    const assign = objectClass === 'signal' ? '<=' : ':=';
    const items = times(
      this.random.between(1, 3),
      () => ({ text: `${objectClass[0]}${this.count++}`, kind: this.kind(), assign }) as const,
    );
    if (!this.random.oneIn(3)) {
      into.push(
        ...items.map(({ text, kind }) => `${objectClass} ${text} : ${typeText(kind)} := ${this.literal(kind)};`),
      );
      return items;
    }
    const name = `r${this.count++}`;
    into.push(
      `type ${name}_type is record ${items.map(({ text, kind }) => `${text} : ${typeText(kind)};`).join(' ')} end record;`,
    );
    into.push(
      `${objectClass} ${name} : ${name}_type := (${items.map(({ text, kind }) => `${text} => ${this.literal(kind)}`).join(', ')});`,
    );
    return items.map((item) => ({ ...item, text: `${name}.${item.text}` }));
  }

  private addFunction() {
    const [name, result] = [`f${this.count++}`, this.kind()];
    const parameters = [BYTE, LOGIC, this.kind()].map((kind) => ({ text: `x${this.count++}`, kind }));
    const locals: string[] = [];
    const variables = this.objects('variable', locals);
    const memories = this.memories.splice(0);
    const finish = () => `return ${this.value(result, 1)};`;
    const body = this.reading(
      [...parameters, ...variables],
      () => `${this.statements(variables, 2, [finish])} ${finish()}`,
      [],
    );
    this.memories.push(...memories);
    this.declarations.push(
      `subtype ${name}_type is ${typeText(result)};`,
      `function ${name}(${parameters.map(({ text, kind }) => `${text} : ${typeText(kind)}`).join('; ')}) return ${name}_type is ${locals.join('\n')} begin ${body} end;`,
    );
    this.functions.push({ name, parameters, result });
  }

  private defaults(items: readonly Item[]) {
    return items.map(({ text, assign, kind }) => `${text} ${assign} ${this.literal(kind)};`).join(' ');
  }

  private combinational() {
    const locals: string[] = [];
    const [signals, variables] = [this.objects('signal', this.declarations), this.objects('variable', locals)];
    const targets = [...signals, ...variables];
    const body = this.reading(variables, () => this.statements(targets, 2, [() => 'return;']));
    this.readable.push(...signals);
    return `process (${this.sensitivity()}) ${locals.join('\n')} procedure work_out is begin ${body} end; begin ${this.defaults(targets)} work_out; end process;`;
  }

  private sensitivity() {
    return [...this.readable.map(({ text }) => text), ...this.memories.map(({ name }) => name)].join(', ');
  }

  private concurrent() {
    const signals = this.objects('signal', this.declarations);
    const text = signals
      .map(({ text, kind }) => `${text} <= ${this.value(kind, 3)} when ${this.condition(2)} else ${this.value(kind)};`)
      .join('\n');
    this.readable.push(...signals);
    return text;
  }

  private latch() {
    const signals = this.objects('signal', this.declarations);
    const text = signals.map(({ text, kind }) => `${text} <= ${this.value(kind)} when gate = '1';`).join('\n');
    this.readable.push(...signals);
    return text;
  }

  private instance() {
    const [name, kind] = [`e${this.count++}`, this.kind()];
    const actual = this.value(kind, 1);
    const ports: Item[] = [
      { text: 'd', kind },
      { text: 'a', kind: BYTE },
      { text: 'p', kind: LOGIC },
      { text: 'n', kind: { name: 'integer', low: 0, high: 9 } },
    ];
    const [functions, memories] = [this.functions.splice(0), this.memories.splice(0)];
    const body = this.reading(ports, () => this.statements([{ text: 'y', kind, assign: '<=' }], 1), []);
    this.functions.push(...functions);
    this.memories.push(...memories);
    const initial = this.literal(kind);
    this.units
      .push(`${this.context} entity ${name} is generic (n : natural); port (clk, p : in std_logic; a : in ${typeText(BYTE)}; d : in ${typeText(kind)} := ${initial}; y : out ${typeText(kind)} := ${initial}); end;
      architecture rtl of ${name} is subtype triple is std_logic_vector(2 downto 0); begin process begin wait until clk = '1'; ${body} end process; end;`);
    this.declarations.push(
      `type ${name}_type is array (1 to 2) of ${typeText(kind)}; signal ${name}_out : ${name}_type := (others => ${initial});`,
    );
    this.readable.push(...[1, 2].map((index) => ({ text: `${name}_out(${index})`, kind })));
    return `${name}s : for i in 1 to 2 generate u : entity work.${name} generic map (3 * i) port map (clk, q, b, ${actual}, ${name}_out(i)); end generate;`;
  }

  private memory() {
    const { random } = this;
    const memory = {
      name: `m${this.count++}`,
      word: this.kind(),
      low: random.pick([0, 0, 2]),
      high: random.pick([4, 7, 9]),
    };
    const { name, word, low, high } = memory;
    const contents = times(high - low + 1, () => this.literal(word)).join(', ');
    const isTable = random.oneIn(3);
    this.declarations.push(
      `type ${name}_type is array (${random.oneIn(2) ? `${low} to ${high}` : `${high} downto ${low}`}) of ${typeText(word)};`,
      `signal ${name} : ${name}_type := (${contents});`,
    );
    this.memories.push(memory);
    return () =>
      isTable
        ? ''
        : this.clocked([1, 2].map(() => ({ text: `${name}(${this.within(low, high, 1)})`, kind: word, assign: '<=' })));
  }

  private clocked(signals: readonly Item[]) {
    const { random } = this;
    const locals: string[] = [];
    const variables = this.objects('variable', locals);
    const targets = [...signals, ...variables];
    const body = this.reading(variables, () => this.statements(targets, 3));
    const reset = this.defaults(targets.filter(({ text }) => !text.includes('(') && !random.oneIn(4)));
    const edge = random.pick([
      'rising_edge(clk)',
      "clk'event and clk = '1'",
      'falling_edge(clk)',
      "p = '1' and rising_edge(other)",
    ]);
    const form = random.pick([
      `if ${edge} then ${body} end if;`,
      `if ${edge} then if rst = '1' then ${reset} else ${body} end if; end if;`,
      `if rst = '1' then ${reset} elsif ${edge} then ${body} end if;`,
      `if ${edge} then ${body} end if; if rst = '1' then ${reset} end if;`,
    ]);
    return `process (clk, other, rst) ${locals.join('\n')} begin ${form} end process;`;
  }

  body() {
    const { random } = this;
    this.declarations.push('subtype triple is std_logic_vector(2 downto 0);');
    times(random.below(3), () => this.addFunction());
    const registers = times(random.between(1, 2), () => this.objects('signal', this.declarations));
    this.readable.push(...registers.flat());
    const memories = times(random.below(2), () => this.memory());
    const logic = times(random.between(2, 4), () =>
      this.one(
        () => this.combinational(),
        () => this.combinational(),
        () => this.concurrent(),
        () => this.instance(),
        () => this.latch(),
      ),
    );
    return [...logic, ...registers.map((signals) => this.clocked(signals)), ...memories.map((make) => make())].join(
      '\n',
    );
  }
}

export function randomDesign(seed: number) {
  const generator = new Generator(seed);
  const body = generator.body();
  return entityText({
    before: generator.units.join('\n'),
    context: generator.context,
    declarations: generator.declarations.join('\n'),
    body,
  });
}
