/** The elements of an association list, and which formal each belongs to (clause 6.5.7). */
import type { ObjectDeclaration } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { quietly, type Context } from '../context.ts';
import { isRangeMeaning, type Meaning } from './meanings.ts';
import { costAs, describeOperand, NO_FIT, type Operand } from './readings.ts';

/** An element whose actual is analysed once, however many overloads are tried on it. */
export class Actual {
  readonly syntax: Syntax.Association;
  private readonly context: Context;
  private knownMeaning: Meaning | undefined;
  private knownOperand: Operand | undefined;

  constructor(context: Context, syntax: Syntax.Association) {
    this.context = context;
    this.syntax = syntax;
  }

  get isOpen(): boolean {
    return this.syntax.actual.kind === 'open';
  }

  meaning(): Meaning {
    return (this.knownMeaning ??= this.context.meaningOf(this.syntax.actual));
  }

  operand(): Operand {
    return (this.knownOperand ??= this.context.asOperand(this.meaning(), this.syntax.actual));
  }
}

export function actualsOf(context: Context, list: readonly Syntax.Association[] = []): Actual[] {
  return list.map((association) => new Actual(context, association));
}

export function describeActuals(actuals: readonly Actual[]): string[] {
  return actuals.map((actual) => {
    const { formal } = actual.syntax;
    const value = actual.isOpen
      ? 'open'
      : isRangeMeaning(actual.meaning())
        ? 'a range'
        : describeOperand(actual.operand());
    return formal?.kind === 'name' ? `${formal.name} => ${value}` : value;
  });
}

export interface FormalPart {
  /** The position of the formal; -1 when there is none of that name. */
  readonly position: number;
  /** The formal or a part of it. */
  readonly designator: Syntax.Expression;
  /** The function or type mark around the designator. */
  readonly converter?: Syntax.Expression;
}

/** The simple name that a name begins with. */
export function firstName(syntax: Syntax.Expression): Syntax.Name | undefined {
  let name = syntax;
  while (name.kind === 'application' || name.kind === 'selected') name = name.prefix;
  return name.kind === 'name' ? name : undefined;
}

/** The one operand of what may be a conversion. */
export function soleArgument(syntax: Syntax.Expression): Syntax.Expression | undefined {
  const isSole = syntax.kind === 'application' && syntax.arguments.length === 1 && !syntax.arguments[0].formal;
  return isSole ? syntax.arguments[0].actual : undefined;
}

export function findFormal(formals: readonly ObjectDeclaration[], syntax: Syntax.Expression): FormalPart {
  const positionOf = (designator: Syntax.Expression): number => {
    const name = firstName(designator)?.name;
    return formals.findIndex((formal) => formal.name === name);
  };
  const position = positionOf(syntax);
  const inner = soleArgument(syntax);
  if (position >= 0 || !inner || syntax.kind !== 'application') return { position, designator: syntax };
  const innerPosition = positionOf(inner);
  return innerPosition < 0
    ? { position, designator: syntax }
    : { position: innerPosition, designator: inner, converter: syntax.prefix };
}

/** Where the formal is visible, to analyse a part of it. The formal is only named there, not referred to. */
export function contextOfFormal(context: Context, formal: ObjectDeclaration): Context {
  const scope = context.scope.nested();
  scope.add(formal);
  return { ...context, scope, underway: [], subprogram: undefined };
}

/** What it costs to give the actuals to these formals, judged by names and types alone. */
export function matchCost(context: Context, formals: readonly ObjectDeclaration[], actuals: readonly Actual[]): number {
  if (actuals.length === 0) return formals.length === 0 || formals.every(({ value }) => value) ? 0 : NO_FIT;
  let total = 0;
  const given: boolean[] = [];
  for (let index = 0; index < actuals.length && total !== NO_FIT; index++) {
    const actual = actuals[index];
    const written = actual.syntax.formal;
    const part = written && findFormal(formals, written);
    const position = part ? part.position : index;
    const formal = formals[position];
    if (!formal) return NO_FIT;
    if (actual.isOpen) continue;
    given[position] = true;
    if (isRangeMeaning(actual.meaning())) return NO_FIT;
    if (!written || written.kind === 'name') total += costAs(actual.operand(), formal.subtype.type);
    else total += partCost(context, formal, part?.converter !== undefined, written, actual);
  }
  return formals.every((formal, position) => given[position] || formal.value) ? total : NO_FIT;
}

function partCost(
  context: Context,
  formal: ObjectDeclaration,
  isConverted: boolean,
  written: Syntax.Expression,
  actual: Actual,
): number {
  if (isConverted && formal.mode !== 'out') return costAs(actual.operand(), formal.subtype.type);
  const inside = contextOfFormal(context, { ...formal, mode: 'inout' });
  const readings = quietly(context, () => inside.operandOf(written).readings) ?? [];
  return Math.min(...readings.map(({ type }) => (type ? costAs(actual.operand(), type) : NO_FIT)));
}
