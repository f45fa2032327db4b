/** Runs GHDL as a black box. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Transcript {
  readonly reports: readonly { readonly severity: string; readonly message: string }[];
  /** What the design wrote to `std.textio.output`. */
  readonly output: string;
}

/** Simulates the entity `bench`, and throws unless the run ends well. */
export function runGhdl(source: string, std: '93' | '08', runOptions: readonly string[] = []): Transcript {
  const folder = mkdtempSync(join(tmpdir(), 'verstak-ghdl-'));
  try {
    writeFileSync(join(folder, 'bench.vhd'), source, 'latin1');
    const options = [`--std=${std === '93' ? '93c' : std}`, '-fsynopsys', '-fexplicit'];
    const run = spawnSync('ghdl-mcode', ['-c', ...options, 'bench.vhd', '-r', 'bench', ...runOptions], {
      cwd: folder,
      encoding: 'latin1',
      maxBuffer: 1 << 28,
      timeout: 60_000,
    });
    if (run.status !== 0) throw new Error(`GHDL failed: ${run.stderr.slice(0, 2000)}${run.stdout.slice(-1000)}`);
    const report = /^\S+:\d+:\d+:@\w+:\((?:report|assertion) (\w+)\): (.*)\n/gm;
    return {
      reports: [...run.stdout.matchAll(report)].map(([, severity, message]) => ({ severity, message })),
      output: run.stdout.replace(report, ''),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
