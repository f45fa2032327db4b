/** Processor specifications in nML and the MMU language: loading, coding, running and path extraction. */
export { BOARD_FILE, type Board } from './board.ts';
export { loadSpecification, type Loaded, type LoadOptions } from './load.ts';
export { findRoots, type SpecificationRoots } from './roots.ts';
export { Problem } from './problem.ts';
export { Random } from './random.ts';

export { statementsOf, type Code, type Statement, type Text } from './ir/code.ts';
export { evaluate, sourceOfBit, type Valuation } from './ir/evaluate.ts';
export * from './ir/mmu.ts';
export * from './ir/specification.ts';
export type * from './ir/storage.ts';
export * as terms from './ir/term.ts';
export type { Cell, Term, Variable } from './ir/term.ts';

export { assemble, type Assembled } from './coding/assembler.ts';
export { Decoder, disassemble, type Disassembled } from './coding/decoder.ts';
export { isElf, readElf, writeElf } from './coding/elf.ts';
export { InstructionParser } from './coding/instruction-parser.ts';
export { encode, encodeBytes, formatOperation, isValid, sizeOf, type Operation } from './coding/operation.ts';
export { sourceAt, type Program, type ProgramSegment } from './coding/program.ts';

export type { BufferCounts, LineState } from './model/cache.ts';
export type { BufferEvent, EndReason, ModelEvent } from './model/events.ts';
export { Machine, type RunEnd, type Snapshot, type StepResult } from './model/machine.ts';
export type { ModelOptions } from './model/runtime.ts';
export { StepCollector, type RegisterWrite, type Step, type StepAccess } from './model/steps.ts';

export { runToEnd, type ProgramResult, type RunHooks } from './runs/run-program.ts';
export { hex, stepFormatter, stepJson } from './runs/trace-text.ts';

export type { Access, Guard, Lookup } from './paths/explorer.ts';
export { instructionSituations, mmuSituations, type Situation, type SituationOptions } from './paths/situations.ts';
export { interestingValue, Solution, type CellValue } from './paths/solution.ts';
export { Solver, type Verdict } from './paths/solver.ts';
export { stopZ3 } from './paths/z3.ts';

export type { FlowEdge, FlowGraph, FlowNode } from './views/flow-graph.ts';
export * from './views/inspected-run.ts';
export * from './views/outline.ts';
export type { AddressField, BufferOutline, LinePicture, SetPicture } from './views/set-picture.ts';
