/**
 * Measures the VHDL simulator as whole processes, from source text to result, each figure beside its baseline.
 * After a build, with Debian's ghdl-llvm installed: `npm run bench:simulator [-- PART...]`, where a part is the name
 * of a design, or `start`, `large`, `trace` or `scale`.
 */
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { largeDesign, manyInstances } from './large-design.ts';

const RUNS = Number(process.env.RUNS ?? 3);
const VERSTAK = [process.execPath, join(import.meta.dirname, '../../bin/verstak.cjs')];
const GHDL_OPTIONS = ['-O2', '--std=08', '-fsynopsys'];

/** GHDL runs `ghdlN` iterations; its run time, but not its compile time, is scaled up to `n`. */
const DESIGNS: Record<string, { n: number; ghdlN: number; target: number }> = {
  cpu: { n: 1_000_000, ghdlN: 50_000, target: 15 },
  gates: { n: 20_000, ghdlN: 2_000, target: 8 },
  wide: { n: 1_000_000, ghdlN: 5_000, target: 200 },
  tristate: { n: 500_000, ghdlN: 100_000, target: 2 },
  software: { n: 300, ghdlN: 300, target: 1 },
  system: { n: 300_000, ghdlN: 10_000, target: 10 },
  legacy: { n: 2_000_000, ghdlN: 100_000, target: 10 },
  memory: { n: 3_000_000, ghdlN: 500_000, target: 2 },
};

const SMALL_BENCH = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity small is end;
architecture bench of small is
  signal clk : std_logic := '0';
  signal count : unsigned(7 downto 0) := (others => '0');
begin
  process (clk) begin if rising_edge(clk) then count <= count + 1; end if; end process;
  process begin
    for i in 1 to 100 loop wait for 5 ns; clk <= not clk; end loop;
    wait for 1 ns;
    assert count = 50 severity failure;
    wait;
  end process;
