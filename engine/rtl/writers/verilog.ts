/** Writes a graph as synthesizable Verilog-2001. Operands always have equal widths, so no context widens them. */
import type { Clock, Graph, Memory, Node, Operation, Output, Update, Write } from '../graph.ts';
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

const SYMBOLS: Partial<Record<Operation, string>> = {
  and: '&',
  or: '|',
  xor: '^',
  add: '+',
  sub: '-',
  mul: '*',
  eq: '==',
  ult: '<',
  shl: '<<',
  lshr: '>>',
};
/** They select from an operand or mention it twice, so it needs a name. */
const NEED_NAMED_OPERANDS = new Set<Operation | undefined>(['slice', 'sext', 'udiv', 'sdiv', 'urem', 'srem']);

function range(width: number): string {
  return width === 1 ? '' : `[${width - 1}:0] `;
}

function literal(width: number, value: bigint): string {
  if (width === 1) return `1'b${value}`;
  return value < 65_536 ? `${width}'d${value}` : `${width}'h${value.toString(16)}`;
}

class VerilogWriter {
  private readonly graph: Graph;
  private readonly names: Naming;
  private readonly declared: Set<Node>;

  constructor(graph: Graph) {
    this.graph = graph;
    this.names = nameGraph(graph);
    this.declared = declaredLogic(graph, (_, user) => NEED_NAMED_OPERANDS.has(user?.op));
  }

  write(): string {
    const { graph, names } = this;
    const ports = [
      ...(graph.extracted ? [] : ['input wire clk', 'input wire rst']),
      ...portsOf(graph).map(
        ({ item, mode, width }) => `${mode === 'inout' ? mode : `${mode}put`} wire ${range(width)}${names.of(item)}`,
      ),
    ];
    const body = [
      ...(graph.memories.length > 0 ? ['integer word_index;'] : []),
      ...graph.memories.flatMap((memory) => this.memoryDeclaration(memory)),
      ...graph.updates.map(
        ({ register }) =>
          `reg ${range(register.width)}${names.of(register)} = ${literal(register.width, register.value)};`,
      ),
      ...[...this.declared].map((node) => {
        const value = withoutParentheses(this.operation(node));
        return `wire ${range(node.width)}${names.of(node)} = ${value};${lineComment('//', node.origin)}`;
      }),
      '',
      ...graph.outputs.flatMap((output) => this.outputLines(output)),
      ...graph.updates.flatMap((update) => this.latch(update)),
      ...banksOf(graph).flatMap((bank) => this.registerProcess(bank)),
      ...graph.memories.flatMap((memory) =>
        writePortsOf(graph, memory).flatMap((writes) => this.memoryProcess(writes)),
      ),
    ];
    return [
      `// ${heading(graph)}`,
      `module ${names.design} (\n  ${ports.join(',\n  ')}\n);`,
      ...indented(body),
      'endmodule',
      '',
    ].join('\n');
  }

  private memoryDeclaration(memory: Memory): string[] {
    const { width, initial } = memory;
    const name = this.names.of(memory);
    const { rest, others } = initialWords(memory);
    return [
      `reg ${range(width)}${name} [0:${initial.length - 1}];`,
      'initial begin',
      `  for (word_index = 0; word_index < ${initial.length}; word_index = word_index + 1)`,
      `    ${name}[word_index] = ${literal(width, rest)};`,
      ...others.map(([address, word]) => `  ${name}[${address}] = ${literal(width, word)};`),
      'end',
    ];
  }

  private guarded(enable: Node, statement: string): string {
    return enable.op === 'const' && enable.value ? statement : `if (${this.bare(enable)}) ${statement}`;
  }

  private outputLines(output: Output): string[] {
    const { node, enable } = output;
    const name = this.names.of(output);
    if (!enable) return [`assign ${name} = ${this.bare(node)};`];
    if (enable.width === 1) return [`assign ${name} = ${this.value(enable)} ? ${this.value(node)} : ${node.width}'bz;`];
    const bitOf = (whole: Node, bit: number): string =>
      whole.op === 'const' ? literal(1, (whole.value >> BigInt(bit)) & 1n) : `${this.value(whole)}[${bit}]`;
    return Array.from(
      { length: node.width },
      (_, bit) => `assign ${name}[${bit}] = ${bitOf(enable, bit)} ? ${bitOf(node, bit)} : 1'bz;`,
    );
  }

