/** What can be the top of a simulation, and what it takes from outside. */
import type { Design } from '../model/index.ts';

export interface TopInterface {
  readonly name: string;
  readonly generics: readonly string[];
  readonly hasPorts: boolean;
}

/** Every entity and configuration, the one analysed last first. */
export function topInterfaces({ units }: Design): TopInterface[] {
  return units.toReversed().flatMap((unit) => {
    if (unit.kind !== 'entity' && unit.kind !== 'configuration') return [];
    const { generics, ports } = unit.kind === 'entity' ? unit : unit.entity;
    return { name: unit.name, generics: generics.map(({ name }) => name), hasPorts: ports.length > 0 };
  });
}