end;`;

const folder = mkdtempSync(join(tmpdir(), 'verstak-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const peakFile = join(folder, 'peak');
const peakScript = join(folder, 'peak.cjs');
writeFileSync(
  peakScript,
  `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peakFile)}, '' + process.resourceUsage().maxRSS));`,
);

function timed([program, ...args]: string[], cache = 'cache') {
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, cache) };
  const start = performance.now();
  const run = spawnSync(program, args, { cwd: folder, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (run.status !== 0) throw new Error(`${program} ${args.join(' ')}: ${run.error ?? run.stderr + run.stdout}`);
  return { seconds: (performance.now() - start) / 1000, digest: /digest (\d+)/.exec(run.stdout + run.stderr)?.[1] };
}

function median(measure: (round: number) => number, runs = RUNS): number {
  const figures = Array.from({ length: runs }, (_, round) => measure(round));
  return figures.sort((a, b) => a - b)[runs >> 1];
}

function tell(text: string, holds: boolean): void {
  console.log(`${holds ? 'ok  ' : 'MISS'} ${text}`);
  if (!holds) process.exitCode = 1;
}

const fileOf = (name: string) => join(import.meta.dirname, 'designs', `${name}.vhd`);
const sim = (file: string, n: number, ...more: string[]) => [
  ...VERSTAK,
  'sim',
  file,
  '--std',
  '08',
  '-g',
  `n=${n}`,
  ...more,
];

function againstGhdl(name: string): void {
  const { n, ghdlN, target } = DESIGNS[name];
  const { digest } = timed(sim(fileOf(name), ghdlN));
  const rounds = Array.from({ length: RUNS }, () => {
    const build =
      timed(['ghdl-llvm', '-a', ...GHDL_OPTIONS, fileOf(name)]).seconds +
      timed(['ghdl-llvm', '-e', ...GHDL_OPTIONS, name]).seconds;
    const ghdl = timed([`./${name}`, `-gn=${ghdlN}`, '--ieee-asserts=disable']);
    if (ghdl.digest !== digest) throw new Error(`${name}: digest ${digest}, but ${ghdl.digest} in GHDL`);
    const { seconds } = timed(sim(fileOf(name), n));
    return { seconds, ratio: (build + (ghdl.seconds * n) / ghdlN) / seconds };
  });
  const ratio = median((round) => rounds[round].ratio);
  tell(
    `${name}: ${median((round) => rounds[round].seconds).toFixed(1)} s, ${ratio.toFixed(1)} times GHDL (target ${target})`,
    ratio >= target,
  );
}

function start(): void {
  writeFileSync(join(folder, 'small.vhd'), SMALL_BENCH);
  writeFileSync(join(folder, 'empty.cjs'), '');
  const [empty, small] = [
    [process.execPath, 'empty.cjs'],
    [...VERSTAK, 'sim', 'small.vhd'],
  ].map((command) => 1000 * median(() => timed(command).seconds, 7 * RUNS));
  tell(
    `start: ${small.toFixed(0)} ms, ${(small / empty).toFixed(1)} times an empty Node at ${empty.toFixed(0)} ms (target 4)`,
    small <= 4 * empty,
  );
}

function large(): void {
  mkdirSync(join(folder, 'large'));
  for (const [name, text] of Object.entries(largeDesign(25_000))) writeFileSync(join(folder, 'large', name), text);
  const first = median((round) => timed(sim('large', 1), `cache${round}`).seconds);
  const edited = median((round) => {
    appendFileSync(join(folder, 'large', 'stage7.vhd'), `-- edit ${round}\n`);
    return timed(sim('large', 1), 'cache0').seconds;
  });
  tell(`large: 25,000 lines to the first cycle in ${first.toFixed(2)} s (target 3)`, first <= 3);
  tell(`large: after an edit to one file in ${edited.toFixed(2)} s (target 1)`, edited <= 1);
}

function trace(): void {
  const run = (...more: string[]) => median(() => timed(sim(fileOf('cpu'), 200_000, ...more)).seconds);
  const plain = run();
  for (const format of ['vcd', 'fst']) {
    const ratio = run('--wave', `cpu.${format}`) / plain;
    tell(`trace: cpu with every signal in ${format} takes ${ratio.toFixed(1)} times as long (target 3)`, ratio <= 3);
  }
}

function withPeak([node, ...rest]: string[]) {
  const { seconds } = timed([node, '-r', peakScript, ...rest]);
  return { seconds, megabytes: Number(readFileSync(peakFile, 'utf8')) / 1024 };
}

function tenfold(subject: string, [one, ten]: string[][], mostMemory: number): void {
  const [a, b] = [withPeak(one), withPeak(ten)];
  const figures = `${a.seconds.toFixed(1)} s to ${b.seconds.toFixed(1)} s, ${a.megabytes.toFixed(0)} MB to ${b.megabytes.toFixed(0)} MB`;
  tell(`scale: ${subject}: ${figures}`, b.seconds <= 12 * a.seconds && b.megabytes <= mostMemory * a.megabytes);
}

function scale(): void {
  const counts = [10_000, 100_000];
  for (const count of counts) writeFileSync(join(folder, `many${count}.vhd`), manyInstances(count));
  tenfold(
    '10,000 to 100,000 instances',
    counts.map((count) => sim(`many${count}.vhd`, 100)),
    12,
  );
  tenfold(
    'ten times the simulated time',
    [50_000, 500_000].map((n) => sim(fileOf('tristate'), n)),
    1.2,
  );
}

const PARTS: Record<string, () => void> = {
  ...Object.fromEntries(Object.keys(DESIGNS).map((name) => [name, () => againstGhdl(name)])),
  start,
  large,
  trace,
  scale,
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  if (!PARTS[name]) throw new Error(`no part is named ${name}; there are ${Object.keys(PARTS).join(', ')}`);
  PARTS[name]();
}
