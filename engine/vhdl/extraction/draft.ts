/** Makes the first form of the graph, in which every choice of the source is still a multiplexer. */
import { Builder, type Node } from '../../rtl/index.ts';
import { LOGIC_LETTERS } from '../runtime/logic.ts';

export const MAX_VECTOR_WIDTH = 65_536;

/** A run of the bits of a node. */
export interface Window {
  readonly whole: Node;
  readonly lowest: number;
  readonly width: number;
}

export function windowOf(node: Node): Window {
  const { width } = node;
  return node.op === 'slice'
    ? { whole: node.args[0], lowest: Number(node.value), width }
    : { whole: node, lowest: 0, width };
}

export class Draft extends Builder {
  /** A logic value other than 0 and 1 is a slice of a wire of its own, so that it can be told for as long as it matters. */
  private readonly letterWires = new Map<string, Node>();
  private readonly letters = new Map<Node, string>();

  letter(letter: string, width: number): Node {
    const level = (bits: number): Node => this.constant(bits, letter === '1' || letter === 'H' ? -1n : 0n);
    if (letter === '0' || letter === '1') return level(width);
    if (!this.letterWires.has(letter)) {
      const wire = this.wire(undefined, MAX_VECTOR_WIDTH);
      this.drive(wire, level(MAX_VECTOR_WIDTH));
      this.letterWires.set(letter, wire);
      this.letters.set(wire, letter);
    }
    return this.slice(this.letterWires.get(letter)!, 0, width);
  }

  /** From positions in `std_ulogic`, leftmost first. */
  logicString(positions: readonly number[]): Node {
    const runs =
      positions
        .map((position) => LOGIC_LETTERS[position])
        .join('')
        .match(/[01]+|(.)\1*/g) ?? [];
    return this.concat(
      runs.map((run) =>
        /[01]/.test(run[0]) ? this.constant(run.length, BigInt(`0b${run}`)) : this.letter(run[0], run.length),
      ),
    );
  }

  /** Whether anything in the design so far can leave a net to others. */
  get hasWeakLetters(): boolean {
    return [...'ZLH'].some((letter) => this.letterWires.has(letter));
  }

  letterOf(node: Node): string | undefined {
    return node.op === 'slice' || node.op === 'sext' ? this.letterOf(node.args[0]) : this.letters.get(node);
  }

  /** The most significant comes first. */
  partsOf(node: Node): readonly Node[] {
    if (node.op === 'concat') return node.args.flatMap((part) => this.partsOf(part));
    return node.op === 'zext'
      ? [this.constant(node.width - node.args[0].width, 0n), ...this.partsOf(node.args[0])]
      : [node];
  }

  hasLetters(node: Node): boolean {
    return node.op === 'concat' || node.op === 'zext'
      ? node.args.some((part) => this.hasLetters(part))
      : this.letterOf(node) !== undefined;
  }

  /** As an operator sees it: `H` is 1, and any other letter 0. */
  plain(node: Node): Node {
    if (!this.hasLetters(node)) return node;
    return this.concat(
      this.partsOf(node).map((part) =>
        this.letterOf(part) ? this.constant(part.width, this.letterOf(part) === 'H' ? -1n : 0n) : part,
      ),
    );
  }

  /** The positions at which the parts of any of some nodes of one width begin or end, rising. */
  boundariesOf(...nodes: readonly Node[]): number[] {
    const boundaries = new Set([0]);
    for (const node of nodes) {
      let top = node.width;
      for (const part of this.partsOf(node)) {
        boundaries.add(top);
        top -= part.width;
      }
    }
    return [...boundaries].sort((a, b) => a - b);
  }

  /** A multiplexer for the bits that differ, which is never turned into gates. */
  choose(select: Node, ifHigh: Node, ifLow: Node): Node {
    if (select.op === 'const') return select.value ? ifHigh : ifLow;
    if (ifHigh === ifLow) return ifHigh;
    const boundaries = this.boundariesOf(ifHigh, ifLow);
    const parts: Node[] = [];
    let from = 0;
    const between = (node: Node, start: number, end: number): Node => this.slice(node, start, end - start);
    const flush = (end: number): void => {
      if (from < end) parts.push(this.wholeChoice(select, between(ifHigh, from, end), between(ifLow, from, end)));
    };
    for (let index = 1; index < boundaries.length; index++) {
      const [start, end] = [boundaries[index - 1], boundaries[index]];
      const common = between(ifHigh, start, end);
      if (common !== between(ifLow, start, end)) continue;
      flush(start);
      parts.push(common);
      from = end;
    }
    flush(ifHigh.width);
    return this.concat(parts.reverse());
  }

  wholeChoice(select: Node, ifHigh: Node, ifLow: Node): Node {
    if (select.op === 'not') return this.wholeChoice(select.args[0], ifLow, ifHigh);
    const high = ifHigh.op === 'mux' && ifHigh.args[0] === select ? ifHigh.args[1] : ifHigh;
    const low = ifLow.op === 'mux' && ifLow.args[0] === select ? ifLow.args[2] : ifLow;
    return high === low ? high : this.shared('mux', high.width, [select, high, low], {});
  }

  /** `whole` with other bits from `lowest` up. */
  replace(whole: Node, lowest: number, bits: Node): Node {
    const top = lowest + bits.width;
    return this.concat([this.slice(whole, top, whole.width - top), bits, this.slice(whole, 0, lowest)]);
  }

  bitsOf(node: Node): Node[] {
    return Array.from({ length: node.width }, (_, bit) => this.slice(node, bit, 1));
  }

  /** As a balanced tree, since its depth counts in the timing. */
  reduce(op: 'and' | 'or' | 'xor', bits: readonly Node[]): Node {
    if (bits.length <= 1) return bits[0] ?? (op === 'and' ? this.high : this.low);
    const half = bits.length >> 1;
    return this.binary(op, this.reduce(op, bits.slice(0, half)), this.reduce(op, bits.slice(half)));
  }
}
