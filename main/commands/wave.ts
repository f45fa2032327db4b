import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import * as zlib from 'node:zlib';
import { hasErrors, type Diagnostic } from '../../engine/core/diagnostic.ts';
import { formatTime } from '../../engine/core/time.ts';
import { readFst } from '../../engine/trace/fst-reader.ts';
import { walkItems } from '../../engine/trace/hierarchy.ts';
import { teeWriters } from '../../engine/trace/tee.ts';
import { readVcd } from '../../engine/trace/vcd-reader.ts';
import type { TraceScope, TraceValue, TraceWriter } from '../../engine/trace/writer.ts';
import { readAt } from '../files/disk.ts';
import { createWaveFile, requireWaveFormat } from '../files/wave-file.ts';
import type { Workspace } from '../files/workspace.ts';
import { attempt, Refusal } from '../refusal.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { WAVE_OPTIONS } from './table.ts';
import { counted } from './wording.ts';

class Tally implements TraceWriter {
  signals = 0;
  changes = 0;
  time: number | bigint = 0;

  declare(roots: readonly TraceScope[]): void {
    for (const [, item] of walkItems(roots)) if (item.kind === 'variable') this.signals++;
  }

  advance(time: number | bigint): void {
    this.time = time;
  }

  change(_channel: number, _value: TraceValue): void {
    this.changes++;
  }

  finish(endTime: number | bigint): void {
    this.time = endTime;
  }
}

function readWaves(workspace: Workspace, path: string, writer: TraceWriter, goOn: () => boolean): Diagnostic[] {
  const format = requireWaveFormat(path);
  const descriptor = attempt(`read ${path}`, () => openSync(workspace.resolve(path), 'r'));
  try {
    const read = (offset: number, length: number): Uint8Array =>
      attempt(`read ${path}`, () => readAt(descriptor, offset, length));
    const file = { path, size: fstatSync(descriptor).size, read, progress: goOn };
    return format === 'fst' ? readFst(file, writer, zlib) : readVcd(file, writer);
  } finally {
    closeSync(descriptor);
  }
}

function isSameFile(workspace: Workspace, ...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) =>
    attempt(`open ${path}`, () => statSync(workspace.resolve(path), { bigint: true, throwIfNoEntry: false })),
  );
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

export async function wave(invocation: Invocation<typeof WAVE_OPTIONS>, context: CommandContext): Promise<Outcome> {
  const [path] = invocation.operands;
  const { output } = invocation.options;
  const { workspace, observer } = context;
  if (output && isSameFile(workspace, path, output)) throw new Refusal('usage', `${output} is the file being read`);
  const copy = output ? createWaveFile(workspace, output) : undefined;
  const tally = new Tally();
  let stopped = false;
  try {
    const writer = teeWriters(tally, teeWriters(observer?.trace, copy?.writer))!;
    const diagnostics = readWaves(
      workspace,
      path,
      writer,
      () => !(stopped = observer?.progress(BigInt(tally.time)) === false),
    );
    const { signals, changes, time } = tally;
    const content = `${counted(signals, 'signal')}, ${counted(changes, 'change')}, up to ${formatTime(time)}`;
    const failed = hasErrors(diagnostics);
    return {
      status: failed ? EXIT.badInput : stopped ? EXIT.failed : EXIT.success,
      summary:
        failed && signals === 0
          ? `${path} was not read.`
          : `Read ${failed || stopped ? 'a part of ' : ''}${path}: ${content}.`,
      diagnostics,
      details: { signals, changes, time: String(time) },
    };
  } finally {
    copy?.close();
  }
}
