/** The test program generator: strategies and templates in, self-checking programs and their coverage out. */
export { coordinate, generate, Generation, type Lane, type Plan } from './generation.ts';
export * from './model.ts';
export { Checker } from './check.ts';
export { memoryImage } from './program/memory-image.ts';
