/** Registers, memories and variables, and the types of their cells. */
import type { FloatFormat } from './float.ts';

export interface Field {
  readonly name: string;
  readonly low: number;
  readonly type: Type;
  readonly initial: bigint;
}

export interface Type {
  readonly kind: 'card' | 'int' | 'float' | 'bool';
  readonly width: number;
  /** In the order of declaration. */
  readonly fields?: readonly Field[];
  readonly format?: FloatFormat;
}

export interface Storage {
  readonly name: string;
  readonly kind: 'reg' | 'mem' | 'var';
  readonly count: bigint;
  readonly type: Type;
  /** A memory that is reached by loads and stores, not by `cell` terms. */
  readonly sparse: boolean;
}
