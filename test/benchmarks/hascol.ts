/** The graph simulator against GHDL LLVM on the example processor, and compile time against pipeline length. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { compileHascol } from '../../engine/hascol/index.ts';
import { writeVhdl } from '../../engine/rtl/index.ts';
import { installedPath } from '../../main/installation.ts';
import { pipelineOf } from '../engine/hascol/pipeline-source.ts';
import { withFiles } from '../engine/rtl/replay.ts';

const CYCLES = Number(process.argv[2] ?? 5_000_000);
const ARGUMENT = 50;
/** The program takes over a thousand cycles for each argument, so these never run out. */
const STIMULUS = `argument\n${`${ARGUMENT}\n`.repeat(CYCLES / 500)}`;

const BENCH = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use std.textio.all;
entity bench is end;
architecture test of bench is
  signal clk, valid : std_logic := '0';
  signal result : std_logic_vector(15 downto 0);
begin
  device : entity work.processor port map (clk => clk, rst => '0', argument_valid => '1',
    argument_data => x"${ARGUMENT.toString(16).padStart(4, '0')}", result_ready => '1', result_valid => valid, result_data => result);
  process
    variable text : line;
  begin
    write(text, string'("cycle,channel,value")); writeline(output, text);
    for cycle in 0 to ${CYCLES - 1} loop
      wait for 5 ns;
      if valid = '1' then
        write(text, integer'image(cycle) & ",result," & integer'image(to_integer(unsigned(result))));
        writeline(output, text);
      end if;
      clk <= '1'; wait for 5 ns; clk <= '0';
    end loop;
    wait;
  end process;
end;`;

/** The output of a whole process, and the processor time that it took. */
function timed(folder: string, ...command: string[]) {
  const { stdout, stderr, status } = spawnSync('bash', ['-c', 'TIMEFORMAT="%U %S"; time "$@"', 'bash', ...command], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const [user, system] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { output: stdout, seconds: user + system };
}

function compareSimulators() {
  const text = readFileSync(installedPath('examples', 'hascol-processor', 'processor.hascol'), 'utf8');
  const vhdl = writeVhdl(compileHascol({ path: 'processor.hascol', text }).device!.hardware);
  withFiles({ 'processor.hascol': text, 'processor.csv': STIMULUS, 'bench.vhd': vhdl + BENCH }, (run, folder) => {
    run('ghdl-llvm', '-a', '-O2', 'bench.vhd');
    run('ghdl-llvm', '-e', '-O2', 'bench');
    const theirs = timed(folder, './bench');
    const ours = timed(
      folder,
      process.execPath,
      installedPath('bin', 'verstak.cjs'),
      'sim',
      'processor.hascol',
      '--cycles',
      String(CYCLES),
    );
    if (ours.output !== theirs.output) throw new Error('the two simulators delivered different messages');
    console.log(
      `${CYCLES} cycles: GHDL LLVM ${theirs.seconds.toFixed(2)} s to run, Verstak ${ours.seconds.toFixed(2)} s to start, compile and run`,
    );
    console.log(`Verstak is ${(theirs.seconds / ours.seconds).toFixed(1)} times as fast`);
  });
}

function compileMilliseconds(stages: number) {
  const text = pipelineOf(stages);
  const start = process.cpuUsage();
  writeVhdl(compileHascol({ path: 'pipeline.hascol', text }).device!.hardware);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

compareSimulators();
for (let turn = 0; turn < 3; turn++) compileMilliseconds(500);
for (const stages of [100, 200, 500, 1000]) {
  const best = Math.min(...[1, 2, 3, 4, 5].map(() => compileMilliseconds(stages)));
  console.log(`${stages} stages compile to VHDL in ${best.toFixed(0)} ms, ${(best / stages).toFixed(2)} ms a stage`);
}
