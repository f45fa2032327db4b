/** Writes a graph as synthesizable VHDL-93. One bit is a `std_logic`, and more are `unsigned`. */
import type { Clock, Graph, Memory, Node, Output, Update, VhdlType, Write } from '../graph.ts';
import { withoutTristates } from '../settling.ts';
import {
  banksOf,
  canOverrun,
  declaredLogic,
  heading,
  indented,
  initialWords,
  lineComment,
  portsOf,
  withoutParentheses,
  writePortsOf,
  type Bank,
} from './layout.ts';
import { nameGraph, type Naming } from './names.ts';

function division(name: string, type: string, operator: string, byZero: string): string {
  return `function ${name}(l, r : ${type}) return ${type} is
  begin
    if r = 0 then return ${byZero}; end if;
    return l ${operator} r;
  end function;`;
}

function choice(type: string): string {
  return `function pick(s : std_logic; l, r : ${type}) return ${type} is
  begin
    if s = '1' then return l; else return r; end if;
  end function;`;
}

const HELPERS = {
  toLogic: `function to_logic(b : boolean) return std_logic is
  begin
    if b then return '1'; else return '0'; end if;
  end function;`,
  toWord: `function to_word(b : std_logic) return unsigned is
    variable w : unsigned(0 downto 0);
  begin
    w(0) := b;
    return w;
  end function;`,
  pickBit: choice('std_logic'),
  pickWord: choice('unsigned'),
  udiv: division('quotient', 'unsigned', '/', 'r'),
  sdiv: division('quotient', 'signed', '/', 'r'),
  urem: division('remainder', 'unsigned', 'rem', 'l'),
  srem: division('remainder', 'signed', 'rem', 'l'),
};

function typeOf(width: number, vector = 'unsigned'): string {
  return width === 1 ? 'std_logic' : `${vector}(${width - 1} downto 0)`;
}

function wordLiteral(width: number, value: bigint): string {
  if (value < 2 ** 31) return `to_unsigned(${value}, ${width})`;
  if (width % 4 === 0) return `unsigned'(x"${value.toString(16).padStart(width / 4, '0')}")`;
  return `unsigned'("${value.toString(2).padStart(width, '0')}")`;
}

function literal(width: number, value: bigint): string {
  if (width === 1) return `'${value}'`;
  return value === 0n ? "(others => '0')" : wordLiteral(width, value);
}

class VhdlWriter {
  private readonly graph: Graph;
  private readonly names: Naming;
  private readonly declared: Set<Node>;
  private readonly helpers = new Set<keyof typeof HELPERS>();

  constructor(graph: Graph) {
    this.graph = graph;
    this.names = nameGraph(graph);
    this.declared = declaredLogic(graph, (node, user) => node.op === 'read' || user?.op === 'slice');
  }

  write(): string {
    const { graph, names } = this;
    const statements = [
      ...[...this.declared].map(
        (node) => `${names.of(node)} <= ${this.waveform(node)};${lineComment('--', node.origin)}`,
      ),
      '',
      ...graph.outputs.flatMap((output) => this.outputLines(output)),
      ...graph.updates.flatMap((update) => this.latch(update)),
      ...banksOf(graph).flatMap((bank) => this.registerProcess(bank)),
      ...graph.memories.flatMap((memory) => this.memoryProcesses(memory)),
    ];
    const signals = [...graph.updates.map(({ register }) => register), ...this.declared].map((node) => {
      const initial = literal(node.width, node.op === 'register' ? node.value : 0n);
      return `signal ${names.of(node)} : ${typeOf(node.width)} := ${initial};`;
    });
    const ports = this.ports();
    const libraries = graph.nodes.flatMap(({ callee }) => callee?.path.split('.')[0].toLowerCase() ?? []);
    return [
      `-- ${heading(graph)}`,
      ...[...new Set(['ieee', ...libraries])].filter((name) => name !== 'work').map((name) => `library ${name};`),
      'use ieee.std_logic_1164.all;',
      'use ieee.numeric_std.all;',
      '',
      `entity ${names.design} is`,
      ...(ports.length > 0 ? [`  port (\n    ${ports.join(';\n    ')}\n  );`] : []),
      'end entity;',
      '',
      `architecture rtl of ${names.design} is`,
      ...[...this.helpers].map((helper) => `  ${HELPERS[helper]}\n`),
      ...indented([...graph.memories.flatMap((memory) => this.memoryDeclaration(memory)), ...signals]),
      'begin',
      ...indented(statements),
      'end architecture;',
      '',
    ].join('\n');
  }

  private ports(): string[] {
    const port = (name: string, mode: string, width: number): string =>
      `${name} : ${mode} ${typeOf(width, 'std_logic_vector')}`;
    return [
      ...(this.graph.extracted ? [] : [port('clk', 'in', 1), port('rst', 'in', 1)]),
      ...portsOf(this.graph).map(({ item, mode, width }) => port(this.names.of(item), mode, width)),
    ];
  }

