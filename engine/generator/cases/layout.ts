/** Gives the steps of a scenario their places in memory, and their registers. */
import type { Random, Storage } from '../../isa/index.ts';
import { shuffled } from '../chance.ts';
import type { Place, Profile } from '../instructions/catalogue.ts';
import { refute, reject } from '../problems.ts';
import { sizeOfCode, type Coded } from '../program/coding.ts';
import type { Workshop } from '../workshop.ts';
import { indexAt, type Scenario, type Step } from './scenario.ts';

export interface Laid {
  readonly step: Step;
  /** The registers, and the operands that were given as numbers. */
  readonly values: readonly (bigint | undefined)[];
  readonly feeds: readonly { readonly storage: Storage; readonly index: number; readonly code: readonly Coded[] }[];
  /** From the start of the stimulus: of its control instructions, and of the step itself. */
  readonly start: number;
  readonly offset: number;
}

export interface Layout {
  readonly steps: readonly Laid[];
  readonly endLabels: readonly string[];
  readonly size: number;
  /** The position of the step that each label stands before. */
  readonly labels: ReadonlyMap<string, number>;
}

/** How registers are chosen: with the odd zero or repeat, all different, or as in each situation's witness. */
export type Manner = 'bold' | 'plain' | 'witness';

/** The steps of a pattern that has no parameters. */
export async function patternSteps({ target, catalogue }: Workshop, name: 'nop' | 'count'): Promise<Step[]> {
  const step = async ({ form, values }: Coded): Promise<Step> => {
    const profile = await catalogue.profile(form);
    return { profile, bindings: new Map(values.entries()), situations: profile.plain, optional: true };
  };
  return Promise.all(target.demand(name).code([], 0n).map(step));
}

/** Whether a step can stand in a delay slot of another and be sure to run. */
function fitsSlot({ catalogue }: Workshop, branch: Step, step?: Step): step is Step {
  const annuls = branch.situations.some((situation) => catalogue.flowOf(situation) === 'skip');
  return !!step && !step.profile.jumps && !step.labels?.length && !annuls;
}

/** A jump with no label of its own goes over one counting instruction, so that the way taken shows. */
export async function withLandings(workshop: Workshop, scenario: Scenario): Promise<Scenario> {
  if (!scenario.steps.some(({ profile, target }) => profile.jumps && target === undefined)) return scenario;
  const [nop, count] = [await patternSteps(workshop, 'nop'), await patternSteps(workshop, 'count')];
  const waiting = [...scenario.steps];
  const steps: Step[] = [];
  let labels: string[] = [];
  for (let step = waiting.shift(); step; step = waiting.shift()) {
    const needsLanding = step.profile.jumps && step.target === undefined;
    const target = needsLanding ? `over.${steps.length}` : step.target;
    steps.push({ ...step, target, labels: [...labels, ...(step.labels ?? [])] });
    labels = needsLanding ? [target!] : [];
    if (!needsLanding) continue;
    const slots = step.profile.delayed ? workshop.target.specification.board.delaySlots : 0;
    for (let slot = 0; slot < slots; slot++)
      steps.push(fitsSlot(workshop, step, waiting[0]) ? waiting.shift()! : nop[0]);
    steps.push(...count);
  }
  return { ...scenario, steps, endLabels: [...labels, ...(scenario.endLabels ?? [])] };
}

/** Hands out registers. When they run out, sources are shared with sources and results with results. */
class Allocator {
  readonly #workshop: Workshop;
  readonly #random: Random;
  readonly #steps: readonly Step[];
  readonly #files = new Map<Storage, { free: number[]; sources: number[]; results: number[] }>();
  readonly #named = new Map<string, number>();

  constructor(workshop: Workshop, random: Random, steps: readonly Step[]) {
    this.#workshop = workshop;
    this.#random = random;
    this.#steps = steps;
  }

