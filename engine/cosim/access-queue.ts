/**
 * The stores of a core, or the events of one of its buffers, held against the model in order.
 *
 * A core reports them when they happen, so those of younger instructions may wait here while an older one retires.
 * Both sides are put into words, and the words are compared.
 */
import type { Step, StepAccess } from '../isa/index.ts';
import { EVENT_FIELDS, type Attachment } from './channels.ts';
import type { Divergence, Retirement } from './divergence.ts';
import type { Reference } from './reference.ts';
import { decimal, isSet, numberOf, type Observation } from './transcript.ts';

interface Reported {
  readonly text: string;
  readonly cycle: number;
  /** The first instruction to retire in that cycle or after it. */
  followedBy?: Retirement;
}

const sentence = (texts: readonly string[]): string => texts.join(', ') || 'nothing';

function eventText(kind: string, set: string | undefined, way: string | undefined): string {
  const place = [set && `set ${set}`, kind !== 'miss' && way && `way ${way}`].filter(Boolean);
  return place.length > 0 ? `${kind} (${place.join(', ')})` : kind;
}

function storeText(bytes: readonly [address: bigint, digits: string][]): string {
  const sorted = bytes.toSorted(([a], [b]) => Number(a - b));
  const gapBefore = (i: number): string => '-- '.repeat(i > 0 ? Number(sorted[i][0] - sorted[i - 1][0]) - 1 : 0);
  const text = sorted.map(([, digits], i) => gapBefore(i) + digits).join(' ');
  return sorted.length > 0 ? `${text} to 0x${sorted[0][0].toString(16)}` : 'no byte';
}

export class AccessQueue {
  private readonly reference: Reference;
  private readonly fields: readonly string[];
  /** Absent on the queue of stores. */
  private readonly buffer?: string;
  private readonly wordBytes: bigint;
  private readonly waiting: Reported[] = [];
  private previous?: { readonly retirement: Retirement; readonly expected: readonly string[] };

  constructor(reference: Reference, { wires, watched }: Attachment, channel: string) {
    this.reference = reference;
    this.fields = watched.get(channel) ?? [];
    this.wordBytes = BigInt((wires.get('store_data')?.width ?? 8) / 8);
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
    for (let i = this.waiting.length - 1; i >= 0 && !this.waiting[i].followedBy; i--)
      this.waiting[i].followedBy = retirement;
    if (step.accesses.length === 0) return undefined;
    const expected = this.buffer
      ? step.accesses.flatMap((access) => this.eventsOfModel(access))
      : this.storesOfModel(step);
    const wrong = expected.findIndex((text, i) => text !== this.waiting[i]?.text);
    if (wrong < 0) {
      this.waiting.splice(0, expected.length);
      this.previous = { retirement, expected };
      return undefined;
    }
    const surplus = wrong === 0 && this.previous ? this.surplusBefore(this.previous.retirement.cycle) : undefined;
    // An event that was left out was due with the one before it, or soon after.
    const isLeftOut = wrong > 0 && [undefined, expected[wrong + 1]].includes(this.waiting[wrong]?.text);
    const { cycle } = this.waiting[isLeftOut ? wrong - 1 : wrong] ?? retirement;
    const actual = this.waiting
      .filter((each, i) => i <= wrong || each.cycle < retirement.cycle)
      .map(({ text }) => text);
    return surplus ?? this.divergence({ ...retirement, cycle }, expected, actual);
  }

  /** What the core did beyond what the model does, if that was reported before a cycle. */
  surplusBefore(cycle: number): Divergence | undefined {
    const surplus = this.waiting.filter((each) => each.cycle < cycle);
    const retirement = surplus[0]?.followedBy;
    if (!retirement) return undefined;
    const expected = this.previous?.retirement === retirement ? this.previous.expected : [];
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

  /** Pairs of digits by address. */
  private bytesAt(address: bigint, digits: string, isWritten: (lane: number) => boolean): [bigint, string][] {
    const size = digits.length / 2;
    const start = address - (address % BigInt(size));
    const isBigEndian = this.reference.specification.board.byteOrder === 'big';
    return Array.from({ length: size }, (_, lane) => lane)
      .filter(isWritten)
      .map((lane) => [start + BigInt(isBigEndian ? size - 1 - lane : lane), digits.substr(2 * (size - 1 - lane), 2)]);
  }

  /** One store for each word of the core that the instruction writes, however the model divides its memory. */
  private storesOfModel({ accesses }: Step): string[] {
    const bytes = accesses.flatMap(({ isWrite, physical, data, mask = -1n }) => {
      if (!isWrite || physical === undefined || data === undefined) return [];
      const digits = data.toString(16).padStart(2 * this.reference.cellBytes, '0');
      return this.bytesAt(physical, digits, (lane) => ((mask >> BigInt(8 * lane)) & 0xffn) !== 0n);
    });
    return [...Map.groupBy(bytes, ([address]) => address / this.wordBytes).values()].map(storeText);
  }

  private storeOfCore({ address = '', data = '', mask }: Observation['fields']): string {
    const [place, lanes] = [numberOf(address), mask === undefined ? -1n : numberOf(mask)];
    if (place === undefined || lanes === undefined) return `0x${data} to 0x${address}, with metavalues`;
    return storeText(this.bytesAt(place, data, (lane) => ((lanes >> BigInt(lane)) & 1n) === 1n));
  }
}
