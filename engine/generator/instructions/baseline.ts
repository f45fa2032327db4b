/** The state that every case begins in, and how each mode of the target departs from it. */
import { terms as T, type Storage, type Term } from '../../isa/index.ts';
import { fail, Rejection } from '../problems.ts';
import type { ProgramBuilder } from '../program/builder.ts';
import { sizeOfCode, type Coded } from '../program/coding.ts';
import { conditionOf, fieldOf, valueOf } from '../syntax/meaning.ts';
import type { Pattern } from '../target/patterns.ts';
import type { Register } from '../target/target.ts';

export interface Mode {
  readonly name: string;
  readonly enter: Pattern;
  readonly cells: ReadonlyMap<Storage, ReadonlyMap<number, bigint>>;
}

const MAX_CELLS = 4096;

/** The code of a mode is told where it ends. */
export function enteringCode(enter: Pattern, address: bigint): Coded[] {
  return enter.code([address + BigInt(sizeOfCode(enter.code([address], address)))], address);
}

/** What the target demands of a value of a register, whose fields the demand names. */
export function demandOn({ where, storage }: Register, value: Term): Term {
  if (!where) return T.TRUE;
  return conditionOf(
    valueOf(where, (leaf) => {
      const path = leaf.kind === 'name' ? leaf.name.split('.') : [''];
      const field = fieldOf(storage.type, path[0] === 'value' ? path.slice(1) : path);
      if (!field) fail('undeclared', `${storage.name} has no such field`, leaf.span);
      return T.extract(value, field.low, field.width);
    }),
  );
}

export class Baseline {
  readonly modes: Mode[] = [];
  readonly #values: ReadonlyMap<Storage, readonly bigint[]>;

  /** The builder is at the end of its prologue, and is left there. */
  constructor(builder: ProgramBuilder) {
    const { machine, target } = builder;
    const storages = target.specification.storages.filter(({ sparse, count }) => !sparse && count <= MAX_CELLS);
    const readAll = (storage: Storage): bigint[] =>
      Array.from({ length: Number(storage.count) }, (_, index) => machine.read(storage.name, index));
    this.#values = new Map(storages.map((storage) => [storage, readAll(storage)]));
    for (const register of target.registers.values()) demandOn(register, T.variable('', register.storage.type.width));
    const watched = storages.filter((storage) => {
      const register = target.registers.get(storage);
      return storage.kind !== 'var' && !register?.volatile && !register?.use.length;
    });
    for (const [name, enter] of target.modes) {
      const mark = builder.mark();
      try {
        builder.run(enteringCode(enter, builder.address));
      } catch (thrown) {
        throw thrown instanceof Rejection
          ? fail('bad-pattern', `in ${enter.name}, ${thrown.reason}`, enter.span)
          : thrown;
      }
      const changes = (storage: Storage): [number, bigint][] =>
        [...readAll(storage).entries()].filter(([index, value]) => value !== this.value(storage, index));
      this.modes.push({ name, enter, cells: new Map(watched.map((storage) => [storage, new Map(changes(storage))])) });
      builder.rollBack(mark);
    }
  }

  value(storage: Storage, index: number): bigint {
    return this.#values.get(storage)?.[index] ?? 0n;
  }

  constant(storage: Storage, index: number): Term {
    return T.constant(storage.type.width, this.value(storage, index));
  }
}
