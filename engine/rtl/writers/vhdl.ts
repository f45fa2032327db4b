/** Writes a graph as synthesizable VHDL-93. One bit is a `std_logic`, and more are `unsigned`. */
import type { Graph, Memory, Node, Update, VhdlType, Write } from '../graph.ts';
import { canOverrun, declaredLogic, indented, initialWords, lineComment, withoutParentheses } from './layout.ts';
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
      ...graph.outputs.map((output) => {
        const value = withoutParentheses(this.value(output.node));
        return `${names.of(output)} <= ${output.node.width === 1 ? value : `std_logic_vector(${value})`};`;
      }),
      ...this.registerProcess(),
      ...graph.memories.flatMap((memory) => this.memoryProcess(memory)),
    ];
    const signals = [...graph.updates.map(({ register }) => register), ...this.declared].map((node) => {
      const initial = literal(node.width, node.op === 'register' ? node.value : 0n);
      return `signal ${names.of(node)} : ${typeOf(node.width)} := ${initial};`;
    });
    const libraries = graph.nodes.flatMap(({ callee }) => callee?.path.split('.')[0].toLowerCase() ?? []);
    return [
      '-- Written by Verstak. The reset is synchronous and active high.',
      ...[...new Set(['ieee', ...libraries])].filter((name) => name !== 'work').map((name) => `library ${name};`),
      'use ieee.std_logic_1164.all;',
      'use ieee.numeric_std.all;',
      '',
      `entity ${names.design} is`,
      `  port (\n    ${this.ports().join(';\n    ')}\n  );`,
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
      port('clk', 'in', 1),
      port('rst', 'in', 1),
      ...this.graph.inputs.map((input) => port(this.names.of(input), 'in', input.width)),
      ...this.graph.outputs.map((output) => port(this.names.of(output), 'out', output.node.width)),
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

  private clocked(lines: readonly string[]): string[] {
    const edge = ['if rising_edge(clk) then', ...indented(lines), 'end if;'];
    return lines.length === 0 ? [] : ['', 'process (clk)', 'begin', ...indented(edge), 'end process;'];
  }

  private guarded(enable: Node, statement: string): string {
    return enable.op === 'const' && enable.value ? statement : `if ${this.condition(enable)} then ${statement} end if;`;
  }

  private registerProcess(): string[] {
    const { updates } = this.graph;
    if (updates.length === 0) return [];
    const reset = ({ register }: Update): string =>
      `${this.names.of(register)} <= ${literal(register.width, register.value)};`;
    const load = ({ register, enable, next }: Update): string =>
      this.guarded(enable, `${this.names.of(register)} <= ${withoutParentheses(this.value(next))};`);
    return this.clocked([
      "if rst = '1' then",
      ...indented(updates.map(reset)),
      'else',
      ...indented(updates.map(load)),
      'end if;',
    ]);
  }

  private memoryProcess(memory: Memory): string[] {
    const store = ({ enable, address, data }: Write): string => {
      const statement = `${this.element(memory, address)} <= ${withoutParentheses(this.value(data))};`;
      const inRange = `if ${this.index(address)} < ${memory.initial.length} then ${statement} end if;`;
      return this.guarded(enable, canOverrun(memory, address) ? inRange : statement);
    };
    const writes = this.graph.writes.filter((write) => write.memory === memory);
    return writes.length === 0 ? [] : this.clocked(["if rst = '0' then", ...indented(writes.map(store)), 'end if;']);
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
  return new VhdlWriter(graph).write();
}
