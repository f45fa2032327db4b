/** Sequences of loads and stores: every skeleton of paths through the MMU, with every ligament of conflicts. */
import { terms as T, type MmuBuffer, type Random } from '../../isa/index.ts';
import { realise } from '../cases/realise.ts';
import type { Step } from '../cases/scenario.ts';
import { digitsOf, shuffled } from '../chance.ts';
import type { Profile } from '../instructions/catalogue.ts';
import {
  CONFLICTS,
  conflictTerm,
  contradiction,
  impossibility,
  type Conflict,
  type Link,
} from '../memory/conflicts.ts';
import { addressProper, setTerm, type MemoryPath, type Where } from '../memory/paths.ts';
import { fail, reject, Rejection } from '../problems.ts';
import type { Goal, Strategy, Workshop } from '../workshop.ts';

type Dependency = readonly (readonly [MmuBuffer, Conflict])[];

export const MAX_ACCESSES = 16;
const DEPTH = 2;
/** With many ways under PLRU, the search finds some plans from only a few of the states that it may start in. */
const ATTEMPTS = 96;
/** Under the policy RANDOM, a victim is the wanted one only by luck. */
const ATTEMPTS_WITH_LUCK = 600;
const PROOFS = 4;

const dependencyText = (dependency: Dependency): string =>
  dependency.map(([{ name }, conflict]) => `${name}.${conflict}`).join(' ');

