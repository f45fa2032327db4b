/** A case before it has values: instructions, what they must do, and how they depend on each other. */
import type { Span } from '../../core/source.ts';
import type { Operation, Situation } from '../../isa/index.ts';
import type { Place, Profile } from '../instructions/catalogue.ts';
import type { AddressDemand, Link } from '../memory/addresses.ts';
import type { MemoryPath } from '../memory/paths.ts';
import type { Expression } from '../syntax/expression.ts';

/** A value of an operand, or a name that it shares with others. */
export type Binding = bigint | string;

export interface Step {
  readonly profile: Profile;
  /** By the operand's place. The rest are free. */
  readonly bindings?: ReadonlyMap<number, Binding>;
  /** It takes one of these each time that it runs. */
  readonly situations: readonly Situation[];
  /** It need not run at all. */
  readonly optional?: boolean;
  readonly labels?: readonly string[];
  /** Where it jumps. One that jumps and has none is given a label close by. */
  readonly target?: string;
  /** Whether it is taken, each time that it runs. */
  readonly trace?: readonly boolean[];
  /** Control instructions before it load the registers that it reads. */
  readonly isFed?: boolean;
  /** Its access takes one of these paths through the MMU. */
  readonly paths?: readonly MemoryPath[];
  /** On its operands, the registers, and the data that `data` names here or in an earlier step. */
  readonly conditions?: readonly Expression[];
  readonly data?: readonly string[];
  readonly span?: Span;
}

export interface Scenario {
  readonly steps: readonly Step[];
  /** Labels after the last step. */
  readonly endLabels?: readonly string[];
  /** Between the steps that have `paths`, by their places among those. */
  readonly links?: readonly Link[];
  /** Other instructions would do as well, so the exact solver is not worth its time. */
  readonly isHasty?: boolean;
  readonly demands?: readonly AddressDemand[];
}

/** One execution of a step. */
export interface Visit {
  readonly position: number;
  readonly situation: Situation;
}

/** A visit as it took place. */
export interface Executed extends Visit {
  readonly step: Step;
  readonly operation: Operation;
  readonly address: bigint;
  readonly line: number;
  readonly text: string;
  readonly taken: boolean;
  readonly exception?: string;
}

/** The cell that a place stands for in one instruction, unless a value selects it. */
export function indexAt({ operand, index }: Place, values: readonly (bigint | undefined)[]): number | undefined {
  return operand === undefined ? index : values[operand] === undefined ? undefined : Number(values[operand]);
}
