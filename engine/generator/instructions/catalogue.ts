/** The instructions of a processor as the generator sees them: what each reads, writes and does to the flow. */
import type { Span } from '../../core/source.ts';
import {
  instructionSituations,
  sizeOf,
  Solver,
  terms as T,
  type Form,
  type Instruction,
  type Situation,
  type Storage,
  type Term,
  type Verdict,
} from '../../isa/index.ts';
import type { Request } from '../model.ts';
import { fail } from '../problems.ts';
import type { ProgramBuilder } from '../program/builder.ts';
import type { Coded } from '../program/coding.ts';
import type { Rule, Target } from '../target/target.ts';
import type { Baseline } from './baseline.ts';
import { partlyFree, SymbolicState } from './symbolic.ts';

/** A cell that an operand selects, or a fixed one. With neither, a value selects it. */
export interface Place {
  readonly storage: Storage;
  readonly operand?: number;
  readonly index?: number;
}

/** What follows a path: the next instruction, that after the delay slots, a label, or a computed address. */
export type Flow = 'on' | 'skip' | 'label' | 'computed';

export interface Profile {
  readonly instruction: Instruction;
  readonly form: Form;
  readonly size: number;
  /** Of the registers that the target declares. */
  readonly reads: readonly Place[];
  readonly writes: readonly Place[];
  /** All its paths, and those that raise nothing and need no mode. Some may be infeasible. */
  readonly paths: readonly Situation[];
  readonly plain: readonly Situation[];
  /** The exceptions that it can raise by itself in the usual mode. */
  readonly raises: readonly string[];
  /** Those of all its paths. */
  readonly labels: ReadonlySet<string>;
  /** It has one plain path, which any operands take. */
  readonly isFree: boolean;
  readonly access?: 'read' | 'write';
  /** It may go elsewhere than on, and only after the delay slots if `delayed`. */
  readonly jumps: boolean;
  readonly delayed: boolean;
}

const PROBE_DISTANCE = 0x100n;

/** Takes every path for feasible, which is quick. */
class Credulous extends Solver {
  override solve(): Promise<Verdict> {
    return Promise.resolve('unknown');
  }
}

export const samePlace = (a: Place, b: Place): boolean =>
  a.storage === b.storage && a.operand === b.operand && a.index === b.index;

/** The mnemonic that a form's syntax begins with. */
export function mnemonicOf({ syntax: [first] }: Form): string {
  return first?.kind === 'literal' ? first.text.trim().split(/\s/)[0] : '';
}

export function hasLabel(situation: Situation, label: string): boolean {
  return situation.labels.includes(label) || (label === 'Default' && situation.labels.length === 0);
}

export class Catalogue {
  /** Those that the request leaves in. */
  readonly instructions: readonly Instruction[];
  readonly #target: Target;
  readonly #baseline: Baseline;
  readonly #straight: Set<Form>;
  readonly #excluded: ReadonlySet<string>;
  readonly #real: readonly Instruction[];
  readonly #profiles = new Map<Form, Promise<Profile>>();
  readonly #situations = new Map<Form, Promise<Situation[]>>();
  readonly #named = new Map<string, Instruction[]>();
  readonly #flows = new Map<Situation, Flow>();
  readonly #ordinary = new Set<Situation>();
  #nop?: { readonly coded: Coded; readonly path: Situation };

  constructor({ target, straight }: ProgramBuilder, baseline: Baseline, { include, exclude = [] }: Request) {
    this.#target = target;
    this.#straight = straight;
    this.#baseline = baseline;
    this.#excluded = new Set(exclude);
    this.#real = target.specification.instructions.filter(({ pseudo, forms }) => !pseudo && forms.some((f) => f.image));
    const included = include?.length ? new Set(include.flatMap((name) => this.demand(name))) : undefined;
    const left = new Set(exclude.flatMap((name) => this.named(name)));
    this.instructions = this.#real.filter((each) => (included?.has(each) ?? true) && !left.has(each));
    if (this.instructions.length === 0) fail('no-instructions', 'no instruction is left to test');
  }

