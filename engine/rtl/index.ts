/** The RTL graph and what can be done with it. */
export { Builder } from './builder.ts';
export { solveCycles, type BadCycle } from './cycles.ts';
export * from './graph.ts';
export { optimise } from './optimise.ts';
export { Simulator } from './simulator.ts';
export { statisticsOf, type Statistics } from './statistics.ts';
export { steadyValues } from './steady-values.ts';
export * from './writers/description.ts';
export { nameGraph } from './writers/names.ts';
export { writeVerilog } from './writers/verilog.ts';
export { writeVhdl } from './writers/vhdl.ts';
