/** Follows the steps of a case as they will run, and gathers what its values must meet. */
import { spanText } from '../../core/source.ts';
import { terms as T, type Random, type Situation, type Storage, type Term, type Variable } from '../../isa/index.ts';
import { demandOn, type Mode } from '../instructions/baseline.ts';
import type { Profile } from '../instructions/catalogue.ts';
import { partlyFree, SymbolicState, type Resolver } from '../instructions/symbolic.ts';
import type { Placement } from '../memory/addresses.ts';
import { fail, refute, reject, type Constraint } from '../problems.ts';
import { hex } from '../program/builder.ts';
import type { Expression } from '../syntax/expression.ts';
import { conditionOf, fieldOf, valueOf } from '../syntax/meaning.ts';
import type { Target } from '../target/target.ts';
import type { Workshop } from '../workshop.ts';
import { offsetOfLabel, type Laid, type Layout } from './layout.ts';
import { indexAt, type Step, type Visit } from './scenario.ts';

export interface CellTerm {
  readonly storage: Storage;
  readonly index: number;
  readonly term: Term;
}

export const MAX_VISITS = 2000;
/** The end of the target's window is kept for the values that control instructions load. */
export const TABLE_BYTES = 0x2000n;

/** An operand by its parameter, or a register or a field of one by its name. */
export function termNamed({ specification, result }: Target, { form }: Profile, name: string): Term | undefined {
  const operands = form.operands.filter((operand) => operand.parameter === name);
  const own = form.operands.find((operand) => operand.name === name);
  if (operands.length === 1 && !operands[0].role) {
    const [{ register, variable, type }] = operands;
    if (register) return T.cell(register, variable);
    return T.resize(variable, Math.max(type.width, result.storage.type.width), type.kind === 'int');
  }
  if (own) return own.variable;
  const [head, ...path] = name.split('.');
  const storage = specification.storages.find((each) => each.name === head && each.kind !== 'var' && each.count === 1n);
  const field = storage && fieldOf(storage.type, path);
  return field && T.extract(T.cell(storage), field.low, field.width);
}

export class Walk {
  readonly constraints: Constraint[] = [];
  readonly visits: Visit[] = [];
  /** What the preparation must set, and the values that control instructions load, in order. */
  readonly initials: CellTerm[] = [];
  readonly fed: CellTerm[] = [];
  readonly accesses: { readonly address: Term; readonly loaded?: Term; readonly placement?: Placement }[] = [];
  /** Pairs of an unknown and its like in a situation's witness. */
  readonly witnessed: (() => [Term, bigint][])[] = [];
  /** Unknowns that stand for registers that depend on time, and all else that is stored to memory. */
  readonly volatiles: Variable[] = [];
  readonly stored: Term[] = [];
  readonly state: SymbolicState;
  /** For each step, its operands. */
  readonly operands: Term[][];
  /** Whether a value depends on where the stimulus lies. */
  isPlaced = false;
  /** Whether an exception is raised that other implementations may not raise. */
  isSignatureOpen = false;

  readonly #workshop: Workshop;
  readonly #layout: Layout;
  readonly #start: bigint;
  readonly #mode?: Mode;
  readonly #random: Random;
  readonly #placements: ReadonlyMap<number, Placement>;
  readonly #data = new Map<string, Term>();

  constructor(
    workshop: Workshop,
    layout: Layout,
    start: bigint,
    placements: readonly Placement[],
    random: Random,
    mode?: Mode,
  ) {
    this.#workshop = workshop;
    this.#layout = layout;
    this.#start = start;
    this.#mode = mode;
    this.#random = random;
    const planned = layout.steps.flatMap(({ step }, position) => (step.paths ? position : []));
    this.#placements = new Map(planned.map((position, access) => [position, placements[access]]));
    this.state = new SymbolicState((storage, index) => this.#initial(storage, index));
    const shared = new Map<string, Term>();
    this.operands = layout.steps.map(({ step, values, offset }) =>
      step.profile.form.operands.map(({ variable: { name, width }, role }, place) => {
        if (role)
          return T.constant(width, start + BigInt(role === 'here' ? offset : offsetOfLabel(layout, step.target!)));
        if (values[place] !== undefined) return T.constant(width, values[place]);
        const binding = step.bindings?.get(place);
        if (typeof binding !== 'string') return T.variable(name, width);
        if (!shared.has(binding)) shared.set(binding, T.variable(binding, width));
        return T.resize(shared.get(binding)!, width);
      }),
    );
    this.#follow();
  }

  #choice(storage: Storage, index: number): Term {
    const register = this.#workshop.target.registers.get(storage)!;
    const chosen = T.variable(storage.name, storage.type.width);
    const term = partlyFree(chosen, register.free, this.#workshop.baseline.value(storage, index));
    if (register.where) this.#demand(demandOn(register, term), `the target demands ${spanText(register.where.span)}`);
    return term;
  }

  #volatile({ name, type }: Storage): Term {
    this.volatiles.push(T.variable(name, type.width));
    return this.volatiles.at(-1)!;
  }

