/** A waveform file for other tools. */
import { accessSync, closeSync, constants, openSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { createVcdWriter } from '../../engine/trace/vcd-writer.ts';
import type { TraceWriter } from '../../engine/trace/writer.ts';
import { attempt, Refusal } from '../refusal.ts';
import { writeFully } from './disk.ts';
import type { Workspace } from './workspace.ts';

export interface WaveFile {
  readonly writer: TraceWriter;
  close(): void;
}

/** The file is created at the first write, so that a rejected design leaves the last good waveforms alone. */
export function createWaveFile(workspace: Workspace, name: string): WaveFile {
  if (extname(name).toLowerCase() !== '.vcd') {
    throw new Refusal('usage', `--wave needs a file that ends in .vcd, not "${name}"`);
  }
  const path = workspace.resolve(name);
  attempt(`write ${name}`, () => accessSync(dirname(path), constants.W_OK));
  let descriptor: number | undefined;

  function write(bytes: Uint8Array): void {
    attempt(`write ${name}`, () => writeFully((descriptor ??= openSync(path, 'w')), bytes));
  }

  return {
    writer: createVcdWriter((text) => write(Buffer.from(text))),
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
    },
  };
}
