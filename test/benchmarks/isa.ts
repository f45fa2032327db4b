/** The speed of the MIPS64 model beside QEMU, on one executable, and the time of `check`. Needs `npm run build`. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gnuElf, qemuOutput } from '../support/mips.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 20);
const REPEATS = 3;
const root = join(import.meta.dirname, '..', '..');
const workload = readFileSync(join(import.meta.dirname, 'isa-workload.s'), 'utf8');

function verstak(...args: string[]) {
  return JSON.parse(
    execFileSync(process.execPath, [join(root, 'bin/verstak.cjs'), ...args, '--json'], { encoding: 'utf8' }),
  );
}

/** The least wall-clock time of whole processes, start included. */
function timed<Result>(work: () => Result) {
  const runs = Array.from({ length: REPEATS }, () => {
    const start = performance.now();
    return { result: work(), seconds: (performance.now() - start) / 1000 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

const folder = mkdtempSync(join(tmpdir(), 'verstak-bench-'));
try {
  const elf = gnuElf(`.equ ROUNDS, ${ROUNDS}\n${workload}`);
  const path = join(folder, 'workload.elf');
  writeFileSync(path, elf);
  const qemu = timed(() => qemuOutput(elf));
  const runs = [
    { name: 'Verstak, buffers off', target: 20, ...timed(() => verstak('run', path, '--no-buffers')) },
    { name: 'Verstak, full MMU', target: 3, ...timed(() => verstak('run', path)) },
  ];
  const { instructions } = runs[0].result;
  const row = (name: string, seconds: number) =>
    `${name.padEnd(22)} ${seconds.toFixed(2).padStart(6)} s ${(instructions / seconds / 1e6).toFixed(1).padStart(7)} million a second`;
  console.log(`${instructions} instructions; the best of ${REPEATS} whole processes`);
  for (const { name, target, seconds, result } of runs) {
    if (result.output !== qemu.result) throw new Error(`${name} printed ${result.output}, and QEMU ${qemu.result}`);
    console.log(`${row(name, seconds)} (target ${target})`);
  }
  console.log(`${row('QEMU', qemu.seconds)} (no caches)`);
  const check = timed(() => verstak('check', join(root, 'engine/isa/specs/mips64')));
  console.log(`${'check of MIPS64'.padEnd(22)} ${check.seconds.toFixed(2).padStart(6)} s (target about 1)`);
} finally {
  rmSync(folder, { recursive: true });
}
