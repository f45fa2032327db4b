/** The syntax tree. Analysis never changes it, so a generic unit can be analysed once for each instance. */
export type * from './tree/declarations.ts';
export type * from './tree/expressions.ts';
export type * from './tree/statements.ts';
export type * from './tree/units.ts';
