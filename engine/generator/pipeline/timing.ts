/** The timing model: instructions enter in order, each unit holds one, and those in different sub-units may overtake. */
import type { PipelineCell, PipelineTable } from '../../core/pipeline-table.ts';
import type { Leg, Route } from './description.ts';

export interface Timed {
  readonly text: string;
  readonly route: Route;
  /** Registers, by any names that tell them apart. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** For a branch: its delay slots, and whether what is fetched after them is wrong. */
  readonly branch?: { readonly slots: number; readonly redirects: boolean };
  /** For one that raises an exception: the names by which a unit may throw it. */
  readonly raises?: readonly string[];
}

export interface Hazard {
  readonly kind: 'RAW' | 'WAR' | 'WAW' | 'structural' | 'control' | 'exceptions' | 'flush';
  /** By their places among the instructions. A control hazard has only a branch, as both. */
  readonly first: number;
  readonly second: number;
  /** The register or the unit. */
  readonly subject: string;
  readonly text: string;
}

interface Flight {
  /** Absent for an instruction on a path that is not taken. */
  readonly number?: number;
  readonly item: Timed;
  leg: number;
  /** Cycles of work that are left in the unit. */
  left: number;
  cause?: string;
  hazard?: string;
}

const legOf = ({ item, leg }: Flight): Leg => item.route.legs[leg];

class Clock {
  readonly hazards: Hazard[] = [];
  readonly cells: { leg: Leg; cycle: number; cell: PipelineCell }[] = [];
  cycle = 0;
  readonly #items: readonly Timed[];
  readonly #delay: 'least' | 'most';
  readonly #stray: Timed;
  #flights: Flight[] = [];
  #next = 0;

  constructor(items: readonly Timed[], delay: 'least' | 'most', strayRoute: Route) {
    this.#items = items;
    this.#delay = delay;
    this.#stray = { text: 'an instruction on the path not taken', route: strayRoute, reads: [], writes: [] };
    while (this.#next < items.length || this.#flights.length > 0) this.#tick();
  }

  #note(kind: Hazard['kind'], older: Flight, younger: Flight, subject: string): void {
    const [first, second] = [older.number, younger.number];
    if (first === undefined || second === undefined) return;
    const same = (each: Hazard): boolean =>
      each.kind === kind && each.first === first && each.second === second && each.subject === subject;
    if (this.hazards.some(same)) return;
    const between = first === second ? older.item.text : `${older.item.text} and ${younger.item.text}`;
    const text = `${kind === 'exceptions' ? 'simultaneous exceptions' : `${kind} hazard`} ${kind.startsWith('W') || kind === 'RAW' ? 'on' : 'in'} ${subject}: ${between}`;
    this.hazards.push({ kind, first, second, subject, text });
    younger.hazard = younger.hazard ? `${younger.hazard}; ${text}` : text;
  }

