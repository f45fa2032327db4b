/** The instructions of random programs: which are drawn, how often, and what is worked out once about each. */
import { terms as T, type Operand, type Storage } from '../../isa/index.ts';
import type { Place, Profile } from '../instructions/catalogue.ts';
import { fail } from '../problems.ts';
import { coderOf, type Coder } from '../program/coding.ts';
import { readerOf, type Reader } from '../program/readers.ts';
import type { Workshop } from '../workshop.ts';

interface Use {
  readonly storage: Storage;
  readonly isGeneral: boolean;
  /** Which cells of the storage hold values that nothing has read yet. */
  readonly unread: boolean[];
  /** -1 for a fixed cell, which `index` then names. */
  readonly operand: number;
  readonly index: number;
}

export interface Recipe {
  readonly profile: Profile;
  readonly coder: Coder;
  /** Absent where any operands are. */
  readonly isValid?: Reader;
  readonly operands: readonly {
    /** The registers that it may name. */
    readonly pool?: readonly number[];
    readonly isResult: boolean;
    readonly width: number;
    readonly role: Operand['role'];
  }[];
  readonly sources: readonly Use[];
  readonly results: readonly Use[];
  readonly address?: Reader;
  /** The operands in the address, or in the target of a computed jump, a register first. */
  readonly aiming: readonly number[];
  readonly raisesAlways: boolean;
  /** It is undefined for some values of its registers, as a 32-bit operation may be for wider ones. */
  readonly isChoosy: boolean;
}

/** `pointers` are general registers that are kept for addresses. */
export function recipeOf(
  { target, builder }: Workshop,
  profile: Profile,
  pointers: readonly number[],
  unreadOf: (storage: Storage) => boolean[],
): Recipe {
  const { form, plain, writes, reads, jumps } = profile;
  const general = target.result.storage;
  const address = plain[0]?.accesses[0]?.address;
  const inAddress = address ? T.subterms([address]) : [];
  const aiming = form.operands.flatMap(({ variable, register }, place) => {
    const isTarget = jumps && !form.hasLabel && (!register || reads.some(({ operand }) => operand === place));
    return inAddress.includes(variable) || isTarget ? place : [];
  });
  const useOf = ({ storage, operand = -1, index = 0 }: Place): Use => ({
    storage,
    isGeneral: storage === general,
    unread: unreadOf(storage),
    operand,
    index,
  });
  return {
    profile,
    coder: coderOf(target.specification, form),
    isValid: T.isConstant(form.valid, 1n) ? undefined : readerOf(form, form.valid),
    operands: form.operands.map(({ register, type, role }, place) => ({
      pool:
        register &&
        target.registers.get(register)!.use.filter((index) => register !== general || !pointers.includes(index)),
      isResult: writes.some(({ operand }) => operand === place),
      width: type.width,
      role,
    })),
    sources: reads.filter(({ operand }) => operand !== undefined).map(useOf),
    results: writes.filter(({ storage }) => !target.registers.get(storage)!.volatile).map(useOf),
    address: address && readerOf(form, address, builder.machine),
    aiming: aiming.toSorted((a, b) => Number(!form.operands[a].register) - Number(!form.operands[b].register) || b - a),
    raisesAlways: plain.length === 0,
    isChoosy: !profile.isFree && !address && !jumps && plain.length === 1 && plain[0].labels.length === 0,
  };
}

/** The weight of a group is shared by its members. The smallest group with a weight decides. */
export async function weightsOf({ catalogue, target, request }: Workshop): Promise<Map<Profile, number>> {
  const asked = Object.entries(request.weights ?? {}).map(
    ([name, weight]) => [catalogue.demand(name), weight] as const,
  );
  const given = [...target.weights].map(([name, weight]) => [catalogue.named(name), weight] as const);
  const isUsable = (profile: Profile): boolean => {
    const { form, jumps, reads } = profile;
    const hasRegisters = form.operands.every(({ register }) => !register || target.registers.get(register)?.use.length);
    const canAim =
      !jumps ||
      form.hasLabel ||
      reads.some(({ operand, storage }) => operand !== undefined && storage === target.result.storage);
    return hasRegisters && canAim && (catalogue.isTame(profile) || catalogue.isTrap(profile));
  };
  const usable = (await catalogue.all()).filter(isUsable);
  const groupOf = ({ instruction }: Profile): (typeof given)[number] | undefined =>
    [asked, given].flatMap((list) =>
      list.filter(([members]) => members.includes(instruction)).toSorted(([a], [b]) => a.length - b.length),
    )[0];
  const weights = new Map<Profile, number>();
  for (const [group, members] of Map.groupBy(usable, groupOf)) {
    // What is asked for by name, and has no weight, counts as much as a small group.
    const weight = group ? group[1] : request.include?.length || given.length === 0 ? members.length : 0;
    if (weight > 0) for (const profile of members) weights.set(profile, weight / members.length);
  }
  return weights.size > 0
    ? weights
    : fail('no-instructions', 'no instruction with a weight is left for random programs');
}
