/** What an editor asks about VHDL sources. */
export { benchSkeleton, type BenchSkeleton } from './bench.ts';
export { Navigator } from './navigator.ts';
export { symbolsOf, type SourceSymbol } from './symbols.ts';
