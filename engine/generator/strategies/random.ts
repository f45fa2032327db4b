/** Long random programs. Each instruction is tried on the model as it is drawn, so that all of them are valid. */
import { interestingValue, terms as T, type Random, type Storage, type Term } from '../../isa/index.ts';
import type { Attempt } from '../attempt.ts';
import { weighted } from '../chance.ts';
import { demandOn } from '../instructions/baseline.ts';
import type { Profile } from '../instructions/catalogue.ts';
import type { Placement } from '../memory/addresses.ts';
import type { Access, MemoryPath } from '../memory/paths.ts';
import { fail, reject } from '../problems.ts';
import { sizeOfCode, type Coded } from '../program/coding.ts';
import type { Claims, Goal, Strategy, Workshop } from '../workshop.ts';
import { recipeOf, weightsOf, type Recipe } from './random-recipes.ts';

export const MAX_RANDOM_LENGTH = 20_000;
const LENGTH = 500;
const COUNT = 100;
const INSTRUCTIONS_PER_BATCH = 20_000;
const TRIES = 6;
/** Of the exceptions that operands happen to raise, one in so many is kept. */
const EXCEPTION_ODDS = 24;
/** A pointer stands in the middle of an area of this many bytes, which no page boundary cuts. */
const AREA = 256n;
const POINTERS = 4;
const PAGES = 24;
const REPOINT_ODDS = 8;
const SWITCH_ODDS = 400;
const SWITCH_LENGTH = 6;
const RECENT = 4;
const CHECKED_CELLS = 12;
const SMALL = Array.from({ length: 0x10000 }, (_, value) => BigInt(value));

interface Area {
  readonly address: bigint;
  readonly physical?: bigint;
  readonly placement?: Placement;
  /** The code that makes each pointer point here. */
  readonly loaders: Coded[][];
}

class RandomWriter {
  readonly #workshop: Workshop;
  readonly #draw: (random: Random) => Recipe;
  /** For the places after a branch, which must be of one known size. */
  readonly #drawPlain?: (random: Random) => Recipe;
  readonly #plainSize: number;
  readonly #general: Storage;
  readonly #pointers: readonly number[];
  readonly #cells: readonly { storage: Storage; index: number }[];
  readonly #paths: { readonly usual: MemoryPath[]; readonly faulting: MemoryPath[] };
  readonly #folds = new Map<number, Coded[]>();
  #saved?: Int32Array;
  #random!: Random;
  #areas: Area[] = [];
  #pointed: Area[] = [];
  #recent: number[] = [];
  /** Registers whose values nothing has read yet. */
  readonly #unread = new Map<Storage, boolean[]>();
  /** General registers that a choosy instruction is likely to refuse. It is only a guess, which saves attempts. */
  #refused: boolean[] = [];
  #stored: bigint[] = [];
  #labels = 0;
  #stimuli = 0;

