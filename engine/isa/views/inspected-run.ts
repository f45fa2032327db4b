/** A run as the MMU inspector reads it. The run is repeated from its inputs, which gives the same events again. */
import { locate, type Location } from '../../core/source.ts';
import { sourceAt, type Program } from '../coding/program.ts';
import type { Specification } from '../ir/specification.ts';
import type { BufferCounts } from '../model/cache.ts';
import type { BufferEvent } from '../model/events.ts';
import { Machine, type Snapshot } from '../model/machine.ts';
import type { ModelOptions } from '../model/runtime.ts';
import { StepCollector, type Step, type StepAccess } from '../model/steps.ts';
import { hex } from '../runs/trace-text.ts';
import { describeBuffer, pictureOfSet, type BufferOutline, type SetPicture } from './set-picture.ts';

/** A longer run is read a part at a time. */
export const PART_INSTRUCTIONS = 250_000;
const BUCKETS = 100;
/** A rate over fewer accesses is mere noise. */
const LEAST_STRETCH = 8;

/** What a generated test is doing, by the nearest label before the instruction. */
export type Phase = 'preparation' | 'stimulus' | 'check';
const PHASES: readonly (readonly [RegExp, Phase])[] = [
  [/prepar/i, 'preparation'],
  [/stimulus/i, 'stimulus'],
  [/check/i, 'check'],
];

export interface AccessRow {
  /** Counted from 0 within the part. */
  readonly access: number;
  /** Counted from 0 within the run. */
  readonly instruction: number;
  readonly text: string;
  readonly isWrite: boolean;
  readonly address: string;
  readonly outcomes: Readonly<Record<string, 'hit' | 'miss'>>;
  readonly exception?: string;
  readonly phase?: Phase;
}

export interface AccessPicture extends AccessRow {
  readonly pc: string;
  readonly location?: Location;
  readonly segment?: string;
  readonly marks: readonly string[];
  readonly physical?: string;
  readonly data?: string;
  readonly mask?: string;
  readonly memory: readonly { readonly isWrite: boolean; readonly address: string }[];
  /** In the order in which they were reached. */
  readonly sets: readonly SetPicture[];
}

export interface RunOverview {
  readonly accesses: number;
  readonly part: number;
  readonly partInstructions: number;
  /** Whether the run goes on after this part. */
  readonly hasMore: boolean;
  readonly hasPhases: boolean;
  /** `rates` cuts the accesses into equal stretches; one with no look-up has null. */
  readonly buffers: readonly (BufferOutline & BufferCounts & { readonly rates: readonly (number | null)[] })[];
}

/** An access; the last one at or before an instruction; or the first one from a label on. */
export type RunPlace = { readonly access: number } | { readonly instruction: number } | { readonly label: string };

interface Entry {
  readonly step: Step;
  readonly instruction: number;
  readonly access: StepAccess;
}

function outcomesOf({ buffers }: StepAccess): AccessRow['outcomes'] {
  return Object.fromEntries(
    buffers.toReversed().flatMap(({ kind, buffer }) => (kind === 'hit' || kind === 'miss' ? [[buffer, kind]] : [])),
  );
}

export class InspectedRun {
  readonly overview: RunOverview;
  readonly #machine: Machine;
  readonly #program: Program;
  readonly #start: Snapshot;
  readonly #entries: Entry[] = [];
  /** How many accesses came before each label was first reached. */
  readonly #arrivals = new Map<bigint, number>();
  /** In falling order of addresses. */
  readonly #phases: { readonly address: bigint; readonly phase: Phase }[];

  constructor(specification: Specification, program: Program, options: ModelOptions, limit: number, part = 0) {
    const machine = (this.#machine = new Machine(specification, options));
    const symbols = [...(program.symbols ?? [])];
    const phases = symbols.flatMap(([name, address]) => {
      const phase = PHASES.find(([pattern]) => pattern.test(name))?.[1];
      return phase ? { address, phase } : [];
    });
    this.#phases = phases.some(({ phase }) => phase === 'stimulus')
      ? phases.sort((a, b) => Number(a.address - b.address)).reverse()
      : [];
    this.#program = program;
    machine.load(program);
    const isReached = machine.run(Math.min(limit, part * PART_INSTRUCTIONS), program.end).reason === 'limit';
    this.#start = machine.save();

    const labels = new Set(symbols.map(([, address]) => address));
    let instruction = machine.executed;
    const collector = new StepCollector((step) => {
      if (labels.delete(step.pc)) this.#arrivals.set(step.pc, this.#entries.length);
      for (const access of step.accesses) this.#entries.push({ step, instruction, access });
      instruction++;
    });
    machine.observe(collector.observe);
    const end = isReached && machine.run(Math.min(limit - machine.executed, PART_INSTRUCTIONS), program.end);
    collector.finish();
    machine.observe(undefined);
    this.overview = {
      accesses: this.#entries.length,
      part,
      partInstructions: PART_INSTRUCTIONS,
      hasMore: end && end.reason === 'limit' && machine.executed < limit,
      hasPhases: this.#phases.length > 0,
      buffers: this.#tally(specification),
    };
  }

  #tally({ buffers, mmu }: Specification): RunOverview['buffers'] {
    const entries = this.#entries;
    const events = Map.groupBy(
      entries.flatMap(({ access }, at) => access.buffers.map(({ buffer, kind }) => ({ buffer, kind, at }))),
      ({ buffer }) => buffer,
    );
    const length = Math.min(BUCKETS, Math.ceil(entries.length / LEAST_STRETCH));
    // The buffer that is asked first is declared last among those with the same address.
    const shown = buffers.filter(({ kind }) => kind === 'cache' || kind === 'register').reverse();
    shown.sort((a, b) => Number(b.addressType === mmu?.addressType) - Number(a.addressType === mmu?.addressType));
    return shown.map((buffer) => {
      const own = events.get(buffer.name) ?? [];
      const count = (wanted: string): number => own.filter(({ kind }) => kind === wanted).length;
      const stretches = Array.from({ length }, () => ({ hit: 0, miss: 0 }));
      for (const { kind, at } of own) {
        if (kind === 'hit' || kind === 'miss') stretches[Math.floor((at * length) / entries.length)][kind]++;
      }
      return {
        ...describeBuffer(buffer),
        hits: count('hit'),
        misses: count('miss'),
        evictions: count('evict'),
        writeBacks: count('write-back'),
        rates: stretches.map(({ hit, miss }) => (hit + miss > 0 ? hit / (hit + miss) : null)),
      };
    });
  }

