/** The nodes that are due in this cycle, run in order of rank. */
import type { NetNode } from './netlist.ts';

export interface NodeQueue {
  wake(node: number): void;
  /** Runs nodes until none is due. One that runs may wake others. */
  run(): void;
}

export function createNodeQueue(nodes: readonly NetNode[]): NodeQueue {
  /** A bit for each node, the first in the top bit. */
  const due = new Int32Array((nodes.length + 31) >> 5);
  let firstWord = due.length;
  let lastWord = -1;

  function wake(node: number): void {
    const word = node >> 5;
    due[word] |= 0x80000000 >>> node;
    if (word < firstWord) firstWord = word;
    if (word > lastWord) lastWord = word;
  }

  function run(): void {
    while (firstWord <= lastWord) {
      if (due[firstWord] === 0) {
        firstWord++;
        continue;
      }
      const bit = Math.clz32(due[firstWord]);
      due[firstWord] &= ~(0x80000000 >>> bit);
      nodes[firstWord * 32 + bit].run();
    }
    firstWord = due.length;
    lastWord = -1;
  }

  return { wake, run };
}
