/** Random histories for the tests of VCD and FST, and a form in which any two can be compared. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { readFst } from '../../../engine/trace/fst-reader.ts';
import { createFstWriter } from '../../../engine/trace/fst-writer.ts';
import { channelTypes, walkItems } from '../../../engine/trace/hierarchy.ts';
import { formatValue, vectorWidth } from '../../../engine/trace/values.ts';
import { readVcd } from '../../../engine/trace/vcd-reader.ts';
import { createVcdWriter } from '../../../engine/trace/vcd-writer.ts';
import type { TraceScope, TraceType, TraceValue, TraceVariable, TraceWriter } from '../../../engine/trace/writer.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { memoryStorage } from '../../support/memory-trace.ts';

export type History = (writer: TraceWriter) => void;

/** Keeps each variable's changes as `time=value`, by its path. */
export class Recorder implements TraceWriter {
  roots: readonly TraceScope[] = [];
  end: string | undefined;
  private types: TraceType[] = [];
  private readonly byChannel: string[][] = [];
  private now: number | bigint = 0;

  declare(roots: readonly TraceScope[]) {
    this.roots = roots;
    this.types = channelTypes(roots);
  }

  advance(time: number | bigint) {
    this.now = time;
  }

  change(channel: number, value: TraceValue) {
    const type = this.types[channel];
    const text = type.kind === 'integer' ? value : formatValue(type, value as number | string, 'binary');
    (this.byChannel[channel] ??= []).push(`${this.now}=${text}`);
  }

  finish(endTime: number | bigint) {
    this.end = `${endTime}`;
  }

  get changes(): Record<string, string[]> {
    const variables = [...walkItems(this.roots)].flatMap(([path, item]) =>
      item.kind === 'variable' ? [[path.join('.'), this.byChannel[item.channel]]] : [],
    );
    return Object.fromEntries(variables);
  }
}

export function recorded(history: History) {
  const recorder = new Recorder();
  history(recorder);
  return { changes: recorder.changes, end: recorder.end };
}

export function readDump(path: string, contents: string | Uint8Array) {
  const bytes = Buffer.from(contents);
  const file = { path, size: bytes.length, read: (at: number, length: number) => bytes.subarray(at, at + length) };
  const recorder = new Recorder();
  const diagnostics = path.endsWith('.fst') ? readFst(file, recorder, zlib) : readVcd(file, recorder);
  return { diagnostics, roots: recorder.roots, changes: recorder.changes, end: recorder.end };
}

export function asVcd(history: History): string {
  const pieces: Uint8Array[] = [];
  history(createVcdWriter((bytes) => pieces.push(bytes)));
  return Buffer.concat(pieces).toString();
}

export function asFst(history: History, blockBytes?: number): Uint8Array {
  const storage = memoryStorage();
  history(createFstWriter(storage.write, zlib, blockBytes));
  return storage.bytes();
}

export function converted(tool: 'vcd2fst' | 'fst2vcd', contents: string | Uint8Array, options: string[] = []) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in'), contents);
  execFileSync(tool, [...options, 'in', ...(tool === 'fst2vcd' ? ['-o', 'out'] : ['out'])], { cwd });
  return readFileSync(join(cwd, 'out'));
}

const vector = (left: number, right: number, signed = false): TraceType => ({ kind: 'vector', left, right, signed });

const TYPES: readonly TraceType[] = [
  { kind: 'logic' },
  { kind: 'integer', bits: 32 },
  { kind: 'integer', bits: 64 },
  { kind: 'real' },
  { kind: 'enumeration', literals: ['idle', "' '", '\\two words\\'] },
  { kind: 'text' },
  vector(0, 0),
  vector(7, 0, true),
  vector(3, -4),
  vector(1, 13),
  vector(31, 0),
  vector(32, 0),
  vector(299, 0),
];

function randomValue(random: Seeded, type: TraceType): TraceValue {
  switch (type.kind) {
    case 'logic':
      return random.below(9);
    case 'integer':
      return type.bits === 32 ? random.below(2 ** 32) | 0 : BigInt(random.below(2 ** 32) | 0) * 0x7fffffffn;
    case 'real':
      return random.between(-1000, 1000) / 64;
    case 'enumeration':
      return random.below(type.literals.length);
    case 'text':
      return random.text(random.between(1, 8), 'ab $\\"\t');
    case 'vector': {
      const bits = random.text(vectorWidth(type), random.pick(['01', '01', '0001', 'UX01ZWLH-', 'Z0']));
      return bits.length <= 32 && /^[01]+$/.test(bits) ? parseInt(bits, 2) : bits;
    }
  }
}

/** Every type, shared channels, channels out of order, long quiet stretches and times beyond 2 ** 53. */
export function randomHistory(seed: number, channelCount = 120, instants = 300): History {
  const types = times(channelCount, (channel) => TYPES[channel % TYPES.length]);
  const variables = types.map((type, channel): TraceVariable => ({
    kind: 'variable',
    name: `s${channel}`,
    type,
    channel,
  }));
  const ports = variables.slice(0, 9).map((variable): TraceVariable => ({ ...variable, direction: 'in' }));
  const children: TraceScope['children'] = [
    ...variables.slice(5).toReversed(),
    { kind: 'record', name: 'pair', children: variables.slice(0, 5) },
    { kind: 'instance', name: 'unit(1)', children: ports },
  ];
  return (writer) => {
    const random = new Seeded(seed);
    const values: TraceValue[] = [];
    let time = 0n;
    writer.declare([{ kind: 'instance', name: 'top', children }]);
    for (let instant = 0; instant < instants; instant++) {
      writer.advance(time <= Number.MAX_SAFE_INTEGER ? Number(time) : time);
      types.forEach((type, channel) => {
        if (instant > 0 && !random.oneIn(1 + (channel % 7) ** 3)) return;
        const value = randomValue(random, type);
        if (value !== values[channel]) writer.change(channel, (values[channel] = value));
      });
      time += instant === instants - 20 ? 2n ** 60n + 1n : BigInt(random.between(1, 5_000_000));
    }
    writer.finish(time);
  };
}
