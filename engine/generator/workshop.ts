/** What every strategy works with, and what a strategy is. */
import type { Random } from '../isa/index.ts';
import type { Attempt } from './attempt.ts';
import { Baseline } from './instructions/baseline.ts';
import { Catalogue } from './instructions/catalogue.ts';
import { MemoryUnit } from './memory/unit.ts';
import { TARGET_FILE, type Processor, type Request, type TestCase } from './model.ts';
import { fail, type Rejection } from './problems.ts';
import { ProgramBuilder } from './program/builder.ts';
import { Target } from './target/target.ts';

export class Workshop {
  readonly processor: Processor;
  readonly request: Request;
  readonly target: Target;
  readonly builder: ProgramBuilder;
  readonly baseline: Baseline;
  readonly catalogue: Catalogue;
  readonly memory: MemoryUnit;

  constructor(processor: Processor, request: Request) {
    const { specification } = processor;
    const hint = 'Write one beside the specification, or name a bundled "base" in its board.json.';
    const source =
      processor.readBeside(TARGET_FILE) ??
      fail('no-target', `${specification.name} has no target description ${TARGET_FILE}`, undefined, hint);
    this.processor = processor;
    this.request = request;
    this.target = new Target(specification, source);
    this.builder = new ProgramBuilder(this.target);
    this.baseline = new Baseline(this.builder);
    this.catalogue = new Catalogue(this.builder, this.baseline, request);
    this.memory = new MemoryUnit(this.builder, this.baseline);
  }
}

export interface Claims extends Pick<TestCase, 'steps' | 'conflicts' | 'hazards' | 'table'> {
  /** How many instructions of the stimulus ran. */
  readonly stimuli: number;
}

export interface Goal {
  readonly situation: string;
  readonly dependency: string;
  /** Present where it is known to be infeasible. */
  readonly reason?: string;
  readonly attempts?: number;
  /** So many refutations in a row show it to be infeasible. Absent where none do. */
  readonly proofs?: number;
  write?(attempt: Attempt): Promise<Claims>;
}

/** Goals come in numbered units, any of which can be had without those before it. */
export interface Strategy {
  readonly units: bigint;
  /** About how many goals there are. */
  readonly estimate: bigint;
  readonly unitsPerBatch: number;
  /** The cap where the request has none. */
  readonly count?: number;
  /** Whether the units are taken in a scattered order under a cap, so that a part of them is a fair sample. */
  readonly scatters?: boolean;
  /** Goals that belong to no unit. */
  readonly preface?: readonly Goal[];
  /** Hears of a goal that was not met, which may be an error in the request. */
  refused?(rejection: Rejection): void;
  goals(unit: bigint, random: Random): AsyncIterable<Goal> | Iterable<Goal>;
  /** A new program begins. */
  restart?(): void;
}
