/** Dependencies between instructions through registers. */
import type { Place, Profile } from '../instructions/catalogue.ts';
import type { Target } from '../target/target.ts';
import type { Binding } from './scenario.ts';

export interface Dependency {
  readonly kind: 'RAW' | 'WAR' | 'WAW';
  readonly from: Place;
  readonly to: Place;
  /** Such as `RAW rd-rs` or `RAW HI`. */
  readonly name: string;
}

export const isImplicit = ({ from, to }: Dependency): boolean => from.operand === undefined && to.operand === undefined;

export function dependenciesBetween({ registers }: Target, first: Profile, second: Profile): Dependency[] {
  const nameOf = ({ form }: Profile, { storage, operand, index }: Place): string =>
    operand !== undefined
      ? form.operands[operand].parameter
      : storage.count > 1n
        ? `${storage.name}[${index}]`
        : storage.name;
  const isShared = (from: Place, to: Place): boolean => {
    const { volatile, keep } = registers.get(from.storage)!;
    if (from.storage !== to.storage || volatile || keep) return false;
    if (from.operand === undefined && to.operand === undefined)
      return from.index !== undefined && from.index === to.index;
    return [from, to].every(({ operand, index }) => operand !== undefined || index !== undefined);
  };
  const kinds = [
    ['RAW', first.writes, second.reads],
    ['WAR', first.reads, second.writes],
    ['WAW', first.writes, second.writes],
  ] as const;
  return kinds.flatMap(([kind, sources, sinks]) =>
    sources.flatMap((from) =>
      sinks
        .filter((to) => isShared(from, to))
        .map((to) => {
          const ends = [nameOf(first, from), nameOf(second, to)];
          return {
            kind,
            from,
            to,
            name: `${kind} ${from.operand === undefined && to.operand === undefined ? ends[0] : ends.join('-')}`,
          };
        }),
    ),
  );
}

/** Makes the operands at both ends of a dependency one register. `all` holds the bindings of every step. */
export function bind(
  all: readonly Map<number, Binding>[],
  first: number,
  second: number,
  { from, to }: Dependency,
  name: string,
): void {
  const ends = [
    [all[first], from],
    [all[second], to],
  ] as const;
  const old = ends.map(([bindings, { operand, index }]) =>
    operand === undefined ? BigInt(index!) : bindings.get(operand),
  );
  const shared = old.find((each) => typeof each === 'bigint') ?? old[0] ?? old[1] ?? name;
  for (const bindings of all) for (const [place, each] of bindings) if (old.includes(each)) bindings.set(place, shared);
  for (const [bindings, { operand }] of ends) if (operand !== undefined) bindings.set(operand, shared);
}
