/**
 * The stores of a core, or the events of one of its buffers, held against the model in order.
 *
 * A core reports them when they happen, so those of younger instructions may wait here while an older one retires.
 * Both sides are put into words, and the words are compared.
 */
import type { Step, StepAccess } from '../isa/index.ts';
import { EVENT_FIELDS } from './channels.ts';
import type { Divergence, Retirement } from './divergence.ts';
import type { Reference } from './reference.ts';
import { decimal, isSet, numberOf, type Observation } from './transcript.ts';

interface Reported {
  readonly text: string;
  readonly cycle: number;
}

const sentence = (texts: readonly string[]): string => texts.join(', ') || 'nothing';

function eventText(kind: string, set: string | undefined, way: string | undefined): string {
  const place = [set && `set ${set}`, kind !== 'miss' && way && `way ${way}`].filter(Boolean);
  return place.length > 0 ? `${kind} (${place.join(', ')})` : kind;
}

export class AccessQueue {
  private readonly reference: Reference;
  private readonly fields: readonly string[];
  /** Absent on the queue of stores. */
  private readonly buffer?: string;
  private readonly waiting: Reported[] = [];
  private previous?: { readonly retirement: Retirement; readonly expected: readonly string[] };

  constructor(reference: Reference, channel: string, fields: readonly string[]) {
    this.reference = reference;
    this.fields = fields;
    this.buffer = reference.specification.buffers.find(({ name }) => name.toLowerCase() === channel)?.name;
  }

  add({ cycle, fields }: Observation): void {
    if (!this.buffer) return void this.waiting.push({ text: this.storeOfCore(fields), cycle });
    const { set, way } = fields;
    for (const kind of EVENT_FIELDS.filter((each) => isSet(fields[each]))) {
      const text = eventText(kind.replace('_', '-'), set && decimal(set), way && decimal(way));
      this.waiting.push({ text, cycle });
    }
  }

  compare(step: Step, retirement: Retirement): Divergence | undefined {
    const expected = step.accesses.flatMap((access) =>
      this.buffer ? this.eventsOfModel(access) : this.storeOfModel(access),
    );
    const wrong = expected.findIndex((text, i) => text !== this.waiting[i]?.text);
    if (wrong < 0) {
      this.waiting.splice(0, expected.length);
      this.previous = { retirement, expected };
      return undefined;
    }
    const surplus = wrong === 0 && this.previous ? this.surplusBefore(this.previous.retirement.cycle) : undefined;
    const cycle = (this.waiting[wrong] ?? this.waiting[wrong - 1] ?? retirement).cycle;
    const actual = this.waiting
      .filter((each, i) => i <= wrong || each.cycle < retirement.cycle)
      .map(({ text }) => text);
    return surplus ?? this.divergence({ ...retirement, cycle }, expected, actual);
  }

  /** What the last access did beyond what the model does, if that was reported before a cycle. */
  surplusBefore(cycle: number): Divergence | undefined {
    const surplus = this.waiting.filter((each) => each.cycle < cycle);
    if (!this.previous || surplus.length === 0) return undefined;
    const { retirement, expected } = this.previous;
    const actual = [...expected, ...surplus.map(({ text }) => text)];
    return this.divergence({ ...retirement, cycle: surplus[0].cycle }, expected, actual);
  }

  private divergence(retirement: Retirement, expected: readonly string[], actual: readonly string[]): Divergence {
    return { ...retirement, subject: this.buffer ?? 'store', expected: sentence(expected), actual: sentence(actual) };
  }

  private eventsOfModel({ buffers }: StepAccess): string[] {
    const given = (field: string, value: number): string | undefined =>
      this.fields.includes(field) ? String(value) : undefined;
    return buffers
      .filter(({ buffer, kind }) => buffer === this.buffer && this.fields.includes(kind.replace('-', '_')))
      .map(({ kind, set, way }) => eventText(kind, given('set', set), given('way', way)));
  }

  /** `bytes` begin with the least significant, and are undefined where nothing is written. */
  private storeText(address: bigint, bytes: (string | undefined)[]): string {
    if (this.reference.specification.board.byteOrder === 'big') bytes.reverse();
    const first = Math.max(
      0,
      bytes.findIndex((byte) => byte !== undefined),
    );
    const written = bytes.slice(first, bytes.findLastIndex((byte) => byte !== undefined) + 1);
    const start = address - (address % BigInt(bytes.length)) + BigInt(first);
    return `${written.map((byte) => byte ?? '--').join(' ')} to 0x${start.toString(16)}`;
  }

  private storeOfModel({ isWrite, physical, data, mask = -1n }: StepAccess): string[] {
    if (!isWrite || physical === undefined || data === undefined) return [];
    const bytes = Array.from({ length: this.reference.cellBytes }, (_, i) => {
      const shift = BigInt(8 * i);
      return (mask >> shift) & 0xffn ? ((data >> shift) & 0xffn).toString(16).padStart(2, '0') : undefined;
    });
    return [this.storeText(physical, bytes)];
  }

  private storeOfCore({ address = '', data = '', mask }: Observation['fields']): string {
    const [place, lanes] = [numberOf(address), mask === undefined ? -1n : numberOf(mask)];
    if (place === undefined || lanes === undefined) return `0x${data} to 0x${address}, with metavalues`;
    const size = data.length / 2;
    const bytes = Array.from({ length: size }, (_, i) =>
      (lanes >> BigInt(i)) & 1n ? data.slice(2 * (size - 1 - i), 2 * (size - i)) : undefined,
    );
    return this.storeText(place, bytes);
  }
}
