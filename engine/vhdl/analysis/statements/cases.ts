/** The selector and choices of a case statement, a selected assignment or a case generate (clause 10.9). */
import type { ArrayType, Choice, Expression, Subtype, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, fail, isStrict, report, since, standardType, type Context } from '../context.ts';
import { checkCoverage, choiceStaticness } from '../expressions/choices.ts';
import { evaluateComposite, indexBounds, lengthOf, scalarBounds, typeBounds } from '../expressions/evaluation.ts';
import { classOf } from '../expressions/objects.ts';
import { resolveChoice } from '../expressions/ranges.ts';
import { cheapest, costAs, NO_FIT, type Operand } from '../expressions/readings.ts';
import { readAs, resolveAlone } from '../expressions/resolution.ts';
import { subtypeStaticness } from '../expressions/staticness.ts';
import { expressionMessages } from '../messages/expressions.ts';
import { statementMessages as say } from '../messages/statements.ts';
import { isBit, isCharacterVector, isDiscrete, isStdUlogic, typeName, UNIVERSAL_INTEGER } from '../types/classes.ts';
import { indexRanges, subtypeOfValue } from '../types/subtypes.ts';

export interface Selection {
  readonly selector: Expression;
  /** For each alternative. */
  readonly choices: readonly (readonly Choice[])[];
}

const maySelect = (type: Type): boolean => isDiscrete(type) || isCharacterVector(type);

function resolveSelector(context: Context, operand: Operand): Expression {
  const typed = operand.readings.flatMap(({ type }) => (type && maySelect(type) ? [type] : []));
  const best = cheapest([...new Set(typed)], (type) => costAs(operand, type));
  if (best.length === 1) {
    const integer = standardType(context, 'integer');
    return readAs(
      context,
      operand,
      best[0] === UNIVERSAL_INTEGER && costAs(operand, integer) !== NO_FIT ? integer : best[0],
    );
  }
  // Vendors' tools take `case a & b is`, where any of the vector types would do equally well.
  const plain = isStrict(context) ? undefined : best.find((type) => typeName(type) === 'std_logic_vector');
  if (plain) return readAs(context, operand, plain);
  if (best.length > 1) fail(context, operand.syntax, say.selectorAmbiguous(best.map(typeName)));
  const selector = resolveAlone(context, operand.syntax);
  return fail(context, selector, say.badSelector(typeName(selector.type)));
}

export function analyseSelection(
  context: Context,
  selectorSyntax: Syntax.Expression,
  lists: readonly (readonly Syntax.Expression[])[],
  matching: boolean,
): Selection {
  const selector = resolveSelector(context, context.operandOf(selectorSyntax));
  const { type } = selector;
  const element = type.kind === 'array' ? type.element.type : type;
  if (matching && !isBit(element) && !isStdUlogic(element)) report(context, selector, say.badMatchingSelector());

  const written = lists.flat();
  const resolved = lists.map((list) =>
    list.map((syntax) => {
      if (syntax.kind === 'others' && (list.length > 1 || syntax !== written.at(-1)))
        fail(context, syntax, say.othersNotLastAlternative());
      return attempt(() => resolveCaseChoice(context, syntax, type));
    }),
  );
  const choices = resolved.map((list) => list.map((choice) => choice ?? abandon()));
  const flat = choices.flat();
  if (type.kind === 'array') checkVectorChoices(context, selector, type, flat, matching);
  else if (!matching) {
    const domain = scalarBounds(selectorSubtype(selector) ?? { type }) ?? typeBounds(type);
    checkCoverage(context, { at: selector, type, choices: flat, written, domain });
  }
  return { selector, choices };
}

function resolveCaseChoice(context: Context, syntax: Syntax.Expression, type: Type): Choice {
  const choice = resolveChoice(context, syntax, type);
  const staticness = choiceStaticness(choice);
  // Vendors' tools take choices that depend on generics.
  if (staticness === 'none' || (staticness === 'global' && isStrict(context)))
    report(context, syntax, say.choiceNotStatic());
  return choice;
}

/** The subtype whose values the choices must cover, when it is narrower than the type. */
function selectorSubtype(selector: Expression): Subtype | undefined {
  const hasSubtype = classOf(selector) !== undefined || ['qualified', 'conversion', 'call'].includes(selector.kind);
  const subtype = subtypeOfValue(selector);
  return hasSubtype && subtypeStaticness(subtype) === 'local' ? subtype : undefined;
}

function checkVectorChoices(
  context: Context,
  selector: Expression,
  type: ArrayType,
  choices: readonly Choice[],
  matching: boolean,
): void {
  const subtype = selectorSubtype(selector);
  if (!since(context, '08') && (!subtype || !indexRanges(subtype)))
    return report(context, selector, say.selectorNotStatic());
  const bounds = subtype && indexBounds(subtype, 0);
  let length = bounds && Number(lengthOf(bounds));
  let isExhaustive = !matching;
  const seen = new Set<string>();
  for (const choice of choices) {
    const elements = choice.kind === 'value' ? evaluateComposite(choice.value, subtype)?.elements : undefined;
    if (choice.kind !== 'value' || !elements) {
      isExhaustive = false;
      continue;
    }
    length ??= elements.length;
    const key = elements.join();
    if (elements.length !== length) {
      return report(context, choice.value, expressionMessages.lengthMismatch(BigInt(length), BigInt(elements.length)));
    }
    if (seen.has(key)) report(context, choice.value, expressionMessages.choiceRepeated('this value'));
    seen.add(key);
  }
  const elementBounds = scalarBounds(type.element);
  if (isExhaustive && elementBounds && seen.size < Number(lengthOf(elementBounds)) ** (length ?? 0)) {
    report(context, selector, say.othersNeeded(isStdUlogic(type.element.type)));
  }
}