  #take(storage: Storage, kind: 'sources' | 'results' | 'named'): number {
    if (!this.#files.has(storage)) {
      const given = this.#steps.flatMap(({ profile, bindings }) =>
        [...(bindings ?? [])].flatMap(([place, value]) =>
          profile.form.operands[place].register === storage ? value : [],
        ),
      );
      const use = this.#workshop.target.registers.get(storage)?.use ?? [];
      if (use.length === 0) refute(`the target lets tests use no register of ${storage.name}`);
      const free = use.filter((index) => !given.includes(BigInt(index)));
      this.#files.set(storage, { free: shuffled(free, this.#random), sources: [], results: [] });
    }
    const file = this.#files.get(storage)!;
    const shared = kind === 'named' ? [] : file[kind];
    const index = file.free.pop();
    if (index !== undefined) shared.push(index);
    else if (shared.length === 0) reject(`there are too few registers of ${storage.name}`);
    return index ?? this.#random.pick(shared);
  }

  /** Names come first, so that free operands cannot use up their registers. */
  reserveNames(): void {
    for (const { profile, bindings } of this.#steps) {
      for (const [place, name] of bindings ?? []) {
        const { register } = profile.form.operands[place];
        if (typeof name === 'string' && register && !this.#named.has(`${register.name} ${name}`))
          this.#named.set(`${register.name} ${name}`, this.#take(register, 'named'));
      }
    }
  }

  valuesOf({ profile, bindings, situations, isFed, optional }: Step, manner: Manner): (bigint | undefined)[] {
    // An address needs its registers, and a branch that compares one with itself is no branch to some implementations.
    const isParticular = profile.access || (profile.jumps && this.#steps.filter((step) => !step.optional).length > 1);
    const chosen: { register: Storage; index: number; witnessed?: bigint }[] = [];
    return profile.form.operands.map(({ register, variable }, place) => {
      const binding = bindings?.get(place);
      if (typeof binding === 'bigint' || !register) return typeof binding === 'bigint' ? binding : undefined;
      if (binding !== undefined) return BigInt(this.#named.get(`${register.name} ${binding}`)!);
      const { zero } = this.#workshop.target.registers.get(register) ?? {};
      const siblings = chosen.filter((each) => each.register === register);
      const witnessed = manner === 'witness' ? situations[0]?.witness?.variable(variable) : undefined;
      const isResult = profile.writes.some(({ operand }) => operand === place);
      let index: number | undefined;
      if (witnessed !== undefined)
        index = Number(witnessed) === zero ? zero : siblings.find((each) => each.witnessed === witnessed)?.index;
      else if (manner === 'bold' && !isFed && !optional && (isResult || !isParticular) && this.#random.below(10) === 0)
        index = this.#random.pick([zero, ...siblings.map((each) => each.index)]);
      index ??= this.#take(register, isResult ? 'results' : 'sources');
      chosen.push({ register, index, witnessed });
      return BigInt(index);
    });
  }
}

/** The registers that control instructions can load for a step. */
export function feedablePlaces({ target }: Workshop, { reads }: Profile): Place[] {
  return reads.filter(({ storage }) => target.registers.get(storage)!.next);
}

export function layOut(workshop: Workshop, scenario: Scenario, random: Random, manner: Manner): Layout {
  const { registers } = workshop.target;
  const allocator = new Allocator(workshop, random, scenario.steps);
  allocator.reserveNames();
  const labels = new Map<string, number>();
  let size = 0;
  const steps = scenario.steps.map((step, position): Laid => {
    for (const label of step.labels ?? []) labels.set(label, position);
    const values = allocator.valuesOf(step, manner);
    const feeds = (step.isFed ? feedablePlaces(workshop, step.profile) : []).flatMap((place) => {
      const { next, zero } = registers.get(place.storage)!;
      const index = indexAt(place, values);
      if (index === undefined || index === zero) return [];
      return { storage: place.storage, index, code: next!.code([BigInt(index)], 0n) };
    });
    const start = size;
    const offset = start + sizeOfCode(feeds.flatMap(({ code }) => code));
    size = offset + step.profile.size;
    return { step, values, feeds, start, offset };
  });
  const { endLabels = [] } = scenario;
  for (const label of endLabels) labels.set(label, steps.length);
  return { steps, endLabels, size, labels };
}

export function offsetOfLabel({ steps, labels, size }: Layout, label: string): number {
  return steps[labels.get(label)!]?.start ?? size;
}