  private latch({ register, enable, next, unclocked }: Update): string[] {
    if (!unclocked || (enable.op === 'const' && !enable.value)) return [];
    const load = this.guarded(enable, `${this.names.of(register)} <= ${this.bare(next)};`);
    return [`${enable.op === 'const' && next.op === 'const' ? 'initial' : 'always @*'} ${load}`];
  }

  private edge(clock: Clock | undefined): string {
    return clock ? `${clock.falling ? 'negedge' : 'posedge'} ${this.value(clock.node)}` : 'posedge clk';
  }

  private registerProcess({ clock, reset, updates }: Bank): string[] {
    const clear = ({ register, reset: own }: Update): string =>
      `${this.names.of(register)} <= ${own ? this.bare(own.value) : literal(register.width, register.value)};`;
    const load = ({ register, enable, next }: Update): string =>
      this.guarded(enable, `${this.names.of(register)} <= ${this.bare(next)};`);
    const active = clock ? reset && this.bare(reset.active) : 'rst';
    if (reset?.asynchronous && reset.active.op === 'const')
      return ['', ...updates.map((update) => `initial ${clear(update)}`)];
    const events = [this.edge(clock), ...(reset?.asynchronous ? [`posedge ${active}`] : [])];
    const loads = ['begin', ...indented(updates.map(load)), 'end'];
    const cases = active
      ? [`if (${active}) begin`, ...indented(updates.map(clear)), 'end else begin', ...loads.slice(1)]
      : loads;
    return ['', `always @(${events.join(' or ')})`, ...indented(cases)];
  }

  private memoryProcess(writes: readonly Write[]): string[] {
    const [{ clock }] = writes;
    const store = ({ memory, enable, address, data }: Write): string =>
      this.guarded(enable, `${this.element(memory, address)} <= ${this.bare(data)};`);
    return [
      '',
      `always @(${this.edge(clock)})`,
      ...indented([clock ? 'begin' : 'if (!rst) begin', ...indented(writes.map(store)), 'end']),
    ];
  }

  /** Braces hold a computed address to its own width. */
  private element(memory: Memory, address: Node): string {
    return `${this.names.of(memory)}[${this.isInline(address) ? `{${this.bare(address)}}` : this.value(address)}]`;
  }

  private isInline(node: Node): boolean {
    return node.args.length > 0 && !this.declared.has(node);
  }

  private value(node: Node): string {
    if (node.op === 'const') return literal(node.width, node.value);
    return this.isInline(node) ? this.operation(node) : this.names.of(node);
  }

  private bare(node: Node): string {
    return withoutParentheses(this.value(node));
  }

  private operation(node: Node): string {
    const { op, width, args, memory } = node;
    const operands = args.map((arg) => this.value(arg));
    const [a, b, c] = operands;
    const zero = literal(width, 0n);
    const sign = op.endsWith('div') ? '/' : '%';
    if (SYMBOLS[op]) return `(${a} ${SYMBOLS[op]} ${b})`;
    switch (op) {
      case 'not':
        return `(~${a})`;
      case 'udiv':
      case 'urem':
        return `(${b} == ${zero} ? ${sign === '/' ? zero : a} : ${a} ${sign} ${b})`;
      case 'sdiv':
      case 'srem':
        return `(${b} == ${zero} ? ${sign === '/' ? zero : a} : $unsigned($signed(${a}) ${sign} $signed(${b})))`;
      case 'slt':
        return `($signed(${a}) < $signed(${b}))`;
      case 'ashr':
        return `$unsigned($signed(${a}) >>> ${b})`;
      case 'mux':
        return `(${a} ? ${b} : ${c})`;
      case 'concat':
        return `{${operands.join(', ')}}`;
      case 'slice':
        return `${a}[${width === 1 ? '' : `${Number(node.value) + width - 1}:`}${node.value}]`;
      case 'zext':
        return `{${literal(width - args[0].width, 0n)}, ${a}}`;
      case 'sext':
        return `{{${width - args[0].width}{${args[0].width === 1 ? a : `${a}[${args[0].width - 1}]`}}}, ${a}}`;
      case 'read': {
        const word = this.element(memory!, args[0]);
        return canOverrun(memory!, args[0]) ? `({${a}} < ${memory!.initial.length} ? ${word} : ${zero})` : word;
      }
      default:
        throw new Error(`cannot write a ${op} node as Verilog`);
    }
  }
}

export function writeVerilog(graph: Graph): string {
  return new VerilogWriter(withoutTristates(graph)).write();
}