  /** A group, or an instruction by its name or mnemonic. Case matters only where it has to. */
  named(name: string): Instruction[] {
    if (!this.#named.has(name)) this.#named.set(name, this.#lookUp(name));
    return this.#named.get(name)!;
  }

  #lookUp(name: string): Instruction[] {
    const { groups } = this.#target.specification;
    const lower = name.toLowerCase();
    const tests: ((each: Instruction) => boolean | undefined)[] = [
      (each) => each.name === name || groups.get(name)?.includes(each),
      (each) =>
        each.name.toLowerCase() === lower || each.forms.some((form) => mnemonicOf(form).toLowerCase() === lower),
      (each) => each.groups.some((group) => group.toLowerCase() === lower),
    ];
    return tests.map((test) => this.#real.filter(test)).find((found) => found.length > 0) ?? [];
  }

  demand(name: string, span?: Span): Instruction[] {
    const found = this.named(name);
    const { name: processor, groups } = this.#target.specification;
    const hint = `The groups are ${[...groups.keys()].join(', ')}.`;
    return found.length > 0
      ? found
      : fail('undeclared', `${processor} has no instruction or group ${name}`, span, hint);
  }

  excludes(word: string): boolean {
    return this.#excluded.has(word);
  }

  isWanted({ labels }: Situation): boolean {
    return !labels.some((label) => this.#excluded.has(label));
  }

  rulesFor({ instruction }: Profile, situation?: Situation): Rule[] {
    return this.#target.rules.filter(
      ({ instructions, label }) =>
        instructions.some((name) => name === instruction.name || instruction.groups.includes(name)) &&
        (label === undefined || !situation || hasLabel(situation, label)),
    );
  }

  /** Why the target cannot run a situation at all. */
  obstacle(profile: Profile, situation: Situation): string | undefined {
    if (situation.exception !== undefined && !this.#target.specification.onException)
      return 'the specification has no op "exception", so a program could not go on to check the result';
    return this.rulesFor(profile, situation).find(({ kind }) => kind === 'skip')?.reason;
  }

  /** An instruction that can name a label always does. */
  formsOf({ forms }: Instruction): Form[] {
    const coded = forms.filter(({ image }) => image);
    return coded.some((form) => form.hasLabel) ? coded.filter((form) => form.hasLabel) : coded;
  }

  profilesOf(instruction: Instruction): Promise<Profile[]> {
    return Promise.all(this.formsOf(instruction).map((form) => this.profile(form)));
  }

  /** The first form of each instruction that the request leaves in. */
  all(): Promise<Profile[]> {
    return Promise.all(this.instructions.map((each) => this.profile(this.formsOf(each)[0])));
  }

  /** Of all instructions, whether the request leaves them in or not. */
  async everyProfile(): Promise<Profile[]> {
    return (await Promise.all(this.#real.map((each) => this.profilesOf(each)))).flat();
  }

  /** Instructions that can stand anywhere: they touch only their operands, and take any values. */
  async fillers(): Promise<Profile[]> {
    const isOperand = ({ operand, storage }: Place): boolean =>
      operand !== undefined || this.#target.registers.get(storage)!.volatile;
    return (await this.all()).filter(
      (profile) =>
        profile.isFree &&
        !profile.jumps &&
        !profile.access &&
        this.isTame(profile) &&
        profile.writes.every(isOperand) &&
        profile.writes.some(({ operand }) => operand !== undefined),
    );
  }

  profile(form: Form): Promise<Profile> {
    if (!this.#profiles.has(form)) this.#profiles.set(form, this.#study(form));
    return this.#profiles.get(form)!;
  }

  /** The feasible ones, as the exact solver finds them. */
  situations({ form }: Profile): Promise<Situation[]> {
    if (!this.#situations.has(form)) {
      const found = instructionSituations(form).then((situations) => {
        for (const situation of situations) {
          this.#follow(form, situation);
          // A witness draws an unknown when it is first asked, which must not depend on the cases that went before.
          for (const { variable } of form.operands) situation.witness?.variable(variable);
        }
        return situations;
      });
      this.#situations.set(form, found);
    }
    return this.#situations.get(form)!;
  }

  /** Those that need no mode and that neither the request nor the target leaves out. */
  async ordinarySituations(profile: Profile): Promise<Situation[]> {
    return (await this.situations(profile)).filter((situation) => this.#isOrdinary(profile, situation));
  }

  #isOrdinary(profile: Profile, situation: Situation): boolean {
    return this.#ordinary.has(situation) && this.isWanted(situation) && !this.obstacle(profile, situation);
  }

  needsNoMode(situation: Situation): boolean {
    return this.#ordinary.has(situation);
  }

  flowOf(situation: Situation): Flow {
    return this.#flows.get(situation) ?? 'on';
  }

  isTaken(situation: Situation): boolean {
    return this.flowOf(situation) === 'label' || this.flowOf(situation) === 'computed';
  }

  /** Takes a path from the baseline, with a register of its own for each operand, and notes what it touches. */
  #follow(form: Form, path: Situation): { reads: Place[]; writes: Place[]; delayed: boolean; isCertain: boolean } {
    const { specification, registers } = this.#target;
    const pc = specification.pc!;
    const start = this.#target.prologue.program.end!;
    const pcIndex = pc.args[0].op === 'const' ? Number(pc.args[0].value) : 0;
    const state = new SymbolicState((storage, index) => {
      const { set, free = 0n, volatile } = registers.get(storage) ?? {};
      const chosen = T.variable(storage.name, storage.type.width);
      return volatile ? chosen : partlyFree(chosen, set ? free : 0n, this.#baseline.value(storage, index));
    });
    state.write(pc.storage, pcIndex, T.constant(pc.width, start));
    const values = new Map<Term, Term>();
    form.operands.forEach(({ variable, register, role }, place) => {
      const { use = [] } = (register && registers.get(register)) ?? {};
      if (role) values.set(variable, T.constant(variable.width, role === 'here' ? start : start + PROBE_DISTANCE));
      else if (use.length > 0) values.set(variable, T.constant(variable.width, use[place % use.length]));
    });
    const placeOf = ({ storage, args: [index] }: Term & { op: 'cell' }): Place[] => {
      if (!registers.has(storage)) return [];
      const operand = form.operands.findIndex(({ variable }) => variable === index);
      return [
        {
          storage,
          operand: operand < 0 ? undefined : operand,
          index: index.op === 'const' ? Number(index.value) : undefined,
        },
      ];
    };
    const kept = path.writes.filter(({ target }) => registers.has(target.storage) || target.storage.kind !== 'var');
    const roots = [...path.constraints, ...path.accesses.flatMap(({ address, data }) => [address, data ?? address])];
    // Tests on the number of a register, such as for the one that reads as zero, fold away first.
    const cells = new Map<Term, Term & { op: 'cell' }>();
    const done = new Map<Term, Term>();
    const operandOf = new Map([...values].map(([variable, value]) => [value, variable]));
    const folded = [...roots, ...kept.flatMap(({ target, value }) => [value, ...target.args])].map((root) =>
      T.substitute(root, (leaf) => values.get(leaf), done),
    );
    for (const term of T.subterms(folded))
      if (term.op === 'cell') cells.set(term, T.cell(term.storage, operandOf.get(term.args[0]) ?? term.args[0]));

    const resolve = state.resolver(values);
    if (!path.constraints.some((constraint) => T.isConstant(resolve(constraint), 0n))) this.#ordinary.add(path);
    const isCertain = path.constraints.every((constraint) => T.isConstant(resolve(constraint), 1n));
    state.take(path, resolve);
    let next = start + BigInt(sizeOf(form));
    let delayed = false;
    for (let slot = 0; slot < specification.board.delaySlots && this.#nop; slot++) {
      if (!T.isConstant(state.read(pc.storage, pcIndex), next)) break;
      const { coded, path: idle } = this.#nop;
      const fixed = coded.form.operands.map(
        ({ variable }, n) => [variable, T.constant(variable.width, coded.values[n])] as const,
      );
      state.take(idle, state.resolver(new Map(fixed)));
      next += BigInt(coded.size);
      delayed = true;
    }
    const landing = state.read(pc.storage, pcIndex);
    if (path.exception === undefined && !T.isConstant(landing, next)) {
      const flow = landing.op !== 'const' ? 'computed' : landing.value === start + PROBE_DISTANCE ? 'label' : 'skip';
      this.#flows.set(path, flow);
    }
    return {
      reads: [...cells.values()].flatMap(placeOf),
      writes: path.writes.flatMap(({ target }) => placeOf(target)),
      delayed: delayed && this.isTaken(path),
      isCertain,
    };
  }

  async #study(form: Form): Promise<Profile> {
    if (!this.#nop) {
      const nop = this.#target.demand('nop');
      const [coded] = nop.code([], 0n);
      if (!coded) fail('bad-pattern', 'nop needs an instruction', nop.span);
      const [path] = await instructionSituations(coded.form, { solver: new Credulous() });
      this.#nop = { coded, path };
    }
    const paths = await instructionSituations(form, { solver: new Credulous() });
    const effects = paths.map((path) => this.#follow(form, path));
    const distinct = (places: Place[]): Place[] =>
      places.filter((place, position) => places.findIndex((other) => samePlace(place, other)) === position);
    const accesses = paths.flatMap((path) => path.accesses);
    const plain: Situation[] = [];
    const profile: Profile = {
      instruction: this.#target.specification.instructions.find(({ forms }) => forms.includes(form))!,
      form,
      size: sizeOf(form),
      reads: distinct(effects.flatMap(({ reads }) => reads)),
      writes: distinct(effects.flatMap(({ writes }) => writes)),
      paths,
      plain,
      labels: new Set(paths.flatMap((path) => path.labels)),
      isFree:
        effects.some(({ isCertain }) => isCertain) &&
        paths.every((path) => !this.#ordinary.has(path) || !path.exception),
      raises: paths.flatMap((path) => (this.#ordinary.has(path) ? (path.exception ?? []) : [])),
      access: accesses.length === 0 ? undefined : accesses.some(({ isWrite }) => isWrite) ? 'write' : 'read',
      jumps: paths.some((path) => this.flowOf(path) !== 'on'),
      delayed: effects.some(({ delayed }) => delayed),
    };
    if (!profile.jumps) this.#straight.add(form);
    plain.push(...paths.filter((path) => path.exception === undefined && this.#isOrdinary(profile, path)));
    return profile;
  }

  /** It does nothing but raise an exception, and the program can go on after that. */
  isTrap({ plain, raises, reads, access }: Profile): boolean {
    const isSimple = !access && reads.every(({ operand }) => operand !== undefined);
    return plain.length === 0 && raises.length > 0 && isSimple && !!this.#target.specification.onException;
  }

  /** It touches no register that depends on time or that must be put back, and can run in the usual mode. */
  isTame(profile: Profile): boolean {
    const { reads, writes, plain } = profile;
    const { registers } = this.#target;
    const isGuarded = ({ storage }: Place): boolean => {
      const { keep, volatile, change } = registers.get(storage)!;
      return keep || (!volatile && change !== T.ones(storage.type.width));
    };
    // A counter that every instruction steps is no dependence on time.
    const readsTime = reads.some(
      (read) => registers.get(read.storage)!.volatile && !writes.some((w) => samePlace(w, read)),
    );
    return plain.length > 0 && !writes.some(isGuarded) && !readsTime && this.rulesFor(profile).length === 0;
  }
}