  constructor(workshop: Workshop, weights: ReadonlyMap<Profile, number>, paths: readonly MemoryPath[]) {
    const { target } = workshop;
    this.#workshop = workshop;
    this.#general = target.result.storage;
    const profiles = [...weights.keys()];
    const { use } = target.registers.get(this.#general)!;
    this.#pointers = profiles.some(({ access }) => access) ? use.slice(-Math.min(POINTERS, use.length >> 1 || 1)) : [];
    const choices = [...weights].map(
      ([profile, weight]) =>
        [recipeOf(workshop, profile, this.#pointers, (storage) => this.#unreadOf(storage)), weight] as const,
    );
    this.#draw = weighted(choices);
    this.#plainSize = sizeOfCode(target.demand('nop').code([], 0n));
    const plain = choices.filter(([{ profile }]) => !profile.jumps && profile.size === this.#plainSize);
    this.#drawPlain = plain.length > 0 ? weighted(plain) : undefined;
    const places = profiles.flatMap(({ reads, writes }) => [...reads, ...writes]);
    this.#cells = [...target.registers.values()].flatMap(({ storage, use: own, set, keep }) => {
      const used = places.filter((place) => place.storage === storage);
      if (!set || keep || used.length === 0) return [];
      this.#unreadOf(storage);
      return [...new Set([...own, ...used.flatMap(({ index }) => index ?? [])])].map((index) => ({ storage, index }));
    });
    this.#paths = {
      usual: paths.filter(({ isWrite, exception }) => isWrite && !exception),
      faulting: paths.filter(({ isWrite, exception }) => isWrite && exception && target.specification.onException),
    };
  }

  restart(): void {
    this.#areas = [];
  }

  /** A new place to point at. Half of them compete for the cache sets of another. */
  async #newArea(): Promise<Area> {
    const { memory, target, builder } = this.#workshop;
    const random = this.#random;
    const { usual, faulting } = this.#paths;
    if (usual.length === 0) {
      const { first, last } = target.memory.window!;
      const address = first + (random.bits(32) % ((last - first) / AREA)) * AREA;
      return { address, physical: builder.machine.translate(address), loaders: [] };
    }
    const path = random.pick(faulting.length > 0 && random.below(16) === 0 ? faulting : usual);
    const rival = random.below(4) ? random.pick(this.#areas)?.physical : undefined;
    const wishes = ([{ physical }]: readonly Access[]): Term[] => {
      if (!physical || rival === undefined) return [];
      const mask = T.constant(physical.width, memory.indexBits);
      return [T.equal(T.binary('and', physical, mask), T.constant(physical.width, rival & memory.indexBits))];
    };
    const [placement] = await memory.addresses.solve({ choices: [[path]] }, random, wishes);
    memory.mappings.write(
      [placement],
      random,
      this.#areas.flatMap((area) => area.placement ?? []),
    );
    return {
      address: placement.address & -AREA,
      physical: placement.physical && placement.physical & -AREA,
      placement,
      loaders: [],
    };
  }

  #point(pointer: number): void {
    const area = (this.#pointed[pointer] = this.#random.pick(this.#areas));
    const { builder, target } = this.#workshop;
    const args = [SMALL[this.#pointers[pointer]], area.address + AREA / 2n];
    builder.run(
      (area.loaders[pointer] ??= target.registers.get(this.#general)!.set!.code(args, builder.address)),
      'a pointer',
    );
  }

  async #prepare(round: number): Promise<void> {
    const { builder, target, baseline } = this.#workshop;
    const random = this.#random;
    if (round > 0) this.#areas = [];
    if (this.#pointers.length > 0) {
      this.#areas.shift();
      // The first case of a program maps many pages, and each later one replaces one of them.
      while (this.#areas.length < PAGES) this.#areas.push(await this.#newArea());
      this.#pointers.forEach((_, pointer) => this.#point(pointer));
    }
    for (const { storage, index } of this.#cells) {
      const register = target.registers.get(storage)!;
      const isPointer = storage === this.#general && this.#pointers.includes(index);
      if (isPointer || (builder.isKnown(storage, index) && register.use.length > 0 && random.below(6))) continue;
      const fixed = baseline.value(storage, index);
      const value = (interestingValue(random, storage.type.width) & register.free) | (fixed & ~register.free);
      const isAllowed = !register.where || T.isConstant(demandOn(register, T.constant(storage.type.width, value)), 1n);
      builder.set(storage, index, isAllowed ? value : fixed);
    }
  }

  #operands({ operands, isChoosy }: Recipe): bigint[] {
    const random = this.#random;
    return operands.map(({ pool, isResult, width, role }) => {
      if (role) return 0n;
      if (!pool)
        return width <= 16 && random.below(4) ? SMALL[random.word() >>> (32 - width)] : interestingValue(random, width);
      const recent = !isResult && random.below(3) === 0 ? this.#recent[random.below(RECENT)] : undefined;
      let index = recent !== undefined && pool.includes(recent) ? recent : pool[random.below(pool.length)];
      for (let tries = isChoosy && !isResult ? TRIES : 0; tries > 0 && this.#refused[index]; tries--)
        index = random.pick(pool);
      return SMALL[index];
    });
  }

  /** Points an access into an area, and returns the physical address of its cell; null if it would miss the area. */
  #aim({ address, aiming, operands }: Recipe, values: bigint[], round: number): bigint | undefined | null {
    const { target } = this.#workshop;
    const random = this.#random;
    const pointer = random.below(this.#pointers.length);
    for (const place of aiming) {
      const { pool, width } = operands[place];
      const offset = (random.below(Number(AREA) - 16) - Number(AREA) / 2) & -(1 << (round ? 4 : random.below(5)));
      if (place === aiming[0]) values[place] = SMALL[this.#pointers[pointer]];
      else
        values[place] = pool
          ? SMALL[target.registers.get(this.#general)!.zero ?? 0]
          : BigInt.asUintN(width, BigInt(offset));
    }
    const reached = address!(values);
    const area = this.#pointed[pointer];
    const within = reached - area.address;
    return within < 0n || within >= AREA ? null : area.physical && area.physical + within;
  }

  #fold(storage: Storage, index: number): void {
    const { builder, target } = this.#workshop;
    const { get } = target.registers.get(storage)!;
    if (!get && storage !== this.#general) return;
    if (get) builder.use(get, [SMALL[index]]);
    const source = get ? target.result.index : index;
    if (!this.#folds.has(source)) this.#folds.set(source, target.demand('fold').code([SMALL[source]], builder.address));
    builder.run(this.#folds.get(source)!);
    this.#unread.get(storage)![index] = false;
  }

  #unreadOf(storage: Storage): boolean[] {
    if (!this.#unread.has(storage)) this.#unread.set(storage, []);
    return this.#unread.get(storage)!;
  }

  /** Keeps track of the values that an instruction has used up and made. */
  #account({ sources, results, isChoosy, address }: Recipe, values: readonly bigint[]): void {
    for (const { unread, operand, isGeneral } of sources) {
      const index = Number(values[operand]);
      unread[index] = false;
      if (isChoosy && isGeneral) this.#refused[index] = false;
    }
    for (const { unread, operand, index: fixed, isGeneral } of results) {
      const index = operand < 0 ? fixed : Number(values[operand]);
      unread[index] = true;
      if (isGeneral) this.#refused[index] = !isChoosy && !address;
      if (operand >= 0) this.#recent[this.#stimuli % RECENT] = index;
    }
  }

  /** Adds an instruction if the model takes it. `fixed` sets the operands that are not left to chance. */
  #try(recipe: Recipe, mayFold: boolean, fixed?: (values: bigint[]) => string | undefined): boolean {
    const { builder } = this.#workshop;
    const { machine } = builder;
    const { profile, coder } = recipe;
    for (let round = 0; round < TRIES; round++) {
      const values = this.#operands(recipe);
      const physical = recipe.address && this.#aim(recipe, values, round);
      if (physical === null) continue;
      // A branch that compares a register with itself is no branch to some implementations.
      const [one, other] = recipe.sources;
      if (profile.jumps && other && values[one.operand] === values[other.operand]) continue;
      // A result that nothing has read goes into the signature before it is lost.
      for (const { storage, unread, operand } of recipe.results)
        if (mayFold && operand >= 0 && unread[Number(values[operand])]) this.#fold(storage, Number(values[operand]));
      const label = fixed?.(values);
      const operation = { form: profile.form, values };
      if (recipe.isValid?.(values) === 0n) continue;
      const isSure = profile.isFree && !profile.jumps;
      if (!isSure) this.#saved = machine.saveRegisters(this.#saved);
      const { exception, end } = machine.execute(operation);
      // An exception from the MMU may have changed a buffer, and so cannot be taken back.
      const isOwn = exception !== undefined && profile.raises.includes(exception);
      const isKept = !isOwn || (!profile.jumps && (recipe.raisesAlways || this.#random.below(EXCEPTION_ODDS) === 0));
      if (end || !isKept) {
        if (isSure || (exception !== undefined && !isOwn)) reject(`the model stops: ${end!.text}`);
        machine.restoreRegisters(this.#saved!);
        machine.executed--;
        for (const { operand, isGeneral } of recipe.sources)
          if (end && isGeneral) this.#refused[Number(values[operand])] = true;
        continue;
      }
      builder.append(coder(values, label), exception);
      this.#stimuli++;
      if (exception !== undefined) {
        builder.settle();
        return true;
      }
      this.#account(recipe, values);
      if (physical !== undefined && profile.access === 'write') this.#stored.push(physical);
      return true;
    }
    return false;
  }

  /** One instruction of the plain size, which runs only if the model comes to it. */
  #place(): void {
    const { builder, target } = this.#workshop;
    const isReached = builder.machine.pc === builder.address;
    for (let round = 0; round < TRIES && this.#drawPlain; round++) {
      const recipe = this.#drawPlain(this.#random);
      if (isReached) {
        if (this.#try(recipe, false)) return;
      } else if (!recipe.isValid && !recipe.address) {
        return builder.append(recipe.coder(this.#operands(recipe)));
      }
    }
    const nop = target.demand('nop').code([], builder.address);
    if (isReached) builder.run(nop);
    else for (const coded of nop) builder.append(coded);
  }

  /** A jump forward, over a few instructions. */
  #jump(recipe: Recipe, number: number): void {
    const { builder, target } = this.#workshop;
    const { profile, aiming } = recipe;
    const following = (profile.delayed ? target.specification.board.delaySlots : 0) + 1 + this.#random.below(3);
    const span = BigInt(profile.size + following * this.#plainSize);
    const label = `case${number}_${this.#labels + 1}`;
    let through: number | undefined;
    if (!profile.form.hasLabel) {
      through = this.#random.pick(recipe.operands[aiming[0]].pool!);
      const { set } = target.registers.get(this.#general)!;
      const load = (size: number): Coded[] =>
        set!.code([BigInt(through!), builder.address + BigInt(size) + span], builder.address);
      const size = sizeOfCode(load(0));
      if (sizeOfCode(load(size)) !== size) return;
      builder.run(load(size));
    }
    const here = builder.address;
    const isAdded = this.#try(recipe, false, (values) => {
      recipe.operands.forEach(({ role }, place) => role && (values[place] = role === 'here' ? here : here + span));
      for (const place of aiming) values[place] = place === aiming[0] ? BigInt(through!) : 0n;
      return label;
    });
    if (!isAdded) return;
    for (let place = 0; place < following; place++) this.#place();
    builder.label(label);
    this.#labels++;
    if (builder.machine.pc !== builder.address) reject(`${profile.instruction.name} does not land on its label`);
  }

  /** A few instructions in another address space, where only global pages are mapped. */
  #visitOtherContext(): void {
    const { builder, memory } = this.#workshop;
    const context = memory.mappings.otherContext(this.#random);
    if (!context) return;
    builder.set(context.storage, 0, context.other);
    for (let place = 0; place < SWITCH_LENGTH; place++) this.#place();
    builder.set(context.storage, 0, context.usual);
  }

  async write(attempt: Attempt, length: number): Promise<Claims> {
    const { builder, target } = this.#workshop;
    const random = (this.#random = attempt.random);
    [this.#labels, this.#stimuli, this.#stored, this.#recent, this.#refused] = [0, 0, [], [], []];
    for (const unread of this.#unread.values()) unread.length = 0;
    await this.#prepare(attempt.round);
    attempt.begin('stimulus');
    for (let draws = 0; this.#stimuli < length; draws++) {
      if (draws > 100 * length) reject('the chosen instructions hardly ever have valid operands');
      if (this.#paths.usual.length > 0 && random.below(SWITCH_ODDS) === 0) this.#visitOtherContext();
      const recipe = this.#draw(random);
      if (recipe.address && random.below(REPOINT_ODDS) === 0) this.#point(random.below(this.#pointers.length));
      if (recipe.profile.jumps) this.#jump(recipe, attempt.number);
      else this.#try(recipe, true);
    }
    attempt.begin('check');
    for (const { storage, index } of this.#cells) if (this.#unread.get(storage)![index]) this.#fold(storage, index);
    for (const physical of new Set(this.#stored.slice(-CHECKED_CELLS))) {
      builder.fetchCell(physical);
      this.#fold(this.#general, target.result.index);
    }
    return { steps: [], stimuli: this.#stimuli };
  }
}

export async function random(workshop: Workshop): Promise<Strategy> {
  const { length = LENGTH, count = COUNT } = workshop.request;
  if (length < 1 || length > MAX_RANDOM_LENGTH)
    fail('out-of-range', `a random case has from 1 to ${MAX_RANDOM_LENGTH} instructions`);
  const paths = (await workshop.memory.paths.all()).filter(({ situation }) => workshop.catalogue.isWanted(situation));
  const writer = new RandomWriter(workshop, await weightsOf(workshop), paths);
  const goal: Goal = {
    situation: `${length} random instructions`,
    dependency: 'none',
    write: (attempt) => writer.write(attempt, length),
  };
  const units = BigInt(Math.min(count, Number.MAX_SAFE_INTEGER));
  const unitsPerBatch = Math.max(1, Math.min(200, Math.floor(INSTRUCTIONS_PER_BATCH / length)));
  return { units, estimate: units, unitsPerBatch, goals: () => [goal], restart: () => writer.restart() };
}
