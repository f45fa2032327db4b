/** Collects the compiled entries of a design, and what the kernel is to do with each once they are linked. */
import type { Span } from '../../core/source.ts';
import { linkAll, type LinkedDesign, type Operations } from '../codegen/link.ts';
import type { Program } from '../codegen/program.ts';
import type { Scope } from '../codegen/scope.ts';
import type { Unit } from '../codegen/unit.ts';
import type { Kernel } from '../kernel/kernel.ts';
import type { NetNode } from '../kernel/netlist.ts';

export interface Origin {
  readonly span: Span;
  readonly path: string;
}

export interface CompiledProcess extends Origin {
  readonly unit: Unit;
  /** Holds its variables; absent on a process that the design only implies. */
  readonly scope?: Scope;
}

export class Assembly {
  readonly program: Program;
  /** By process number. */
  readonly processes: CompiledProcess[] = [];
  /** The node that ran last, for a fault that comes while signals are being updated. */
  lastNode?: Origin;
  private readonly entries: Unit[] = [];
  private linked?: LinkedDesign;
  private kernel?: Kernel;

  constructor(program: Program) {
    this.program = program;
  }

  /** Returns a function that calls the entry, once everything has been linked. */
  addEntry(unit: Unit): () => void {
    const index = this.entries.push(unit) - 1;
    return () => void this.linked?.run(this.processes.length + index);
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

  /** The processes are the first units, in order. */
  link(kernel: Kernel, extra: Operations = {}): LinkedDesign {
    const { runtime } = this.program;
    const units = [...this.processes.map(({ unit }) => unit), ...this.entries];
    this.kernel = kernel;
    return (this.linked = linkAll(runtime, { ...runtime.operations, ...kernel.operations, ...extra }, units));
  }
}
