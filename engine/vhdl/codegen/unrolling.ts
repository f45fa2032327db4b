/** Decides which loops are unrolled, so that their indexes and slices become static. */
import type { Expression, Loop, Statement } from '../model/index.ts';
import { innerStatements, operandsOf } from './effects.ts';
import { isPackedType } from './shape.ts';

/** In nodes of the expression trees, summed over all turns. */
const MOST_UNROLLED_NODES = 600;

function expressionsOf(statement: Statement): (Expression | undefined)[] | undefined {
  switch (statement.kind) {
    case 'variable-assignment':
      return [statement.target, statement.value];
    case 'signal-assignment':
      return [statement.target, ...statement.waveform.map(({ value }) => value)];
    case 'if':
      return statement.branches.map(({ condition }) => condition);
    case 'case':
      return [statement.selector];
    case 'next':
    case 'exit':
      return [statement.condition];
    case 'return':
      return [statement.value];
    default:
      return undefined;
  }
}

const withOperands = (expression: Expression): Expression[] => [
  expression,
  ...operandsOf(expression).flatMap(withOperands),
];
const withInner = (statement: Statement): Statement[] => [statement, ...innerStatements(statement).flatMap(withInner)];

/** True for a short loop of plain statements that slices a packed vector by its parameter. */
export function worthUnrolling(loop: Loop, turns: number): boolean {
  if (turns > MOST_UNROLLED_NODES) return false;
  const parts = loop.statements.flatMap(withInner).map(expressionsOf);
  if (parts.includes(undefined)) return false;
  const nodes = parts.flatMap(
    (expressions) => expressions?.flatMap((expression) => (expression ? withOperands(expression) : [])) ?? [],
  );
  const isParameter = (node: Expression): boolean => node.kind === 'object' && node.object === loop.for?.parameter;
  const slicesByParameter = (node: Expression): boolean =>
    node.kind === 'slice' &&
    node.type.kind === 'array' &&
    isPackedType(node.type) &&
    operandsOf(node).slice(1).flatMap(withOperands).some(isParameter);
  return nodes.length * turns <= MOST_UNROLLED_NODES && nodes.some(slicesByParameter);
}
