/** The design units of the user's libraries, and which one a name means when several bear it. */
import type { ParsedFile } from '../syntax/parser.ts';
import type * as Syntax from '../syntax/tree.ts';
import type { Declared } from './symbols.ts';

export interface UnitRecord {
  readonly library: string;
  readonly name: string;
  readonly syntax: Syntax.DesignUnit;
  /** Its place among all units, in the order given. */
  readonly order: number;
  state: 'waiting' | 'underway' | 'done';
  /** What its name denotes, for a primary unit. It may be set while the unit is still underway. */
  result?: Declared;
}

export function isPrimary({ syntax: { unit } }: UnitRecord): boolean {
  return unit.kind !== 'architecture' && unit.kind !== 'package-body';
}

/** Whether `needed` comes only after `record` in the same file, which a strict standard forbids. */
export function comesTooLate(needed: UnitRecord | undefined, record: UnitRecord): boolean {
  return (
    needed !== undefined &&
    needed.order > record.order &&
    needed.syntax.unit.span.source === record.syntax.unit.span.source
  );
}

function append(index: Map<string, UnitRecord[]>, key: string, record: UnitRecord): void {
  const records = index.get(key);
  if (records) records.push(record);
  else index.set(key, [record]);
}

export class LibraryUnits {
  readonly records: UnitRecord[] = [];
  readonly libraries = new Set<string>();
  private readonly primary = new Map<string, UnitRecord[]>();
  /** By the name of their entity. */
  private readonly architectures = new Map<string, UnitRecord[]>();
  /** Units with syntax errors. */
  private readonly damagedPrimary = new Set<string>();
  private readonly damagedSecondary = new Set<string>();

  add(library: string, { units, damaged }: ParsedFile): UnitRecord[] {
    this.libraries.add(library);
    for (const { name, isPrimary } of damaged) {
      if (isPrimary) this.damagedPrimary.add(`${library}.${name}`);
      else this.damagedSecondary.add(name);
    }
    return units.map((syntax) => {
      const { unit } = syntax;
      const record: UnitRecord = {
        library,
        name: unit.name.name,
        syntax,
        order: this.records.length,
        state: 'waiting',
      };
      this.records.push(record);
      if (isPrimary(record)) append(this.primary, `${library}.${record.name}`, record);
      if (unit.kind === 'architecture') {
        const entity = unit.entity.kind === 'selected' ? unit.entity.suffix : (unit.entity as Syntax.Name);
        append(this.architectures, `${library}.${entity.name}`, record);
      }
      return record;
    });
  }

  /** The latest unit of the name before `from` in its own file; failing that, the latest of all. */
  find(library: string, name: string, from?: UnitRecord): UnitRecord | undefined {
    const records = this.primary.get(`${library}.${name}`);
    if (!records || records.length === 1 || !from) return records?.at(-1);
    const { source } = from.syntax.unit.span;
    return (
      records.findLast((record) => record.syntax.unit.span.source === source && record.order < from.order) ??
      records.at(-1)
    );
  }

  isReplaced(record: UnitRecord): boolean {
    return this.find(record.library, record.name) !== record;
  }

  architecturesOf(entity: UnitRecord): UnitRecord[] {
    const { library, name } = entity;
    return (this.architectures.get(`${library}.${name}`) ?? []).filter(
      (record) => this.find(library, name, record) === entity,
    );
  }

  isDamagedPrimary(library: string, name: string): boolean {
    return this.damagedPrimary.has(`${library}.${name}`);
  }

  isDamagedSecondary(name: string): boolean {
    return this.damagedSecondary.has(name);
  }

  namesIn(library: string): string[] {
    return this.records.filter((record) => record.library === library && isPrimary(record)).map(({ name }) => name);
  }

  librariesHolding(name: string): string[] {
    return [
      ...new Set(
        this.records.filter((record) => record.name === name && isPrimary(record)).map(({ library }) => library),
      ),
    ];
  }
}
