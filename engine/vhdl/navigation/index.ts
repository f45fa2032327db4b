/** What an editor asks about VHDL sources. */
export { benchSkeleton, type BenchSkeleton } from './bench.ts';
export { Navigator } from './navigator.ts';
export { symbolsOf, type SourceSymbol } from './symbols.ts';
export { topInterfaces, type TopInterface } from './tops.ts';
export { topCandidates } from '../elaboration/top.ts';