  private memoryDeclaration(memory: Memory): string[] {
    const name = this.names.of(memory);
    const type = this.names.identifiers.claim(`${name}_type`);
    const { rest, others } = initialWords(memory);
    return [
      `type ${type} is array (0 to ${memory.initial.length - 1}) of ${typeOf(memory.width)};`,
      `signal ${name} : ${type} := (`,
      ...others.map(([address, word]) => `  ${address} => ${literal(memory.width, word)},`),
      `  others => ${literal(memory.width, rest)});`,
    ];
  }

  private outputLines(output: Output): string[] {
    const { node, enable } = output;
    const name = this.names.of(output);
    const bare = withoutParentheses(this.value(node));
    const value = node.width === 1 ? bare : `std_logic_vector(${bare})`;
    if (!enable) return [`${name} <= ${value};`];
    if (enable.width === 1)
      return [
        `${name} <= ${value} when ${this.condition(enable)} else ${node.width === 1 ? "'Z'" : "(others => 'Z')"};`,
      ];
    const bitOf = (whole: Node, bit: number): string =>
      whole.op === 'const' ? `std_logic'('${(whole.value >> BigInt(bit)) & 1n}')` : `${this.names.of(whole)}(${bit})`;
    return Array.from(
      { length: node.width },
      (_, bit) => `${name}(${bit}) <= ${bitOf(node, bit)} when ${bitOf(enable, bit)} = '1' else 'Z';`,
    );
  }

  private latch({ register, enable, next, unclocked }: Update): string[] {
    if (!unclocked || (enable.op === 'const' && !enable.value)) return [];
    return [
      `${this.names.of(register)} <= ${withoutParentheses(this.value(next))}${enable.op === 'const' ? '' : ` when ${this.condition(enable)}`};`,
    ];
  }

  private edge(clock: Clock | undefined): string {
    return clock?.node.op === 'const'
      ? 'false'
      : `${clock?.falling ? 'falling' : 'rising'}_edge(${clock ? this.names.of(clock.node) : 'clk'})`;
  }

  /** `wakers` is absent for the implied clock. */
  private process(wakers: readonly Node[] | undefined, lines: readonly string[]): string[] {
    const names = wakers
      ? [...new Set(wakers)].filter(({ op }) => op !== 'const').map((node) => this.names.of(node))
      : ['clk'];
    return [
      '',
      names.length > 0 ? `process (${names.join(', ')})` : 'process',
      'begin',
      ...indented([...lines, ...(names.length > 0 ? [] : ['wait;'])]),
      'end process;',
    ];
  }

  private guarded(enable: Node, statement: string): string {
    return enable.op === 'const' && enable.value ? statement : `if ${this.condition(enable)} then ${statement} end if;`;
  }

  private registerProcess({ clock, reset, updates }: Bank): string[] {
    const clear = ({ register, reset: own }: Update): string => {
      const value =
        own && own.value.op !== 'const'
          ? withoutParentheses(this.value(own.value))
          : literal(register.width, (own?.value ?? register).value);
      return `${this.names.of(register)} <= ${value};`;
    };
    const load = ({ register, enable, next }: Update): string =>
      this.guarded(enable, `${this.names.of(register)} <= ${withoutParentheses(this.value(next))};`);
    const active = clock ? reset && this.condition(reset.active) : "rst = '1'";
    const loads = updates.map(load);
    const cleared = active ? [`if ${active} then`, ...indented(updates.map(clear))] : [];
    if (clock && reset?.asynchronous) {
      const wakers = [clock.node, reset.active, ...updates.map((update) => update.reset!.value)];
      return this.process(wakers, [...cleared, `elsif ${this.edge(clock)} then`, ...indented(loads), 'end if;']);
    }
    const atEdge = active ? [...cleared, 'else', ...indented(loads), 'end if;'] : loads;
    return this.process(clock && [clock.node], [`if ${this.edge(clock)} then`, ...indented(atEdge), 'end if;']);
  }

  /** One process writes a memory, even with two clocks, since a signal with two drivers would be resolved. */
  private memoryProcesses(memory: Memory): string[] {
    const store = ({ enable, address, data }: Write): string => {
      const statement = `${this.element(memory, address)} <= ${withoutParentheses(this.value(data))};`;
      const inRange = `if ${this.index(address)} < ${memory.initial.length} then ${statement} end if;`;
      return this.guarded(enable, canOverrun(memory, address) ? inRange : statement);
    };
    const ports = writePortsOf(this.graph, memory);
    const lines = ports.flatMap((writes) => {
      const [{ clock }] = writes;
      const stores = clock ? writes.map(store) : ["if rst = '0' then", ...indented(writes.map(store)), 'end if;'];
      return [`if ${this.edge(clock)} then`, ...indented(stores), 'end if;'];
    });
    return ports.length === 0
      ? []
      : this.process(this.graph.extracted && ports.map(([{ clock }]) => clock!.node), lines);
  }

  private waveform(node: Node): string {
    const [a, b, c] = node.args;
    if (node.op === 'mux') return `${this.value(b)} when ${this.condition(a)} else ${this.value(c)}`;
    if (!node.memory) return withoutParentheses(this.operation(node));
    const guard = ` when ${this.index(a)} < ${node.memory.initial.length} else ${literal(node.width, 0n)}`;
    return this.element(node.memory, a) + (canOverrun(node.memory, a) ? guard : '');
  }

