/** Applies the same input vectors to a graph, to its VHDL and to its Verilog, and collects every output bit. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nameGraph, Simulator, writeVerilog, writeVhdl, type Graph, type Node } from '../../../engine/rtl/index.ts';
import { simulateVhdl } from '../../../engine/vhdl/index.ts';
import { loadStandardLibraries } from '../../../main/standard-libraries.ts';
import { runGhdl } from '../../support/ghdl.ts';

export interface Replay {
  readonly graph: Graph;
  /** For each cycle, the value of each input. */
  readonly vectors: readonly (readonly bigint[])[];
}

/** Where reset restores all the state, the written designs first run these cycles unseen and are then reset. */
const WARM_UP_CYCLES = 6;

const binary = (nodes: readonly Node[], values: readonly bigint[]) =>
  nodes.map(({ width }, index) => values[index].toString(2).padStart(width, '0')).join('');
const outputNodes = (graph: Graph) => graph.outputs.map(({ node }) => node);
const widthOf = (nodes: readonly Node[]) => nodes.reduce((sum, { width }) => sum + width, 0);

export function outputsOf({ graph, vectors }: Replay): bigint[][] {
  const simulator = new Simulator(graph);
  return vectors.map((vector) => {
    graph.inputs.forEach((input, index) => simulator.set(input, vector[index]));
    simulator.step();
    return outputNodes(graph).map((node) => simulator.get(node));
  });
}

export function expectedLines(replays: readonly Replay[]): string[][] {
  return replays.map((replay) => outputsOf(replay).map((values) => binary(outputNodes(replay.graph), values)));
}

/** Each port with its bus and its bits in it. */
function connections(graph: Graph) {
  const names = nameGraph(graph);
  const onBus = (bus: string, ports: { name: string; width: number }[]) => {
    let top = ports.reduce((sum, { width }) => sum + width, 0);
    return ports.map(({ name, width }) => ({ name, bus, high: top - 1, low: (top -= width) }));
  };
  return [
    ...onBus(
      'given',
      graph.inputs.map((input) => ({ name: names.of(input), width: input.width })),
    ),
    ...onBus(
      'got',
      graph.outputs.map((output) => ({ name: names.of(output), width: output.node.width })),
    ),
  ];
}

const warmUp = (graph: Graph) => (graph.writes.length === 0 ? WARM_UP_CYCLES : 0);
const renamed = ({ graph }: Replay, index: number) => ({ ...graph, name: `device${index}` });

function vhdlBench(replays: readonly Replay[]) {
  const blocks = replays.map(({ graph, vectors }, index) => {
    const ports = connections(graph).map(
      ({ name, bus, high, low }) => `${name} => ${bus}(${high === low ? low : `${high} downto ${low}`})`,
    );
    return `b${index} : block
      signal clk, rst : std_logic := '0';
      signal given : std_logic_vector(${widthOf(graph.inputs) - 1} downto 0) := (others => '0');
      signal got : std_logic_vector(${widthOf(outputNodes(graph)) - 1} downto 0);
      type table is array (natural range <>) of std_logic_vector(given'range);
      constant vectors : table := (${vectors.map((vector) => `"${binary(graph.inputs, vector)}"`).join(',\n')});
    begin
      device : entity work.device${index} port map (clk => clk, rst => rst, ${ports.join(', ')});
      process
        variable text : line;
      begin
        for cycle in ${-warmUp(graph)} - 1 to vectors'high loop
          given <= vectors(abs cycle);
          if cycle = -1 then rst <= '1'; else rst <= '0'; end if;
          wait for 5 ns;
          if cycle >= 0 then
            write(text, string'("${index} "));
            for i in got'range loop write(text, letters(std_logic'pos(got(i)) + 1)); end loop;
            writeline(output, text);
          end if;
          clk <= '1'; wait for 5 ns; clk <= '0';
        end loop;
        wait;
      end process;
    end block;`;
  });
  return `${replays.map(renamed).map(writeVhdl).join('\n')}
    library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity bench is end;
    architecture test of bench is
      constant letters : string := "UX01ZWLH-";
    begin ${blocks.join('\n')} end;`;
}

function verilogBench(replays: readonly Replay[]) {
  const modules = replays.map(({ graph, vectors }, index) => {
    const width = widthOf(graph.inputs);
    const ports = connections(graph).map(({ name, bus, high, low }) => `.${name}(${bus}[${high}:${low}])`);
    const apply = (vector: readonly bigint[], action: string) =>
      `given = ${width}'b${binary(graph.inputs, vector)}; #5 ${action}; clk = 1; #5 clk = 0;`;
    return `module bench${index};
      reg clk = 0, rst = 0;
      reg [${width - 1}:0] given;
      wire [${widthOf(outputNodes(graph)) - 1}:0] got;
      device${index} device(.clk(clk), .rst(rst), ${ports.join(', ')});
      initial begin
        ${vectors
          .slice(0, warmUp(graph))
          .map((vector) => apply(vector, ''))
          .join('\n')}
        rst = 1; ${apply(vectors[0], '')} rst = 0;
        ${vectors.map((vector) => apply(vector, `$display("${index} %b", got)`)).join('\n')}
      end
    endmodule`;
  });
  return [...replays.map(renamed).map(writeVerilog), ...modules].join('\n');
}

function linesByDevice(output: string, replays: readonly Replay[]) {
  const lines = replays.map((): string[] => []);
  for (const [, index, bits] of output.matchAll(/^(\d+) (\S+)$/gm)) lines[Number(index)].push(bits);
  return lines;
}

export function withFiles<Result>(
  files: Record<string, string>,
  work: (run: (program: string, ...args: string[]) => string, folder: string) => Result,
) {
  const cwd = mkdtempSync(join(tmpdir(), 'verstak-rtl-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return work(
      (program, ...args) =>
        execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 110_000, stdio: 'pipe' }),
      cwd,
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export function inVerstak(replays: readonly Replay[]) {
  let output = '';
  const sources = [{ library: 'work', source: { path: 'bench.vhd', text: vhdlBench(replays) } }];
  const { diagnostics } = simulateVhdl(
    { sources, standard: '93', libraries: loadStandardLibraries() },
    { top: 'bench' },
    {
      files: { open: () => ({ refused: 'no files' }) },
      report: ({ message }) => void (output += `0 report:${message.replaceAll(' ', '_')}\n`),
      output: (text) => void (output += text),
    },
  );
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(`${errors[0].message}\n${errors[0].location?.lineText}`);
  return linesByDevice(output, replays);
}

export function inGhdl(replays: readonly Replay[]) {
  const { output, reports } = runGhdl(vhdlBench(replays), '93');
  if (reports.length > 0) throw new Error(reports[0].message);
  return linesByDevice(output, replays);
}

export function inIcarus(replays: readonly Replay[]) {
  return withFiles({ 'bench.v': verilogBench(replays) }, (run) => {
    run('iverilog', '-g2001', '-o', 'bench', 'bench.v');
    return linesByDevice(run('vvp', '-n', 'bench'), replays);
  });
}
