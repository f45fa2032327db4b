/** Processor time for the extraction and the checks of the MIPS64 core, and for the timing estimate against graph size. */
import { globSync, readFileSync } from 'node:fs';
import { DEFAULT_TIMING, describeGraph, estimateTiming } from '../../engine/rtl/index.ts';
import { checkHardware, extractGraph } from '../../engine/vhdl/extraction/index.ts';
import { installedPath } from '../../main/installation.ts';
import { entityText } from '../engine/vhdl/extraction/harness.ts';
import { designOf, extracted } from '../engine/vhdl/extraction/lockstep.ts';

function bestMilliseconds(work: () => unknown) {
  const times = [1, 2, 3, 4, 5].map(() => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

const core = designOf(globSync(installedPath('examples/mips-core/**/*.vhd')).map((path) => readFileSync(path, 'utf8')));
const size = extractGraph(core).graph!.nodes.length;
console.log(
  `The MIPS64 core, ${size} nodes: extracted and checked in ${bestMilliseconds(() => checkHardware(core)).toFixed(0)} ms`,
);

// Each turn doubles the number of paths.
for (const turns of [1000, 10_000, 50_000]) {
  const body = `process (clk) variable v : unsigned(7 downto 0); begin if rising_edge(clk) then
    v := r; for i in 1 to ${turns} loop v := (v + r) xor (v - unsigned(a)); end loop; r <= v; end if; end process;`;
  const graph = describeGraph(extracted(entityText({ declarations: 'signal r : unsigned(7 downto 0);', body })).graph);
  const time = bestMilliseconds(() => estimateTiming(graph, DEFAULT_TIMING));
  console.log(
    `Timing of ${graph.nodes.length} nodes: ${time.toFixed(1)} ms, ${((1000 * time) / graph.nodes.length).toFixed(2)} µs a node`,
  );
}
