/** The analysed design: what the front end hands to elaboration. Plain data, apart from `Design`. */
export type * from './concurrent.ts';
export type * from './declarations.ts';
export type * from './expressions.ts';
export type * from './statements.ts';
export type * from './types.ts';
export type * from './units.ts';
