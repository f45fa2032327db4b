/** Turns a scenario into a case: finds its values, writes it, replays it on the model and has it check itself. */
import {
  evaluate,
  Solution,
  Solver,
  StepCollector,
  terms as T,
  type Random,
  type Situation,
  type Step as ModelStep,
  type StepAccess,
  type Storage,
  type Term,
} from '../../isa/index.ts';
import type { Attempt } from '../attempt.ts';
import { enteringCode, type Mode } from '../instructions/baseline.ts';
import type { Placement } from '../memory/addresses.ts';
import type { CaseStep } from '../model.ts';
import { clashText, refute, reject, Rejection } from '../problems.ts';
import { hex } from '../program/builder.ts';
import { coderOf, sizeOfCode, type Coded } from '../program/coding.ts';
import { isWithin } from '../target/target.ts';
import type { Claims, Workshop } from '../workshop.ts';
import { layOut, offsetOfLabel, withLandings, type Layout, type Manner } from './layout.ts';
import { indexAt, type Executed, type Scenario } from './scenario.ts';
import { TABLE_BYTES, Walk } from './walk.ts';

const MANNERS: readonly Manner[] = ['bold', 'plain', 'witness'];
const SEARCH_STEPS = 80;
const PLACINGS = 4;

/** Gives an unknown the value that makes a term of it and constants come out as wanted. */
function steer(solution: Solution, term: Term, wanted: bigint): void {
  if (term.op === 'var') solution.setVariable(term, wanted);
  const [part] = term.op === 'concat' ? T.subterms([term]).filter((each) => each.op === 'var') : [];
  if (part?.width === term.width && part.op === 'var') solution.setVariable(part, wanted);
}

async function solve(walk: Walk, random: Random, isHasty: boolean, explains: boolean): Promise<Solution> {
  const impossible = walk.constraints.find(({ term }) => T.isConstant(term, 0n));
  if (impossible) refute(clashText([impossible]), [impossible]);
  const solver = new Solver(random.word());
  const terms = walk.constraints.map(({ term }) => term);
  const steps = SEARCH_STEPS + 4 * terms.length;
  const sampled = solver.sample(terms, undefined, steps);
  if (sampled) return sampled;
  const start = new Solution(solver.random);
  for (const [term, value] of walk.witnessed.toReversed().flatMap((pairs) => pairs())) steer(start, term, value);
  const verdict = solver.sample(terms, start, steps) ?? (isHasty ? 'unknown' : await solver.solve(terms, start));
  if (verdict === 'unknown') reject('the solver found no values, and no proof that there are none');
  if (verdict !== 'infeasible') return verdict;
  const causes = explains ? (await solver.clash(terms)).map((position) => walk.constraints[position]) : [];
  return refute(explains ? clashText(causes) : 'no values meet the constraints', causes);
}

class CaseWriter {
  readonly #workshop: Workshop;
  readonly #attempt: Attempt;
  readonly #scenario: Scenario;
  readonly #layout: Layout;
  readonly #placements: readonly Placement[];
  readonly #walk: Walk;
  readonly #solution: Solution;
  /** The registers that must be put back, as they were. */
  readonly #kept = new Map<Storage, bigint[]>();

  constructor(workshop: Workshop, attempt: Attempt, plan: Plan) {
    this.#workshop = workshop;
    this.#attempt = attempt;
    this.#scenario = plan.scenario;
    this.#layout = plan.layout;
    this.#placements = plan.placements;
    this.#walk = plan.walk;
    this.#solution = plan.solution;
  }

  #dependsOnTime(term: Term): boolean {
    const { volatiles } = this.#walk;
    if (!T.subterms([term]).some((each) => each.op === 'var' && volatiles.includes(each))) return false;
    const value = this.#solution.value(term);
    return [0n, -1n, 0x5a5a5a5an].some((other) => {
      const changed = new Solution(this.#attempt.random, this.#solution);
      for (const variable of volatiles) changed.setVariable(variable, BigInt.asUintN(variable.width, other));
      return changed.value(term) !== value;
    });
  }

