/** Plays random inputs into a graph, and into the VHDL and Verilog that are written from it. */
import { nameGraph, SettlingSimulator, writeVerilog, writeVhdl, type Graph } from '../../../../engine/rtl/index.ts';
import { runGhdl } from '../../../support/ghdl.ts';
import { Seeded, times } from '../../../support/seeded.ts';
import { withFiles } from '../../rtl/replay.ts';

const STEPS = 200;

/** Makes every signal an output, so that all of the logic is seen. */
function observed(graph: Graph): Graph {
  const outputs = graph.probes.map((node, index) => ({ name: `seen${index}`, node, origin: node.origin }));
  return { ...graph, outputs };
}

export function replayWritten(given: Graph, seed: number) {
  const graph = observed(given);
  const random = new Seeded(seed);
  const names = nameGraph(graph);
  const simulator = new SettlingSimulator(graph);
  const { inputs, outputs } = graph;
  const clock = inputs.find(({ name }) => name === 'clk')!;
  const steps = times(STEPS, (step) => {
    const input = step % 3 === 0 ? clock : random.pick(inputs.filter((each) => each !== clock));
    const bits =
      input === clock
        ? String(step % 2)
        : input.name === 'rst'
          ? String(Number(random.oneIn(3)))
          : random.text(input.width, '01');
    return { input, bits };
  });
  simulator.settle();
  const expected = steps.map(({ input, bits }) => {
    simulator.set(input, BigInt(`0b${bits}`));
    simulator.settle();
    return outputs.map(({ node }) => simulator.get(node).toString(2).padStart(node.width, '0')).join('');
  });
  const ports = [
    ...inputs.map((node) => ({ name: names.of(node), width: node.width })),
    ...outputs.map((output) => ({ name: names.of(output), width: output.node.width })),
  ];
  const outputNames = outputs.map((output) => names.of(output));
  const linesOf = (text: string) => text.split('\n').filter((line) => /^\w+$/.test(line));

  function inIcarus() {
    const bench = `module bench;
      ${ports.map(({ name, width }, index) => (index < inputs.length ? `reg [${width - 1}:0] ${name} = 0;` : `wire [${width - 1}:0] ${name};`)).join('\n')}
      dut device(${ports.map(({ name }) => name)});
      initial begin #5; ${steps.map(({ input, bits }) => `${names.of(input)} = 'b${bits}; #5 $display("%b", {${outputNames}});`).join('\n')} end
    endmodule`;
    return withFiles({ 'bench.v': writeVerilog(graph) + bench }, (run) => {
      run('iverilog', '-g2012', '-o', 'bench', 'bench.v');
      return linesOf(run('vvp', '-n', 'bench'));
    });
  }

  function inGhdl() {
    const bench = `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
      entity bench is end;
      architecture test of bench is
        ${ports.map(({ name, width }) => `signal ${name} : std_logic${width === 1 ? " := '0'" : `_vector(${width - 1} downto 0) := (others => '0')`};`).join('\n')}
      begin
        device : entity work.dut port map (${ports.map(({ name }) => name)});
        process
          variable text : line;
          procedure show is begin wait for 5 ns; write(text, to_bitvector(std_logic_vector'("" & ${outputNames.join(' & ')}))); writeline(output, text); end;
        begin
          wait for 5 ns;
          ${steps.map(({ input, bits }) => `${names.of(input)} <= ${input.width === 1 ? `'${bits}'` : `"${bits}"`}; show;`).join('\n')}
          wait;
        end process;
      end;`;
    return linesOf(runGhdl(writeVhdl(graph) + bench, '93').output);
  }
  return { expected, inIcarus, inGhdl };
}
