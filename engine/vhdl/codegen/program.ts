/** The state that lasts through the whole elaboration and compilation of one design. */
import type { CoverageCounters } from '../coverage/counters.ts';
import { Netlist } from '../kernel/netlist.ts';
import type { ExternalName, ImplicitSignal, Package, Subprogram } from '../model/index.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { Registry } from '../runtime/fault.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Code } from './code.ts';
import type { Context } from './context.ts';
import { Forms } from './forms.ts';
import type { Instrumentation } from './instrumentation.ts';
import { Scope, type ProtectedObject } from './scope.ts';
import type { Signal, SignalPart } from './signal.ts';
import { Unit, type Specialisation } from './unit.ts';
import type { Local, Value } from './value.ts';

export interface ProgramSettings {
  readonly runtime: Runtime;
  readonly intrinsics: boolean;
  /** Set when the design is compiled for a debugger. */
  readonly instrumentation?: Instrumentation;
  /** Set when statements and branches are counted. The optimisations that skip or foresee a statement are then off. */
  readonly coverage?: CoverageCounters;
  implicitSignal(attribute: ImplicitSignal, prefix: SignalPart, delay: Long): Signal;
  externalName(context: Context, name: ExternalName): Value | Local | ProtectedObject;
  /** Elaborates a library package that is first needed by the code being compiled. */
  requirePackage(unit: Package): void;
}

export class Program {
  readonly settings: ProgramSettings;
  readonly runtime: Runtime;
  readonly netlist = new Netlist();
  /** Holds what packages declare. */
  readonly root = new Scope();
  /** Acts on memory at once. */
  readonly immediateCode: Code;
  readonly forms = new Forms();
  readonly subprograms = new Registry<Subprogram>();
  /** The subprograms of packages, which all units share. */
  readonly specialisations = new Map<string, Specialisation>();
  /** The variants that each subprogram of each scope has been compiled in, and how many are under way. */
  readonly variants = new Map<string, Set<string>>();
  readonly openVariants = new Map<Subprogram, number>();
  /** Constants in static memory, by their content. */
  private readonly constants = new Map<string, number>();
  /** The results of calls that were run at compile time, by their code; null where that failed. */
  readonly foldedCalls = new Map<string, Value | null>();

  constructor(settings: ProgramSettings) {
    this.settings = settings;
    this.runtime = settings.runtime;
    this.immediateCode = new Code(settings.runtime, new Unit(), 'immediate');
    this.root.isGlobal = true;
  }

  /** Words in static memory that nobody will change. */
  constantWords(words: readonly number[]): number {
    const key = words.join();
    let address = this.constants.get(key);
    if (address === undefined) {
      address = this.runtime.memory.allocateStatic(words.length + (words.length % 2));
      this.runtime.memory.words.set(words, address);
      this.constants.set(key, address);
    }
    return address;
  }
}
