/** A waveform file for other tools. */
import { accessSync, closeSync, constants, openSync } from 'node:fs';
import { dirname } from 'node:path';
import * as zlib from 'node:zlib';
import { createFstWriter } from '../../engine/trace/fst-writer.ts';
import { createLendingVcdWriter } from '../../engine/trace/vcd-writer.ts';
import type { TraceWriter } from '../../engine/trace/writer.ts';
import { waveFormatOf, type WaveFormat } from '../project/languages.ts';
import { attempt, Refusal } from '../refusal.ts';
import { writeFully } from './disk.ts';
import type { Workspace } from './workspace.ts';

export interface WaveFile {
  readonly writer: TraceWriter;
  close(): void;
}

export function requireWaveFormat(name: string): WaveFormat {
  const format = waveFormatOf(name);
  if (!format) throw new Refusal('usage', `a waveform file ends in .vcd or .fst, and "${name}" does not`);
  return format;
}

/** The file is created at the first write, so that a rejected design leaves the last good waveforms alone. */
export function createWaveFile(workspace: Workspace, name: string): WaveFile {
  const format = requireWaveFormat(name);
  const path = workspace.resolve(name);
  attempt(`write ${name}`, () => accessSync(dirname(path), constants.W_OK));
  let descriptor: number | undefined;

  function write(bytes: Uint8Array, offset?: number): void {
    attempt(`write ${name}`, () => writeFully((descriptor ??= openSync(path, 'w')), bytes, offset));
  }

  return {
    writer:
      format === 'fst' ? createFstWriter((offset, bytes) => write(bytes, offset), zlib) : createLendingVcdWriter(write),
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
    },
  };
}