/** The combinations of conflicts that two addresses can have at all, whatever the paths. */
class Dependencies {
  /** Those that no two addresses have, each with the reason. A longer one that holds such a one is left out. */
  readonly impossible = new Map<string, string>();
  readonly #workshop: Workshop;
  readonly #possible = new Map<string, Dependency[]>();
  readonly #addresses = new Map<unknown, T.Variable[]>();

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  #where(buffer: MmuBuffer, side: number): Where {
    const { addressType, address: own } = buffer;
    if (!this.#addresses.has(addressType))
      this.#addresses.set(
        addressType,
        [0, 1].map(() => T.variable('address', own.width)),
      );
    const whole = this.#addresses.get(addressType)![side];
    const at = (term: T.Term): T.Term => this.#workshop.memory.paths.inBaseline(term, undefined, () => whole);
    return {
      address: addressProper(addressType, whole),
      index: at(setTerm(buffer, buffer.index)),
      tag: at(buffer.tag),
    };
  }

  among(buffers: readonly MmuBuffer[]): Dependency[] {
    const key = buffers.map(({ name }) => name).join();
    if (buffers.length === 0) return [[]];
    if (!this.#possible.has(key)) {
      const last = buffers.at(-1)!;
      const longer = this.among(buffers.slice(0, -1)).flatMap((start) =>
        CONFLICTS.map((each): Dependency => [...start, [last, each]]),
      );
      this.#possible.set(
        key,
        longer.filter((dependency) => this.#isPossible(dependency)),
      );
    }
    return this.#possible.get(key)!;
  }

  #isPossible(dependency: Dependency): boolean {
    const [last, conflict] = dependency.at(-1)!;
    const reason = impossibility(last, conflict);
    if (reason) return !this.impossible.set(dependencyText([[last, conflict]]), reason);
    const related = dependency.filter(([{ addressType }]) => addressType === last.addressType);
    const terms = related.map(([buffer, each]) => conflictTerm(each, this.#where(buffer, 0), this.#where(buffer, 1)));
    if (this.#workshop.memory.paths.solver.isFeasible(terms) !== false) return true;
    return !this.impossible.set(dependencyText(related), 'no two addresses are so related');
  }
}

/** The loads and the stores that can take any path. */
export async function accessors({ catalogue }: Workshop): Promise<Record<'read' | 'write', Profile[]>> {
  const usable = (await catalogue.all()).filter(
    (profile) =>
      catalogue.isTame(profile) && !profile.jumps && profile.plain.every(({ accesses }) => accesses.length > 0),
  );
  const direction = (isWrite: boolean): Profile[] =>
    usable.filter(({ plain }) => plain[0].accesses[0].isWrite === isWrite);
  return { read: direction(false), write: direction(true) };
}

export async function mmu(workshop: Workshop): Promise<Strategy> {
  const { memory, request, catalogue, target } = workshop;
  const { length = 2, depth = DEPTH, factor = 'buffers' } = request;
  const { name, buffers, onException } = target.specification;
  if (length < 1 || length > MAX_ACCESSES) fail('out-of-range', `an MMU case has from 1 to ${MAX_ACCESSES} accesses`);
  const profiles = await accessors(workshop);
  const paths = (await memory.paths.all()).filter(
    ({ situation, isWrite, exception }) =>
      catalogue.isWanted(situation) && profiles[isWrite ? 'write' : 'read'].length > 0 && (onException || !exception),
  );
  if (!target.specification.mmu) fail('no-mmu', `${name} has no MMU specification`);
  if (paths.length === 0) fail('no-instructions', 'no load or store is left to test');
  const classes = [...Map.groupBy(paths, (path) => (factor === 'none' ? path.name : path.kind))];
  const dependencies = new Dependencies(workshop);
  const common = (a: MemoryPath, b: MemoryPath): MmuBuffer[] =>
    [...new Set(a.lookups.map(({ buffer }) => buffer))].filter((buffer) =>
      b.lookups.some((look) => look.buffer === buffer),
    );
  const pairs = Array.from({ length }, (_, to) =>
    Array.from({ length: Math.min(to, depth) }, (_, back) => [to - 1 - back, to]),
  ).flat();
  // The mean over all pairs of classes gives the size of the whole, exactly for two accesses.
  const choices = classes.flatMap(([, [a]]) => classes.map(([, [b]]) => dependencies.among(common(a, b)).length));
  const total = BigInt(choices.reduce((sum, each) => sum + each));
  const units = BigInt(classes.length) ** BigInt(length);
  const estimate = (units * total ** BigInt(pairs.length)) / BigInt(choices.length) ** BigInt(pairs.length);
  const attempts = buffers.some(({ eviction }) => eviction === 'RANDOM') ? ATTEMPTS_WITH_LUCK : ATTEMPTS;

  function stepOf(members: readonly MemoryPath[], random: Random): Step {
    const profile = random.pick(profiles[members[0].isWrite ? 'write' : 'read']);
    return { profile, situations: profile.plain, paths: members };
  }

  async function* goals(unit: bigint, random: Random): AsyncGenerator<Goal> {
    const skeleton = digitsOf(unit, classes.length, length).map((digit) => classes[digit]);
    const members = skeleton.map(([, own]) => own);
    const lookups = members.map(([path]) => path.lookups);
    const situation = skeleton.map(([title]) => title).join('; ');

    async function* extend(pair: number, links: readonly Link[], texts: readonly string[]): AsyncGenerator<Goal> {
      const dependency = texts.join('; ') || 'none';
      let reason = contradiction(lookups, links);
      try {
        if (pair > 0 || pairs.length === 0) reason ??= await memory.addresses.obstacle({ choices: members, links });
      } catch (thrown) {
        if (!(thrown instanceof Rejection)) throw thrown;
        return yield { situation, dependency, attempts: 1, write: () => reject(thrown.reason) };
      }
      if (reason)
        return yield { situation, dependency: pair < pairs.length ? `${dependency}; any others` : dependency, reason };
      if (pair === pairs.length) {
        const write: Goal['write'] = (attempt) =>
          realise(workshop, attempt, { links, steps: members.map((each) => stepOf(each, attempt.random)) });
        return yield { situation, dependency, attempts, proofs: PROOFS, write };
      }
      const [from, to] = pairs[pair];
      for (const each of shuffled(dependencies.among(common(members[from][0], members[to][0])), random)) {
        const text = each.length === 0 ? [] : [(length > 2 ? `${from + 1}-${to + 1}: ` : '') + dependencyText(each)];
        yield* extend(
          pair + 1,
          [...links, ...each.map(([buffer, conflict]) => ({ from, to, buffer, conflict }))],
          [...texts, ...text],
        );
      }
    }
    yield* extend(0, [], []);
  }

  const preface =
    length < 2
      ? []
      : [...dependencies.impossible].map(([dependency, reason]) => ({ situation: 'any', dependency, reason }));
  return { units, estimate, unitsPerBatch: length === 1 ? 200 : 32, scatters: true, preface, goals };
}
