/** The cycle simulator: a graph compiled to JavaScript. No name from a source enters the generated code. */
import { expressionOf, isWide, literal } from './expressions.ts';
import { sinksOf, visitAfterArguments, type Graph, type Memory, type Node } from './graph.ts';

/** V8 does not optimise very large functions. */
const STATEMENTS_PER_FUNCTION = 600;

type Words = Int32Array | bigint[];

interface Statement {
  readonly reads: readonly Node[];
  readonly defines?: Node;
  code(operands: readonly string[]): string;
}

function bitsOf(word: number | bigint): bigint {
  return typeof word === 'bigint' ? word : BigInt(word >>> 0);
}

export class Simulator {
  /** Computes this cycle's values from the inputs and the state, then moves the state on to the next cycle. */
  readonly step: () => void;
  /** The values of up to 32 bits, at the places that `slotOf` gives, for callers in a hurry. */
  readonly words: Int32Array;
  private readonly wideWords: bigint[];
  private readonly slots = new Map<Node, number>();
  private readonly stateSlots = new Map<Node, number>();
  private readonly memories = new Map<Memory, Words>();
  private slotCount = 0;

  /** The outputs and the `observed` nodes can be read after each step. */
  constructor(graph: Graph, observed: readonly Node[] = []) {
    for (const node of [...graph.inputs, ...graph.outputs.map(({ node }) => node), ...observed]) this.allot(node);
    for (const { register } of graph.updates) this.stateSlots.set(register, this.slotCount++);
    for (const memory of graph.memories) {
      const { initial } = memory;
      this.memories.set(memory, isWide(memory) ? [...initial] : Int32Array.from(initial, Number));
    }
    const code = this.generate(this.statements(graph));
    this.words = new Int32Array(this.slotCount);
    this.wideWords = new Array<bigint>(this.slotCount).fill(0n);
    for (const [node, slot] of [...this.slots, ...this.stateSlots]) {
      if (node.op === 'const' || node.op === 'register') this.store(node, slot, node.value);
    }
    this.step = new Function('v', 'w', 'memories', code)(this.words, this.wideWords, [...this.memories.values()]);
  }

  slotOf(node: Node): number {
    return this.slots.get(node)!;
  }

  set(input: Node, value: bigint): void {
    this.store(input, this.slotOf(input), value);
  }

  /** The value that a node had during the last step. */
  get(node: Node): bigint {
    return this.load(node, this.slotOf(node));
  }

  /** The value that a register will have during the next step. */
  stateOf(register: Node): bigint {
    return this.load(register, this.stateSlots.get(register)!);
  }

  wordOf(memory: Memory, address: number): bigint {
    return bitsOf(this.memories.get(memory)![address] ?? 0);
  }

  private load(node: Node, slot: number): bigint {
    return isWide(node) ? this.wideWords[slot] : bitsOf(this.words[slot]);
  }

  private store(node: Node, slot: number, value: bigint): void {
    if (isWide(node)) this.wideWords[slot] = value;
    else this.words[slot] = Number(value);
  }

  private allot(node: Node): void {
    if (!this.slots.has(node)) this.slots.set(node, this.slotCount++);
  }

  private statements(graph: Graph): Statement[] {
    const memoryNames = new Map(graph.memories.map((memory, index) => [memory, `m${index}`]));
    const state = (register: Node): string => `${isWide(register) ? 'w' : 'v'}[${this.stateSlots.get(register)}]`;
    const statements: Statement[] = [];

    function valueOf(node: Node, operands: readonly string[]): string {
      if (node.op === 'register') return state(node);
      if (!node.memory) return expressionOf(node, operands);
      const word = `${memoryNames.get(node.memory)}[${operands[0]}]`;
      return `${operands[0]}<${node.memory.initial.length}?${word}:${isWide(node) ? '0n' : '0'}`;
    }

    const seen = new Set(graph.nodes.filter(({ op }) => op === 'const' || op === 'input'));
    for (const root of [...this.slots.keys(), ...sinksOf(graph)]) {
      visitAfterArguments(root, seen, (node) => {
        statements.push({ reads: node.args, defines: node, code: (operands) => valueOf(node, operands) });
      });
    }
    for (const { register, enable, next } of graph.updates) {
      statements.push({ reads: [enable, next], code: ([on, value]) => `if(${on})${state(register)}=${value}` });
    }
    for (const { memory, enable, address, data } of graph.writes) {
      statements.push({
        reads: [enable, address, data],
        code: ([on, at, value]) =>
          `if(${on}&&${at}<${memory.initial.length})${memoryNames.get(memory)}[${at}]=${value}`,
      });
    }
    return statements;
  }

  /** A value is a local constant in its own function, and passes through a slot to any other. */
  private generate(statements: readonly Statement[]): string {
    const partOf = (index: number): number => Math.floor(index / STATEMENTS_PER_FUNCTION);
    const homes = new Map<Node, number>();
    statements.forEach(({ reads, defines }, index) => {
      for (const node of reads) if (node.op !== 'const' && homes.get(node) !== partOf(index)) this.allot(node);
      if (defines) homes.set(defines, partOf(index));
    });
    const slot = (node: Node): string => `${isWide(node) ? 'w' : 'v'}[${this.slotOf(node)}]`;
    const parts: string[][] = [[]];
    statements.forEach(({ reads, defines, code }, index) => {
      const lines = (parts[partOf(index)] ??= []);
      const operand = (node: Node): string =>
        node.op === 'const' ? literal(node) : homes.get(node) === partOf(index) ? `n${node.id}` : slot(node);
      const text = code(reads.map(operand));
      lines.push(defines ? `const n${defines.id}=${text};` : `${text};`);
      if (defines && this.slots.has(defines)) lines.push(`${slot(defines)}=n${defines.id};`);
    });
    return [
      '"use strict";',
      ...[...this.memories.keys()].map((_, index) => `const m${index}=memories[${index}];`),
      ...parts.map((lines, index) => `function part${index}(){\n${lines.join('\n')}\n}`),
      parts.length === 1 ? 'return part0;' : `return ()=>{${parts.map((_, index) => `part${index}();`).join('')}};`,
    ].join('\n');
  }
}
