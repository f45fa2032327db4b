/** Array and record aggregates (clause 9.3.3). */
import type {
  ArrayAssociation,
  ArrayType,
  Choice,
  Expression,
  RecordType,
  Staticness,
  Subtype,
  Type,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, fail, isStrict, report, since, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { isComposite, typeName } from '../types/classes.ts';
import { findField } from '../types/indications.ts';
import { checkCoverage, choiceStaticness } from './choices.ts';
import { scalarBounds } from './evaluation.ts';
import { checkOverflow, checkRowsAgree, checkValueFits, checkWithin } from './fitting.ts';
import { stringLiteral } from './literals.ts';
import { checkRead } from './objects.ts';
import { checkRangeFits, resolveChoice } from './ranges.ts';
import { costAs, NO_FIT, type Operand, type Reading } from './readings.ts';
import { buildAs } from './resolution.ts';
import { localSince2008, weaker, weakest } from './staticness.ts';

export function aggregateReading(context: Context, syntax: Syntax.Aggregate): Reading {
  const build = (type: Type): Expression => {
    checkOrder(context, syntax);
    return type.kind === 'record'
      ? recordAggregate(context, syntax, type)
      : arrayAggregate(context, syntax, type as ArrayType, 0);
  };
  return { cost: 0, description: 'an aggregate', accepts: isComposite, build };
}

function isOthers({ choices }: Syntax.AggregateElement): boolean {
  return choices.some(({ kind }) => kind === 'others');
}

function checkOrder(context: Context, { elements }: Syntax.Aggregate): void {
  elements.forEach((element, index) => {
    const { choices, value } = element;
    if (choices.length === 0 && index > 0 && elements[index - 1].choices.length > 0) {
      fail(context, value, say.positionalAfterNamedElement());
    }
    if (isOthers(element) && (choices.length > 1 || index < elements.length - 1))
      fail(context, choices[0], say.othersNotLast());
  });
}

function buildElement(context: Context, operand: Operand, subtype: Subtype): Expression {
  const value = buildAs(context, operand, subtype.type);
  if (context.isTarget) return value;
  checkOverflow(context, checkRead(context, value));
  checkValueFits(context, value, subtype);
  return value;
}

function recordAggregate(context: Context, syntax: Syntax.Aggregate, type: RecordType): Expression {
  const values: (Expression | undefined)[] = type.fields.map(() => undefined);
  syntax.elements.forEach((element, index) => {
    const fields = chosenFields(context, element, index, type, values);
    const { subtype } = type.fields[fields[0]];
    if (fields.some((field) => type.fields[field].subtype.type !== subtype.type)) {
      fail(context, element.choices[0], say.fieldsDiffer());
    }
    const value = buildElement(context, context.operandOf(element.value), subtype);
    for (const field of fields) {
      if (values[field]) fail(context, element.choices[0], say.fieldGivenTwice(type.fields[field].name));
      values[field] = value;
    }
  });
  if (!values.every((value) => value !== undefined)) {
    fail(context, syntax, say.fieldsMissing(type.fields.filter((_, field) => !values[field]).map(({ name }) => name)));
  }
  return {
    kind: 'record-aggregate',
    span: syntax.span,
    type,
    staticness: localSince2008(context, weakest(values)),
    fields: values,
  };
}

function chosenFields(
  context: Context,
  element: Syntax.AggregateElement,
  index: number,
  type: RecordType,
  given: readonly (Expression | undefined)[],
): number[] {
  if (element.choices.length === 0) {
    return index < type.fields.length
      ? [index]
      : fail(context, element.value, say.tooManyFields(type.name, type.fields.length));
  }
  if (isOthers(element)) {
    const rest = type.fields.flatMap((_, field) => (given[field] ? [] : [field]));
    return rest.length > 0 ? rest : fail(context, element.choices[0], say.othersStandsForNothing());
  }
  return element.choices.map((choice) =>
    choice.kind === 'name' ? findField(context, type, choice) : fail(context, choice, say.notAFieldName(type.name)),
  );
}

function arrayAggregate(context: Context, syntax: Syntax.Aggregate, type: ArrayType, dimension: number): Expression {
  const index = type.indexes[dimension];
  const named = syntax.elements.find((element) => element.choices.length > 0 && !isOthers(element));
  if (named && syntax.elements[0].choices.length === 0) fail(context, named.choices[0], say.positionalAndNamed());

  let staticness: Staticness = 'local';
  const associations = syntax.elements.map((element) =>
    attempt((): ArrayAssociation => {
      const choices = element.choices.map((choice) => resolveIndexChoice(context, choice, index));
      const association = { choices, ...resolveElement(context, element, choices, type, dimension) };
      staticness = choices.map(choiceStaticness).reduce(weaker, weaker(staticness, association.value.staticness));
      return association;
    }),
  );
  if (!associations.every((association) => association !== undefined)) abandon();
  if (named) checkNamedChoices(context, syntax, associations, index.type);
  staticness = localSince2008(context, staticness);
  const aggregate: Expression = {
    kind: 'array-aggregate',
    span: syntax.span,
    type,
    staticness,
    dimension,
    associations,
  };
  checkRowsAgree(context, aggregate);
  return aggregate;
}

function resolveIndexChoice(context: Context, syntax: Syntax.Expression, index: Subtype): Choice {
  const choice = resolveChoice(context, syntax, index.type);
  if (choice.kind === 'value') checkWithin(context, choice.value, scalarBounds(index));
  else if (choice.kind === 'range') checkRangeFits(context, choice.range, index);
  return choice;
}

function resolveElement(
  context: Context,
  { value: syntax }: Syntax.AggregateElement,
  choices: readonly Choice[],
  type: ArrayType,
  dimension: number,
): { value: Expression; isSlice?: boolean } {
  if (dimension + 1 < type.indexes.length) {
    if (syntax.kind === 'string' && dimension + 2 === type.indexes.length)
      return { value: stringLiteral(context, syntax, type) };
    if (syntax.kind !== 'aggregate') fail(context, syntax, say.rowExpected(typeName(type), type.indexes.length));
    checkOrder(context, syntax);
    return { value: arrayAggregate(context, syntax, type, dimension + 1) };
  }
  const operand = context.operandOf(syntax);
  const maySlice = type.indexes.length === 1 && since(context, '08') && choices.every(({ kind }) => kind === 'range');
  if (!maySlice || costAs(operand, type.element.type) !== NO_FIT || costAs(operand, type) === NO_FIT) {
    return { value: buildElement(context, operand, type.element) };
  }
  return { value: buildElement(context, operand, { type }), isSlice: true };
}

function checkNamedChoices(
  context: Context,
  syntax: Syntax.Aggregate,
  associations: readonly ArrayAssociation[],
  type: Type,
): void {
  const choices = associations.flatMap((association) => association.choices);
  if (choices.length === 1) return;
  const written = syntax.elements.flatMap((element) => element.choices);
  const dynamic = choices.findIndex((choice) => choiceStaticness(choice) !== 'local');
  // Vendors' tools take `(WIDTH - 1 => '1', others => '0')`, so much real code has it.
  if (dynamic >= 0 && isStrict(context)) report(context, written[dynamic], say.aggregateChoiceNotStatic());
  else checkCoverage(context, { at: syntax, type, choices, written });
}
