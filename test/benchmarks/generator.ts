/** The speed and the memory of `verstak gen`, at one size and at ten times that. Needs `npm run build`. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..', '..');
const folder = mkdtempSync(join(tmpdir(), 'verstak-bench-'));
const probe = join(folder, 'probe.cjs');
writeFileSync(
  probe,
  `if (require('node:worker_threads').isMainThread)
     process.on('exit', () => require('node:fs').writeSync(2, '\\n' + JSON.stringify(process.resourceUsage())));`,
);

/** One whole process, with its start and the writing of all its files. */
function gen(args: string) {
  const words = [
    '--require',
    probe,
    join(root, 'bin/verstak.cjs'),
    'gen',
    ...args.split(' '),
    '--out',
    join(folder, 'out'),
    '--json',
  ];
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`gen ${args} failed: ${stdout}${stderr}`);
  rmSync(join(folder, 'out'), { recursive: true });
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.split('\n').at(-1)!);
  return { ...JSON.parse(stdout), seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, mebibytes: maxRSS / 1024 };
}

const WORKLOADS = [
  {
    name: 'random',
    args: '--strategy random --length 1000',
    count: 1000,
    field: 'stimuli',
    unit: 'instructions',
    target: 200_000,
  },
  { name: 'mmu', args: '--strategy mmu --factor none', count: 6000, field: 'covered', unit: 'cases', target: 1000 },
];

try {
  const whole = (number: number) => Math.round(number).toLocaleString('en');
  for (const { name, args, count, field, unit, target } of WORKLOADS) {
    console.log(`${name}: the target is ${whole(target)} ${unit} a second, with memory flat at ten times the size`);
    for (const jobs of new Set([1, availableParallelism()])) {
      for (const size of [count, 10 * count]) {
        const run = gen(`${args} --count ${size} --jobs ${jobs}`);
        console.log(
          `  --jobs ${jobs} ${whole(run[field]).padStart(11)} ${unit} ${run.seconds.toFixed(1).padStart(6)} s` +
            `${whole(run[field] / run.seconds).padStart(9)} a second ${whole(run[field] / run.cpu).padStart(8)} a CPU second` +
            `${whole(run.mebibytes).padStart(6)} MiB, ${run.missed} missed`,
        );
      }
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
