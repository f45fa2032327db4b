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

/** The user and system time of the processes that have ended, which Linux counts in hundredths of a second. */
function childSeconds() {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** The least wall-clock and CPU times of whole processes, start included. */
function timed<Result>(work: () => Result) {
  const runs = Array.from({ length: REPEATS }, () => {
    const [start, used] = [performance.now(), childSeconds()];
    return { result: work(), wall: (performance.now() - start) / 1000, cpu: childSeconds() - used };
  });
  return {
    result: runs[0].result,
    wall: Math.min(...runs.map(({ wall }) => wall)),
    cpu: Math.min(...runs.map(({ cpu }) => cpu)),
  };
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
  const rate = (seconds: number) => (instructions / seconds / 1e6).toFixed(1).padStart(6);
  const row = (name: string, { wall, cpu }) =>
    `${name.padEnd(22)}${rate(wall)} million a second, ${rate(cpu)} by CPU time`;
  console.log(`${instructions} instructions; the best of ${REPEATS} whole processes`);
  for (const { name, target, result, ...times } of runs) {
    if (result.output !== qemu.result) throw new Error(`${name} printed ${result.output}, and QEMU ${qemu.result}`);
    console.log(`${row(name, times)} (target ${target})`);
  }
  console.log(`${row('QEMU', qemu)} (no caches)`);
  const { wall, cpu } = timed(() => verstak('check', join(root, 'engine/isa/specs/mips64')));
  console.log(`check of MIPS64: ${wall.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU time (target about 1)`);
} finally {
  rmSync(folder, { recursive: true });
}