  /** The number of an access, or undefined where the part has none, or never reaches the label. */
  find(place: RunPlace): number | undefined {
    const last = this.#entries.length - 1;
    let found: number | undefined;
    if ('access' in place) found = place.access;
    else if ('label' in place) found = this.#arrivals.get(this.#program.symbols?.get(place.label) ?? -1n);
    else found = this.#entries.findLastIndex(({ instruction }) => instruction <= place.instruction);
    return found === undefined || last < 0 ? undefined : Math.max(0, Math.min(found, last));
  }

  /** The nearest access after or before one that missed somewhere, evicted a line, failed or is a stimulus. */
  next(from: number, step: 1 | -1, wanted: 'miss' | 'evict' | 'exception' | 'stimulus'): number | undefined {
    for (let at = from + step; at >= 0 && at < this.#entries.length; at += step) {
      const { access, step: own } = this.#entries[at];
      const fits =
        wanted === 'stimulus'
          ? this.#phaseAt(own.pc) === wanted
          : wanted === 'exception'
            ? this.#row(at).exception !== undefined
            : access.buffers.some(({ kind }) => kind === wanted);
      if (fits) return at;
    }
    return undefined;
  }

  #phaseAt(pc: bigint): Phase | undefined {
    return this.#phases.find(({ address }) => address <= pc)?.phase;
  }

  #row(at: number): AccessRow {
    const { step, instruction, access } = this.#entries[at];
    return {
      access: at,
      instruction,
      text: step.text ?? '',
      isWrite: access.isWrite,
      address: hex(access.address),
      outcomes: outcomesOf(access),
      exception: access.data === undefined ? step.exception : undefined,
      phase: this.#phaseAt(step.pc),
    };
  }

  rows(first: number, count: number): AccessRow[] {
    return this.#entries.slice(first, first + count).map((_, index) => this.#row(first + index));
  }

  /** The sets that an access reaches, as they are when it begins and when it ends. */
  #sets({ step, instruction, access }: Entry): SetPicture[] {
    const machine = this.#machine;
    const reached = [...Map.groupBy(access.buffers, ({ buffer, set }) => `${set} ${buffer}`).values()];
    const look = (): ReturnType<Machine['lines']>[] => reached.map(([{ buffer, set }]) => machine.lines(buffer, set));
    machine.restore(this.#start);
    machine.run(instruction - machine.executed, this.#program.end);
    let before = look();
    let after: typeof before | undefined;
    const position = step.accesses.indexOf(access);
    const open: number[] = [];
    let begun = 0;
    machine.observe(({ kind }) => {
      if (kind === 'access' && open.push(begun++) && open.at(-1) === position) before = look();
      if (kind === 'accessed' && open.pop() === position) after = look();
    });
    machine.run(1, this.#program.end);
    machine.observe(undefined);
    const ended = after ?? look();
    const bufferOf = ([first]: BufferEvent[]): Specification['buffers'][number] =>
      machine.specification.buffers.find(({ name }) => name === first.buffer)!;
    return reached.map((events, index) => pictureOfSet(bufferOf(events), events, before[index], ended[index]));
  }

  picture(at: number): AccessPicture | undefined {
    const entry = this.#entries.at(at);
    if (!entry) return undefined;
    const { step, access } = entry;
    const span = sourceAt(this.#program, step.pc);
    const shown = (value?: bigint): string | undefined => (value === undefined ? undefined : hex(value));
    return {
      ...this.#row(at),
      pc: hex(step.pc),
      location: span && locate(span),
      segment: access.segment,
      marks: access.marks,
      physical: shown(access.physical),
      data: shown(access.data),
      mask: shown(access.mask),
      memory: access.memory.map(({ isWrite, address }) => ({ isWrite, address: hex(address) })),
      sets: this.#sets(entry),
    };
  }
}
