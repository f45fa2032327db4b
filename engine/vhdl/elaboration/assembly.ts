/** Collects the compiled entries of a design, and what the kernel is to do with each once they are linked. */
import type { Span } from '../../core/source.ts';
import type { Program } from '../codegen/program.ts';
import type { Unit } from '../codegen/unit.ts';
import type { Linked } from '../codegen/link.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { NetNode } from '../kernel/netlist.ts';
import type { Runnable } from '../kernel/processes.ts';

export interface Origin {
  readonly span: Span;
  readonly path: string;
}

export class Assembly {
  readonly program: Program;
  readonly units: Unit[] = [];
  /** By process number. */
  readonly processes: (Origin & { readonly unit: number })[] = [];
  /** The node that ran last, for a fault that comes while signals are being updated. */
  lastNode?: Origin;
  private linked: readonly Linked[] = [];
  private kernel?: Kernel;

  constructor(program: Program) {
    this.program = program;
  }

  addProcess({ span, path }: Origin, unit: Unit): void {
    this.processes.push({ span, path, unit: this.units.push(unit) - 1 });
  }

  /** Returns a function that calls the entry, once everything has been linked. */
  addEntry(unit: Unit): () => void {
    const index = this.units.push(unit) - 1;
    return () => void this.linked[index].entry(this.linked[index].instance);
  }

  addNode(origin: Origin, node: Omit<NetNode, 'run'>, run: (kernel: Kernel) => void): void {
    this.program.netlist.nodes.push({
      ...node,
      run: () => {
        this.lastNode = origin;
        run(this.kernel as Kernel);
      },
    });
  }

  start(kernel: Kernel, linked: readonly Linked[]): Runnable[] {
    this.kernel = kernel;
    this.linked = linked;
    return this.processes.map(({ unit }) => ({
      resume: linked[unit].entry as Runnable['resume'],
      instance: linked[unit].instance,
    }));
  }
}