  #initial(storage: Storage, index: number): Term {
    const { target, builder } = this.#workshop;
    const { width } = storage.type;
    const register = target.registers.get(storage);
    const fixed = index === register?.zero ? 0n : this.#mode?.cells.get(storage)?.get(index);
    if (fixed !== undefined) return T.constant(width, fixed);
    if (register?.volatile) return this.#volatile(storage);
    const isReserved = storage === target.signature.storage && index === target.signature.index;
    if (!register?.set || register.free === 0n || isReserved)
      return T.constant(width, builder.machine.read(storage.name, index));
    const term = this.#choice(storage, index);
    this.initials.push({ storage, index, term });
    return term;
  }

  #demand(term: Term, text: string, step?: Step): void {
    if (!T.isConstant(term, 1n)) this.constraints.push({ term, text, span: step?.span });
  }

  #pick({ step }: Laid, position: number): Situation {
    const { catalogue } = this.#workshop;
    const { name } = step.profile.instruction;
    let choices = step.situations;
    if (step.trace) {
      const outcome = step.trace[this.visits.filter((visit) => visit.position === position).length];
      if (outcome === undefined)
        refute(`${name} runs more often than its trace says`, [{ text: 'the trace', span: step.span }]);
      choices = choices.filter((situation) => catalogue.isTaken(situation) === outcome);
    } else if (step.target !== undefined && this.#layout.labels.get(step.target)! <= position) {
      const leaving = choices.filter((situation) => !catalogue.isTaken(situation));
      if (leaving.length > 0) choices = leaving;
    }
    if (choices.length === 0) refute(`${name} has no such situation`, [{ text: name, span: step.span }]);
    return this.#random.pick(choices);
  }

  #condition(expression: Expression, profile: Profile, resolve: Resolver): Term {
    const leafValue = (leaf: Expression): Term => {
      const name = leaf.kind === 'name' ? leaf.name : '';
      const term = termNamed(this.#workshop.target, profile, name);
      if (term) return resolve(term);
      return (
        this.#data.get(name) ?? fail('undeclared', `${profile.instruction.name} has no operand ${name}`, leaf.span)
      );
    };
    return conditionOf(valueOf(expression, leafValue));
  }

  #access(step: Step, situation: Situation, resolve: Resolver, placement?: Placement): void {
    const { name } = step.profile.instruction;
    const { first, last } = this.#workshop.target.memory.window!;
    situation.accesses.forEach((access, number) => {
      const address = resolve(access.address);
      const data = access.data && resolve(access.data);
      if (number === 0 && data) for (const alias of step.data ?? []) this.#data.set(alias, data);
      if (access.isWrite && data) this.stored.push(data);
      this.accesses.push({
        address,
        loaded: access.isWrite ? undefined : data,
        placement: number ? undefined : placement,
      });
      const constant = (value: bigint): Term => T.constant(address.width, value);
      if (!placement) {
        const inside = T.less(T.binary('sub', address, constant(first)), constant(last - first - TABLE_BYTES));
        this.#demand(inside, `${name} reaches the target's window`, step);
      } else if (number === 0) {
        this.#demand(T.equal(address, constant(placement.address)), `${name} reaches ${hex(placement.address)}`, step);
      }
    });
  }

  /** Returns whether the step raises an exception. */
  #visit(laid: Laid, position: number): boolean {
    const { catalogue, target, baseline } = this.#workshop;
    const { step } = laid;
    const { profile } = step;
    const situation = this.#pick(laid, position);
    this.visits.push({ position, situation });
    for (const { storage, index } of laid.feeds) {
      const term = this.#choice(storage, index);
      this.fed.push({ storage, index, term });
      this.state.write(storage, index, term);
    }
    const values = new Map<Term, Term>(
      profile.form.operands.map(({ variable }, n) => [variable, this.operands[position][n]]),
    );
    const resolve = this.state.resolver(values);
    const { name } = profile.instruction;
    for (const term of situation.constraints) {
      const guard = situation.guards.find((each) => each.term === term);
      const text = guard ? (guard.holds ? guard.text : `not (${guard.text})`) : 'its operands are valid';
      this.#demand(resolve(term), `${name} @ ${situation.name} needs ${text}`, step);
    }
    const placement = this.#placements.get(position);
    this.#access(step, situation, resolve, placement);
    const assumed = catalogue.rulesFor(profile, situation).flatMap(({ condition }) => condition ?? []);
    for (const condition of [...assumed, ...(step.conditions ?? [])]) {
      const term = this.#condition(condition, profile, resolve);
      this.constraints.push({ term, text: spanText(condition.span), span: condition.span });
    }
    const { witness } = situation;
    if (witness) {
      const leaves = (): Term[] => T.subterms(situation.constraints).filter(({ op }) => op === 'var' || op === 'cell');
      this.witnessed.push(() => leaves().map((leaf) => [resolve(leaf), witness.value(leaf)]));
    }
    if (placement?.path.exception !== undefined) return true;
    for (const { storage, index, value } of this.state.take(situation, resolve)) {
      const fixed = T.ones(value.width) & ~(target.registers.get(storage)?.change ?? -1n);
      if (fixed === 0n) continue;
      const changed = T.binary(
        'and',
        T.binary('xor', value, baseline.constant(storage, index)),
        T.constant(value.width, fixed),
      );
      this.#demand(
        T.equal(changed, T.FALSE),
        `the target lets no test change the bits ${hex(fixed)} of ${storage.name}`,
        step,
      );
    }
    if (catalogue.rulesFor(profile, situation).some(({ kind }) => kind === 'unchecked')) {
      for (const { storage, operand } of profile.writes)
        if (operand !== undefined) this.state.write(storage, Number(laid.values[operand]), this.#volatile(storage));
      this.isSignatureOpen ||= situation.exception !== undefined;
    }
    return situation.exception !== undefined;
  }

  /** Whatever a step may write must have a known value beforehand, for the check that it was left alone. */
  #touchAll(): void {
    for (const { step, values } of this.#layout.steps) {
      for (const place of [...step.profile.reads, ...step.profile.writes]) {
        const index = indexAt(place, values);
        const { keep, use } = this.#workshop.target.registers.get(place.storage)!;
        const isSpecial = use.length === 0 && step.profile.reads.includes(place);
        if (index !== undefined && !keep && !isSpecial) this.state.read(place.storage, index);
      }
    }
  }

  #follow(): void {
    const { specification, registers } = this.#workshop.target;
    const { steps, size, labels } = this.#layout;
    const pc = specification.pc!;
    const pcIndex = pc.args[0].op === 'const' ? Number(pc.args[0].value) : 0;
    let jump: Step | undefined;
    this.#touchAll();
    for (let position = 0; position < steps.length;) {
      if (this.visits.length === MAX_VISITS) refute(`the case runs more than ${MAX_VISITS} instructions`);
      const laid = steps[position];
      if (laid.step.profile.jumps) jump = laid.step;
      this.state.write(pc.storage, pcIndex, T.constant(pc.width, this.#start + BigInt(laid.offset)));
      if (this.#visit(laid, position)) {
        // The handler goes on after the instruction, in the usual mode and with no jump pending.
        for (const [storage, cells] of this.#mode?.cells ?? [])
          for (const index of registers.get(storage)?.keep ? cells.keys() : [])
            this.state.write(storage, index, this.#workshop.baseline.constant(storage, index));
        for (const storage of specification.storages)
          if (!registers.has(storage) && storage.kind === 'mem' && storage.count === 1n)
            this.state.write(storage, 0, this.#workshop.baseline.constant(storage, 0));
        position++;
        continue;
      }
      const next = this.state.read(pc.storage, pcIndex);
      if (next.op === 'const') {
        const offset = Number(next.value - this.#start);
        const after =
          steps[position + 1]?.start === offset ? position + 1 : steps.findIndex(({ start }) => start === offset);
        const isComputed = jump && !jump.profile.form.hasLabel && offset !== laid.offset + laid.step.profile.size;
        if (isComputed && offset !== offsetOfLabel(this.#layout, jump!.target!))
          refute(`${jump!.profile.instruction.name} is given an address that is not its label's`);
        position = offset === size ? steps.length : after;
        if (position < 0) reject(`${laid.step.profile.instruction.name} jumps out of the case`);
      } else {
        const label = jump?.target ?? reject('an instruction jumps to no label');
        const landing = T.constant(pc.width, this.#start + BigInt(offsetOfLabel(this.#layout, label)));
        this.#demand(T.equal(next, landing), `${jump!.profile.instruction.name} lands on its label`, jump);
        this.isPlaced = true;
        position = labels.get(label)!;
      }
    }
    steps.forEach(({ step }, position) => {
      const runs = this.visits.filter((visit) => visit.position === position).length;
      const cause = [{ text: step.profile.instruction.name, span: step.span }];
      if (step.trace && runs < step.trace.length) refute(`${cause[0].text} runs less often than its trace says`, cause);
      const { valid, operands } = step.profile.form;
      const own = new Map<Term, Term>(
        operands.map(({ variable }, place) => [variable, this.operands[position][place]]),
      );
      if (runs === 0) this.#demand(this.state.resolver(own)(valid), `${cause[0].text} has valid operands`, step);
      if (runs === 0 && !step.optional) refute(`${cause[0].text} is never reached`, cause);
    });
  }
}
