/**
 * Keeps the analysed statements of processes and subprograms between runs. They are most of the work of analysis.
 *
 * There is an entry for each file, found by its content. A body in it is used again while the files that its unit
 * depends on are unchanged too. Declarations are always analysed anew, and a body finds them again by name.
 */
import type { SourceText } from '../../../core/source.ts';
import type { UnitRecord } from '../library-units.ts';
import type { Coded } from './coding.ts';

/** Where entries are kept. One that is lost or damaged must read as absent. */
export interface AnalysisStore {
  /** A short digest that also tells this build of Verstak from others. */
  hash(text: string): string;
  read(key: string): string | undefined;
  write(key: string, content: string): void;
}

interface Entry {
  readonly key: string;
  /** By where they begin in the file. */
  readonly bodies: Record<number, (Coded & { readonly dependencies: string }) | undefined>;
  isChanged: boolean;
}

const sourceOf = (record: UnitRecord): SourceText => record.syntax.unit.span.source;

export class BodyCache {
  private readonly store: AnalysisStore;
  private readonly settings: string;
  private readonly keys = new Map<UnitRecord, string>();
  private readonly digests = new Map<SourceText, string>();
  private readonly entries = new Map<string, Entry>();
  private readonly needs = new Map<UnitRecord, Set<UnitRecord>>();
  private readonly fingerprints = new Map<UnitRecord, string>();

  /** `settings` stands for all that bears on analysis besides the sources. */
  constructor(store: AnalysisStore, settings: string) {
    this.store = store;
    this.settings = settings;
  }

  noteDependency(from: UnitRecord, needed: UnitRecord): void {
    const needs = this.needs.get(from) ?? new Set();
    if (!needs.has(needed)) this.fingerprints.delete(from);
    this.needs.set(from, needs.add(needed));
  }

  find(record: UnitRecord, start: number): Coded | undefined {
    const body = this.entryOf(record).bodies[start];
    return body?.dependencies === this.fingerprintOf(record) ? body : undefined;
  }

  keep(record: UnitRecord, start: number, body: Coded): void {
    const entry = this.entryOf(record);
    entry.bodies[start] = { ...body, dependencies: this.fingerprintOf(record) };
    entry.isChanged = true;
  }

  save(): void {
    for (const { key, bodies, isChanged } of this.entries.values()) {
      if (isChanged) this.store.write(key, JSON.stringify(bodies));
    }
  }

  private keyOf(record: UnitRecord): string {
    const source = sourceOf(record);
    if (!this.digests.has(source)) this.digests.set(source, this.store.hash(source.text));
    if (!this.keys.has(record)) {
      this.keys.set(record, this.store.hash(JSON.stringify([this.settings, record.library, this.digests.get(source)])));
    }
    return this.keys.get(record) as string;
  }

  private entryOf(record: UnitRecord): Entry {
    const key = this.keyOf(record);
    if (!this.entries.has(key)) {
      this.entries.set(key, { key, bodies: JSON.parse(this.store.read(key) ?? '{}'), isChanged: false });
    }
    return this.entries.get(key) as Entry;
  }

  /** Of the units that this one has named so far, and those that they name. */
  private fingerprintOf(record: UnitRecord): string {
    if (!this.fingerprints.has(record)) {
      const reached = new Set([record]);
      for (const unit of reached) for (const needed of this.needs.get(unit) ?? []) reached.add(needed);
      const units = [...reached].map((unit) => `${this.keyOf(unit)} ${unit.syntax.unit.span.start}`);
      this.fingerprints.set(record, this.store.hash(units.join()));
    }
    return this.fingerprints.get(record) as string;
  }
}