  private element(memory: Memory, address: Node): string {
    return `${this.names.of(memory)}(${this.index(address)})`;
  }

  private index(node: Node): string {
    return node.op === 'const' ? String(node.value) : `to_integer(${this.word(node)})`;
  }

  private isInline(node: Node): boolean {
    return node.args.length > 0 && !this.declared.has(node);
  }

  private condition(node: Node): string {
    if (node.op === 'const') return String(node.value === 1n);
    return (this.isInline(node) ? this.relation(node) : undefined) ?? `${this.value(node)} = '1'`;
  }

  private relation({ op, args: [a, b] }: Node): string | undefined {
    if (op === 'slt') return `${this.signed(a)} < ${this.signed(b)}`;
    return op === 'eq' || op === 'ult' ? `${this.word(a)} ${op === 'eq' ? '=' : '<'} ${this.word(b)}` : undefined;
  }

  /** An expression of the node's own type. */
  private value(node: Node): string {
    if (node.op === 'const') return node.width === 1 ? `'${node.value}'` : wordLiteral(node.width, node.value);
    if (this.isInline(node)) return this.operation(node);
    return node.op === 'input' && node.width > 1 ? `unsigned(${this.names.of(node)})` : this.names.of(node);
  }

  /** An `unsigned`, even for one bit. */
  private word(node: Node): string {
    if (node.op === 'const') return wordLiteral(node.width, node.value);
    return node.width > 1
      ? this.value(node)
      : this.helper('toWord', `to_word(${withoutParentheses(this.value(node))})`);
  }

  private signed(node: Node): string {
    return `signed(${withoutParentheses(this.word(node))})`;
  }

  private helper(name: keyof typeof HELPERS, text: string): string {
    this.helpers.add(name);
    return text;
  }

  private operation(node: Node): string {
    const { op, width, args } = node;
    const [a, b, c] = args;
    if (op === 'not') return `(not ${this.value(a)})`;
    if (op === 'and' || op === 'or' || op === 'xor') return `(${this.value(a)} ${op} ${this.value(b)})`;
    if (op === 'mux') {
      return this.helper(
        width === 1 ? 'pickBit' : 'pickWord',
        `pick(${[a, b, c].map((arg) => withoutParentheses(this.value(arg))).join(', ')})`,
      );
    }
    if (op === 'slice') {
      const bits = `${this.names.of(a)}(${width === 1 ? '' : `${Number(node.value) + width - 1} downto `}${node.value})`;
      return a.op === 'input' && width > 1 ? `unsigned(${bits})` : bits;
    }
    const relation = this.relation(node) ?? (node.callee?.result === 'boolean' ? this.call(node) : undefined);
    if (relation) return this.helper('toLogic', `to_logic(${relation})`);
    return width > 1 ? this.arithmetic(node) : this.helper('toLogic', `to_logic(${this.arithmetic(node)} = 1)`);
  }

  private call({ callee, args }: Node): string {
    const actual = (type: VhdlType, arg: Node): string =>
      type === 'boolean' ? this.condition(arg) : `${type}(resize(${this.word(arg)}, ${arg.width}))`;
    const actuals = callee!.parameters.map((type, index) => actual(type, args[index]));
    return `${callee!.path}(${actuals.join(', ')})`;
  }

  private arithmetic(node: Node): string {
    const { op, width, args } = node;
    const [a, b] = args;
    switch (op) {
      case 'add':
      case 'sub':
        return `(${this.word(a)} ${op === 'add' ? '+' : '-'} ${this.word(b)})`;
      case 'mul':
        return `resize(${this.word(a)} * ${this.word(b)}, ${width})`;
      case 'udiv':
      case 'urem':
        return this.helper(op, `${op === 'udiv' ? 'quotient' : 'remainder'}(${this.word(a)}, ${this.word(b)})`);
      case 'sdiv':
      case 'srem':
        return this.helper(
          op,
          `unsigned(${op === 'sdiv' ? 'quotient' : 'remainder'}(${this.signed(a)}, ${this.signed(b)}))`,
        );
      case 'shl':
      case 'lshr':
        return `shift_${op === 'shl' ? 'left' : 'right'}(${this.word(a)}, ${this.index(b)})`;
      case 'ashr':
        return `unsigned(shift_right(${this.signed(a)}, ${this.index(b)}))`;
      case 'concat':
        return `unsigned'(${args.map((arg) => this.value(arg)).join(' & ')})`;
      case 'zext':
        return `resize(${withoutParentheses(this.word(a))}, ${width})`;
      case 'sext':
        return `unsigned(resize(${this.signed(a)}, ${width}))`;
      case 'call':
        return `unsigned(${this.call(node)})`;
      default:
        throw new Error(`cannot write a ${op} node as VHDL`);
    }
  }
}

export function writeVhdl(graph: Graph): string {
  return new VhdlWriter(withoutTristates(graph)).write();
}