  /** Whether it has yet to leave a stage. Older instructions have moved by the time that younger ones ask. */
  #isBefore(flight: Flight, point: keyof Route['points']): boolean {
    return legOf(flight).stage <= flight.item.route.points[point];
  }

  #lacksResult(flight: Flight): boolean {
    const { legs, points } = flight.item.route;
    const isLastLeg = legs[flight.leg + 1]?.stage !== legOf(flight).stage;
    return this.#isBefore(flight, 'RESULT') && !(legOf(flight).stage === points.RESULT && isLastLeg && flight.cause);
  }

  #noteData(flight: Flight, older: readonly Flight[]): void {
    const { reads, writes } = flight.item;
    for (const register of new Set([...reads, ...writes])) {
      const writer = older.findLast(({ item }) => item.writes.includes(register));
      if (writer && this.#isBefore(writer, 'WRITE')) {
        if (reads.includes(register)) this.#note('RAW', writer, flight, register);
        if (writes.includes(register)) this.#note('WAW', writer, flight, register);
      }
      for (const reader of writes.includes(register) ? older : [])
        if (reader.item.reads.includes(register)) this.#note('WAR', reader, flight, register);
    }
  }

  /** Why it cannot enter a unit now. */
  #obstacle(flight: Flight, next: Leg, older: readonly Flight[]): string | undefined {
    const { reads, writes, route } = flight.item;
    // A younger one that only waits in a unit gives way, so that stages which share a unit cannot lock up.
    const holder = this.#flights.find(
      (other) => legOf(other).unit === next.unit && (other.left > 0 || older.includes(other)),
    );
    if (holder && !holder.cause && holder.left > 0 && older.includes(holder))
      this.#note('structural', holder, flight, next.unit);
    if (holder) return `${next.unit} is busy with ${holder.item.text}`;
    if (flight.leg >= 0 && next.stage === legOf(flight).stage) return undefined;
    for (const other of older) {
      const awaited =
        next.stage === route.points.USE &&
        this.#lacksResult(other) &&
        reads.find((each) => other.item.writes.includes(each));
      if (awaited) return `waits for ${awaited} from ${other.item.text}`;
      const shared =
        next.stage === route.points.USE &&
        this.#isBefore(other, 'USE') &&
        writes.find((each) => other.item.writes.includes(each));
      if (shared) return `must not overtake ${other.item.text}, which writes ${shared} too`;
    }
    return undefined;
  }

  /** Returns whether it moved. */
  #advance(flight: Flight, older: readonly Flight[]): boolean {
    const { legs, points } = flight.item.route;
    const next = legs[flight.leg + 1];
    if (!next) {
      this.#flights = this.#flights.filter((other) => other !== flight);
      return true;
    }
    flight.cause = this.#obstacle(flight, next, older);
    if (flight.cause) return false;
    if (next.stage === points.READ && legs[flight.leg]?.stage !== points.READ) this.#noteData(flight, older);
    flight.leg++;
    flight.left = next[this.#delay];
    return true;
  }

  #fetch(): void {
    const open = this.#flights.filter((flight) => flight.item.branch && this.#isBefore(flight, 'BRANCH'));
    const isAstray = open.some(
      ({ item, number }) => item.branch!.redirects && this.#next > number! + item.branch!.slots,
    );
    if (!isAstray && this.#next === this.#items.length) return;
    const flight: Flight = isAstray
      ? { item: this.#stray, leg: -1, left: 0 }
      : { number: this.#next, item: this.#items[this.#next], leg: -1, left: 0 };
    if (!this.#advance(flight, this.#flights)) return;
    for (const branch of open) this.#note('control', branch, branch, legOf(flight).unit);
    this.#flights.push(flight);
    if (!isAstray) this.#next++;
  }

  #throwingLeg({ route: { legs, points }, raises }: Timed): number {
    if (!raises) return -1;
    const named = legs.findIndex(({ throws }) => throws.some((name) => raises.includes(name)));
    return named >= 0 ? named : legs.findLastIndex(({ stage }) => stage <= points.USE);
  }

  /** The instructions that are thrown away at the end of this cycle, and why. */
  #flushed(): Map<Flight, string> {
    const flushed = new Map<Flight, string>();
    const throwing = this.#flights.filter((flight) => flight.leg === this.#throwingLeg(flight.item) && flight.left > 0);
    for (const [position, older] of throwing.entries())
      for (const younger of throwing.slice(position + 1))
        this.#note('exceptions', older, younger, `${legOf(older).unit} and ${legOf(younger).unit}`);
    const raiser = this.#flights.find(({ item }) => item.raises);
    const thrownAt = raiser ? this.#throwingLeg(raiser.item) : 0;
    if (raiser && (raiser.leg > thrownAt || (raiser.leg === thrownAt && raiser.left <= 1))) {
      for (const flight of this.#flights.slice(this.#flights.indexOf(raiser)))
        flushed.set(flight, `${raiser.item.text} raises ${raiser.item.raises!.at(-1)}`);
      for (const flight of flushed.keys())
        if (flight !== raiser) this.#note('flush', raiser, flight, legOf(flight).unit);
      this.#next = raiser.number! + 1;
    }
    const isDecided = (flight: Flight): boolean => {
      const { legs, points } = flight.item.route;
      return flight.leg === legs.findLastIndex(({ stage }) => stage === points.BRANCH) && flight.left <= 1;
    };
    const branch = this.#flights.findLast(({ item }) => item.branch?.redirects);
    for (const flight of this.#flights)
      if (flight.number === undefined && (!branch || isDecided(branch)))
        flushed.set(flight, `${branch?.item.text ?? 'the branch'} goes elsewhere`);
    return flushed;
  }

  #tick(): void {
    for (const flight of this.#flights)
      if (flight.left === 0) this.#advance(flight, this.#flights.slice(0, this.#flights.indexOf(flight)));
    this.#fetch();
    const flushed = this.#flushed();
    for (const flight of this.#flights) {
      const { number, item, hazard } = flight;
      const cause = flushed.get(flight) ?? flight.cause;
      const state = flushed.has(flight) ? 'flushed' : cause ? 'stalled' : 'moving';
      const label = number === undefined ? '?' : item.text.split(' ')[0];
      const cell = { state, item: number, label, title: item.text, cause, hazard } as const;
      this.cells.push({ leg: legOf(flight), cycle: this.cycle, cell });
      flight.hazard = undefined;
      flight.left = Math.max(0, flight.left - 1);
    }
    this.#flights = this.#flights.filter((flight) => !flushed.has(flight));
    this.cycle++;
  }
}

/** `delay` picks an end of each range. `strayRoute` is that of instructions which are fetched in vain. */
export function time(
  items: readonly Timed[],
  delay: 'least' | 'most',
  strayRoute: Route,
): { hazards: Hazard[]; table(): PipelineTable } {
  const { hazards, cells } = new Clock(items, delay, strayRoute);
  const cycleCount = (cells.at(-1)?.cycle ?? -1) + 1;
  function table(): PipelineTable {
    const byUnit = Map.groupBy(
      cells.toSorted((a, b) => a.leg.stage - b.leg.stage),
      ({ leg }) => leg.unit,
    );
    const rows = [...byUnit].map(([stage, own]) => {
      const row: PipelineCell[] = Array.from({ length: cycleCount }, () => ({ state: 'empty' }));
      for (const { cycle, cell } of own) row[cycle] = cell;
      return { pipeline: 'pipeline', stage, cells: row };
    });
    return { cycleCount, rowCount: rows.length, firstCycle: 0, firstRow: 0, rows };
  }
  return { hazards, table };
}
