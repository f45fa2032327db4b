/** Subprogram specifications: the name, the parameters and the result (clause 4.2). */
import type { Subprogram } from '../../model/index.ts';
import { isOperatorSymbol } from '../../syntax/expressions.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { declaring, report, since, type Context } from '../context.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import type { Scope } from '../scope.ts';
import { resolveTypeMark } from '../types/indications.ts';
import { analyseInterfaceList } from './interfaces.ts';

const ONLY_UNARY = ['"abs"', '"not"', '"??"'];
const UNARY_SINCE_2008 = ['"and"', '"or"', '"nand"', '"nor"', '"xor"', '"xnor"'];

export interface Specified {
  readonly subprogram: Subprogram;
  /** Holds the parameters. */
  readonly scope: Scope;
}

export function checkOperator(context: Context, name: Syntax.Name, isFunction: boolean, count: number): void {
  const symbol = name.name;
  if (!symbol.startsWith('"')) return;
  if (!isOperatorSymbol(symbol)) return report(context, name, say.notAnOperator(symbol));
  if (!isFunction) return report(context, name, say.operatorProcedure());
  const mayBeEither =
    symbol === '"+"' || symbol === '"-"' || (UNARY_SINCE_2008.includes(symbol) && since(context, '08'));
  const counts = ONLY_UNARY.includes(symbol) ? [1] : mayBeEither ? [1, 2] : [2];
  if (!counts.includes(count)) report(context, name, say.operandCount(symbol, counts));
}

export function analyseSpecification(
  context: Context,
  syntax: Syntax.SubprogramSpecification,
  name = syntax.name,
): Specified {
  const scope = context.scope.nested();
  const inside: Context = { ...context, scope, package: undefined, path: `${context.path}${name.name}:` };
  const parameters = analyseInterfaceList(
    inside,
    syntax.parameters,
    syntax.result ? 'function parameter' : 'procedure parameter',
  );
  const result = syntax.result && resolveTypeMark(declaring(context, [name]), syntax.result);
  if (syntax.result && (result?.type.kind === 'file' || result?.type.kind === 'protected')) {
    report(context, syntax.result, say.badResult(result.type.kind));
  }
  checkOperator(context, name, result !== undefined, parameters.length);
  const { pure } = syntax;
  return {
    subprogram: {
      kind: 'subprogram',
      name: name.name,
      span: name.span,
      parameters,
      result,
      pure,
      package: context.package,
    },
    scope,
  };
}