  #fillMemory(): void {
    const { builder, memory, target } = this.#workshop;
    const { random } = this.#attempt;
    const filled = new Set<bigint>();
    for (const { address, loaded, placement } of this.#walk.accesses) {
      const physical = placement ? placement.physical : builder.machine.translate(this.#solution.value(address));
      if (physical === undefined || filled.has(physical) || (!loaded && builder.written.has(physical))) continue;
      filled.add(physical);
      // A line that is to be in a cache anyway is sometimes left dirty there.
      const isCached =
        !!placement?.lookups.some(({ hit, buffer }) => hit && memory.paths.isPhysical(buffer)) && random.below(2) === 0;
      memory.fill(physical, loaded ? this.#solution.value(loaded) : random.bits(memory.cellWidth), isCached);
    }
    if (this.#walk.fed.length === 0) return;
    const table = target.memory.window!.last + 1n - TABLE_BYTES;
    const size = target.result.storage.type.width;
    if (BigInt((this.#walk.fed.length * size) / 8) > TABLE_BYTES) reject('the trace is too long for its table');
    this.#walk.fed.forEach(({ term }, number) => {
      const cells = Math.ceil(size / memory.cellWidth);
      for (let cell = 0; cell < cells; cell++) {
        const place = target.specification.board.byteOrder === 'big' ? cells - 1 - cell : cell;
        const address = table + BigInt(((number * cells + cell) * memory.cellWidth) / 8);
        const value = BigInt.asUintN(memory.cellWidth, this.#solution.value(term) >> BigInt(place * memory.cellWidth));
        memory.fill(builder.machine.translate(address) ?? reject("the target's window is not mapped"), value, false);
      }
    });
    builder.use(target.demand('table'), [table], 'the values for the control instructions');
  }

  #keep(storage: Storage): void {
    const { builder, target } = this.#workshop;
    if (!target.registers.get(storage)?.keep || this.#kept.has(storage)) return;
    const read = (_: unknown, index: number): bigint => builder.machine.read(storage.name, index);
    this.#kept.set(storage, Array.from({ length: Number(storage.count) }, read));
  }

  prepare(mode?: Mode): void {
    const { builder, memory } = this.#workshop;
    const links = this.#scenario.links ?? [];
    this.#fillMemory();
    memory.prepareTranslation(this.#placements, links, this.#attempt);
    memory.prepareCaches(this.#placements, links, this.#attempt);
    for (const { step } of this.#layout.steps) for (const { storage } of step.profile.writes) this.#keep(storage);
    for (const [storage, cells] of mode?.cells ?? []) if (cells.size > 0) this.#keep(storage);
    for (const { storage, index, term } of this.#walk.initials) {
      this.#keep(storage);
      if (builder.isKnown(storage, index) && !this.#isRead(storage, index)) continue;
      builder.set(storage, index, this.#solution.value(term));
    }
  }

  #isRead(storage: Storage, index: number): boolean {
    return this.#layout.steps.some(
      ({ step, values }) =>
        step.conditions?.length ||
        step.profile.reads.some((place) => place.storage === storage && (indexAt(place, values) ?? index) === index),
    );
  }

  #holds(situation: Situation, { form, values }: Coded): boolean {
    const { machine } = this.#workshop.builder;
    let isOpen = false;
    const valuation = {
      cell: (storage: Storage, index: bigint): bigint =>
        index < storage.count ? machine.read(storage.name, Number(index)) : 0n,
      variable: (variable: Term): bigint => {
        const place = form.operands.findIndex((operand) => operand.variable === variable);
        isOpen ||= place < 0;
        return values[place] ?? 0n;
      },
    };
    // A guard on data that is yet to be loaded is judged by the labels that the instruction then passes.
    return situation.constraints.every(
      (constraint) => ((isOpen = false), evaluate(constraint, valuation) === 1n || isOpen),
    );
  }

  /** Writes the steps, and returns them by their offsets in the program. */
  #writeSteps(): Map<number, { position: number; coded: Coded; line: number; address: bigint }> {
    const { builder, target } = this.#workshop;
    const labelOf = (name: string): string =>
      `case${this.#attempt.number}_${[...this.#layout.labels.keys()].indexOf(name) + 1}`;
    const written = new Map<number, { position: number; coded: Coded; line: number; address: bigint }>();
    const start = builder.address;
    let access = 0;
    this.#layout.steps.forEach(({ step, feeds }, position) => {
      for (const label of step.labels ?? []) builder.label(labelOf(label));
      for (const coded of feeds.flatMap(({ code }) => code)) builder.append(coded, 'control instruction');
      const values = step.profile.form.operands.map(({ role }, place) => {
        if (role === 'here') return builder.address;
        return role
          ? start + BigInt(offsetOfLabel(this.#layout, step.target!))
          : this.#solution.value(this.#walk.operands[position][place]);
      });
      const coded = coderOf(target.specification, step.profile.form)(values, step.target && labelOf(step.target));
      const names = this.#walk.visits.flatMap((visit) => (visit.position === position ? visit.situation.name : []));
      const placement = step.paths && this.#placements[access++];
      const isDull = step.optional && names.every((name) => name === 'Default');
      const remark = placement ? `${placement.path.name} at ${hex(placement.address)}` : isDull ? '' : names.join(', ');
      written.set(builder.size, { position, coded, line: builder.line + 1, address: builder.address });
      builder.append(coded, remark);
    });
    for (const label of this.#layout.endLabels) builder.label(labelOf(label));
    return written;
  }

  /** Runs the stimulus, and makes sure that it does just what is claimed. */
  stimulate(): { executed: Executed[]; steps: CaseStep[]; accesses: StepAccess[] } {
    const { builder, catalogue, memory, target } = this.#workshop;
    const { machine } = builder;
    const written = this.#writeSteps();
    const planned = this.#layout.steps.flatMap(({ step }, position) => (step.paths ? position : []));
    const seen: StepAccess[] = [];
    const result = { executed: [] as Executed[], steps: [] as CaseStep[], accesses: [] as StepAccess[] };
    builder.settle((operation, offset) => {
      const item = written.get(offset);
      if (!item) return machine.execute(operation);
      const { position, coded, line, address } = item;
      const { step } = this.#layout.steps[position];
      const visit = this.#walk.visits[result.executed.length];
      if (visit?.position !== position) reject(`${coded.text} runs out of turn`);
      const { situation } = visit;
      if (!this.#holds(situation, coded)) reject(`${coded.text} does not reach ${situation.name}`);
      const collector = new StepCollector();
      machine.observe(collector.observe);
      const outcome = machine.execute(operation);
      machine.observe();
      const { marks, exception, accesses }: ModelStep = collector.step!;
      const access = planned.indexOf(position);
      const placement = this.#placements[access] as Placement | undefined;
      const passed = [...marks, ...(exception === undefined ? [] : [exception])].join(' ');
      if (
        placement?.path.exception === undefined
          ? passed !== situation.labels.join(' ')
          : exception !== placement.path.exception
      )
        reject(`${coded.text} passes ${passed || 'Default'}, not ${situation.name}`);
      const isFirst = placement && !seen[access];
      if (isFirst) seen[access] = accesses[0] ?? reject(`${coded.text} reaches no memory`);
      for (const { physical } of accesses) {
        const ranges = [target.memory.cached, target.memory.uncached];
        if (physical !== undefined && !ranges.some((range) => range && isWithin(range, physical)))
          reject(`${coded.text} reaches outside the target's memory`);
      }
      const { text } = coded;
      const physical = placement?.physical === undefined ? undefined : hex(placement.physical);
      const claimed = isFirst
        ? { memory: { situation: placement.path.name, address: hex(placement.address), physical } }
        : {};
      result.executed.push({
        ...visit,
        step,
        operation,
        address,
        line,
        text,
        exception,
        taken: catalogue.isTaken(situation),
      });
      result.steps.push({ line, text, situation: situation.name, ...claimed });
      result.accesses.push(...accesses);
      return outcome;
    });
    if (result.executed.length < this.#walk.visits.length) reject('the stimulus ends early');
    memory.confirm(this.#placements, this.#scenario.links ?? [], seen);
    return result;
  }

  check(accesses: readonly StepAccess[]): void {
    const { builder, target, catalogue, memory } = this.#workshop;
    const { state, constraints, stored, volatiles } = this.#walk;
    if (
      volatiles.length > 0 &&
      [...stored, ...constraints.map(({ term }) => term)].some((term) => this.#dependsOnTime(term))
    )
      reject('the outcome depends on time');
    const changed = [...this.#kept].flatMap(([storage, values]) =>
      values.flatMap((value, index) =>
        builder.machine.read(storage.name, index) === value ? [] : { storage, index, value },
      ),
    );
    if (this.#walk.isSignatureOpen) builder.set(target.signature.storage, target.signature.index, 0n);
    const checked = new Set<string>();
    for (const { step, values } of this.#layout.steps) {
      for (const place of step.profile.writes) {
        const { storage } = place;
        const index = indexAt(place, values);
        const isSignature = storage === target.signature.storage && index === target.signature.index;
        if (
          index === undefined ||
          target.registers.get(storage)!.volatile ||
          isSignature ||
          checked.has(`${storage.name} ${index}`)
        )
          continue;
        checked.add(`${storage.name} ${index}`);
        const isTimed = this.#dependsOnTime(state.read(storage, index));
        if (isTimed && catalogue.excludes('volatile')) refute('its result is volatile, and that was excluded');
        if (isTimed) builder.know(storage, index, false);
        else builder.check(storage, index);
      }
    }
    for (const { storage, index } of changed) if (storage.count > 1n) builder.check(storage, index);
    // Files of entries go first, as their patterns use the single registers.
    for (const { storage, index, value } of changed.toSorted((a, b) => Number(b.storage.count - a.storage.count)))
      builder.set(storage, index, value);
    const written = accesses.flatMap(({ isWrite, physical }) => (isWrite && physical !== undefined ? physical : []));
    for (const physical of new Set(written)) builder.checkCell(physical);
    if (this.#placements.length > 0) memory.recheck(this.#attempt.random);
  }
}

interface Plan {
  readonly scenario: Scenario;
  readonly layout: Layout;
  readonly placements: readonly Placement[];
  readonly walk: Walk;
  readonly solution: Solution;
  readonly mode?: Mode;
}

/** The usual mode is tried first. The refusal that is reported is the one in that mode. */
async function plan(
  workshop: Workshop,
  attempt: Attempt,
  given: Omit<Plan, 'walk' | 'solution'>,
  start: bigint,
): Promise<Plan> {
  const { baseline, catalogue } = workshop;
  const needsMode = given.layout.steps.some(({ step }) => step.situations.some((each) => !catalogue.needsNoMode(each)));
  const others = needsMode || given.layout.steps.length === 1 ? baseline.modes : [];
  let first: Rejection | undefined;
  for (const mode of [undefined, ...others.filter(({ name }) => !catalogue.excludes(name))]) {
    try {
      const walk = new Walk(workshop, given.layout, start, given.placements, attempt.random, mode);
      return {
        ...given,
        walk,
        mode,
        solution: await solve(walk, attempt.random, !!given.scenario.isHasty, attempt.explains && !first),
      };
    } catch (thrown) {
      if (!(thrown instanceof Rejection) || !thrown.proven) throw thrown;
      first ??= thrown;
    }
  }
  throw first;
}

export async function realise(
  workshop: Workshop,
  attempt: Attempt,
  given: Scenario,
): Promise<Claims & { executed: Executed[] }> {
  const { builder, memory } = workshop;
  const { random } = attempt;
  const scenario = await withLandings(workshop, given);
  const layout = layOut(workshop, scenario, random, MANNERS[attempt.round % MANNERS.length]);
  const choices = scenario.steps.flatMap(({ paths }) => (paths ? [paths] : []));
  const placements = choices.length > 0 ? await memory.place(choices, scenario, attempt) : [];
  const mark = builder.here();
  // The address of a computed jump must be known before the preparation that comes ahead of it is.
  for (let start = builder.address, placing = 0; placing < PLACINGS; placing++) {
    const planned = await plan(workshop, attempt, { scenario, layout, placements }, start);
    const { mode, walk } = planned;
    const writer = new CaseWriter(workshop, attempt, planned);
    writer.prepare(mode);
    const entering = BigInt(mode ? sizeOfCode(enteringCode(mode.enter, builder.address)) : 0);
    if (walk.isPlaced) builder.padTo(start - entering);
    if (walk.isPlaced && builder.address + entering !== start) {
      start += (builder.address + entering - start) * BigInt(placing + 1);
      builder.rollBack(mark);
      continue;
    }
    if (mode) builder.run(enteringCode(mode.enter, builder.address), `mode ${mode.name}`);
    attempt.begin('stimulus');
    const { executed, steps, accesses } = writer.stimulate();
    attempt.begin('check');
    // Where an exception is optional, its handler cannot be relied on to end the mode.
    if (mode && walk.isSignatureOpen) builder.use(workshop.target.demand('leave'), [], `leave mode ${mode.name}`);
    writer.check(accesses);
    const stepOf = (access: number): number => steps.flatMap((step, number) => (step.memory ? number : []))[access];
    const conflicts = scenario.links?.map(({ from, to, buffer, conflict }) => ({
      from: stepOf(from),
      to: stepOf(to),
      buffer: buffer.name,
      conflict,
    }));
    return { executed, steps, conflicts, stimuli: executed.length };
  }
  return reject('the length of the preparation does not settle');
}
