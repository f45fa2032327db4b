import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import * as cosim from '../../../engine/cosim/index.ts';
import { stopZ3 } from '../../../engine/isa/index.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { directedSuite, FAULTS, subjectsOf } from './faults.ts';
import { MEMORY, MIPS_CORE, mipsRig } from './rigs.ts';

const LONG = 600_000;
/** One from each part of the core. `npm run bench:faults` finds and shrinks them all. */
const SAMPLE = {
  l1_wrong_victim: 'mmu',
  stale_dtlb: 'mmu',
  hi_lo_written_after_exception: 'pipeline',
  no_interlock_for_store_data: 'random',
};

const sound = mipsRig();
const { reference } = sound;
let suite: cosim.Subject[];

beforeAll(async () => {
  suite = await directedSuite(reference.specification, 1);
  for await (const subject of subjectsOf(reference.specification, { strategy: 'random', count: 10 }))
    suite.push(subject);
}, LONG);
afterAll(stopZ3);

describe('the example core', () => {
  it('agrees with the model on programs of every strategy, each to its end', { timeout: LONG }, async () => {
    const passed: cosim.Passed[] = [];
    const failure = await cosim.firstFailure(sound, suite, (each) => passed.push(each));
    expect(failure?.divergence).toBeUndefined();
    expect(passed.map(({ subject, trial }) => [subject.name, trial.cutShort])).toEqual(
      suite.map(({ name }) => [name, undefined]),
    );
    expect(passed.every(({ trial, cycles }) => trial.length > 400 && cycles > trial.length)).toBe(true);
  });

  it('has at least 24 faults', () => {
    expect(FAULTS.length).toBeGreaterThanOrEqual(24);
    expect(FAULTS).toEqual(expect.arrayContaining(Object.keys(SAMPLE)));
  });

  it.each(Object.entries(SAMPLE))(
    'with %s fails a short program, which the sound core passes',
    { timeout: LONG },
    async (fault, strategy) => {
      const rig = mipsRig(fault);
      const programs = suite.filter(({ name }) => name === strategy);
      const failure = cosim.withLines(rig, (await cosim.firstFailure(rig, programs, () => undefined))!);
      const short = cosim.shrunk(rig, failure, 'shrunk.s');
      expect(short.trial.program.lines!.length).toBeLessThan(50);
      expect(sound.run(short.trial).divergence).toBeUndefined();

      const { divergence, pipeline, location } = cosim.examine(rig, short)!;
      expect(divergence.subject).toBe(failure.divergence.subject);
      expect(location!.lineText).toContain(divergence.instruction.split(' ')[0]);
      expect(pipeline!.rows.map(({ stage }) => stage)).toEqual(['fetch', 'decode', 'execute', 'memory', 'write-back']);
      expect(pipeline!.firstCycle + pipeline!.rows[0].cells.length).toBeGreaterThan(divergence.cycle);
    },
  );
});

describeWith('ghdl-mcode', 'the example core in GHDL', () => {
  const sources = [...MIPS_CORE, MEMORY, { ...sound.bench, path: 'bench.vhd' }];
  const files = Object.fromEntries(sources.map(({ path, text }) => [basename(path), text]));
  const ghdl = (folder: string, ...args: string[]) => {
    const run = spawnSync('ghdl-mcode', args, { cwd: folder, encoding: 'latin1', maxBuffer: 1 << 28 });
    expect(run.status, run.stderr + run.stdout.slice(-500)).toBe(0);
    return run.stdout;
  };
  const analysed = (more: Record<string, string>, top: string) => {
    const folder = scratchFolder({ ...files, ...more });
    ghdl(folder, '-i', '--std=08', ...Object.keys(files));
    ghdl(folder, '-m', '--std=08', top);
    return folder;
  };

  it.each(['single', 'mmu'])('agrees with the model on a %s program, in as many cycles', { timeout: LONG }, (name) => {
    const trial = reference.prepare(suite.find((subject) => subject.name === name)!.program, 3000);
    const { cycles } = sound.run(trial);
    reference.begin(trial.program);
    const folder = analysed({ [cosim.PROGRAMS_FILE]: reference.image(trial) }, 'verstak_bench');
    const comparison = new cosim.Comparison(reference, sound.attachment, trial);
    const read = cosim.transcriptReader(sound.attachment, (observation) => comparison.observe(observation));
    read(ghdl(folder, '-r', '--std=08', 'verstak_bench', '--ieee-asserts=disable'));
    expect([comparison.divergence, comparison.cycles]).toEqual([undefined, cycles]);
  });

  it('can be synthesised', () => {
    expect(ghdl(analysed({}, 'mips_core'), '--synth', '--std=08', 'mips_core')).toContain('rising_edge');
  });
});
