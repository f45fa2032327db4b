/** Messages about expressions. */
import { catalogue, listOf, quote } from '../../syntax/catalogue.ts';

const QUALIFY_HINT = `Say which type is meant, as in string'("text") or unsigned'(a & b).`;

export const expressionMessages = catalogue({
  typeMismatch: (wanted: string, found: string, hint: string | undefined) => [
    `expected ${wanted}, found ${found}`,
    hint,
  ],
  ambiguous: (name: string | undefined) => [
    `${name ? `this use of ${quote(name)}` : 'this expression'} has several possible meanings`,
    QUALIFY_HINT,
  ],
  typeNotEvident: (found: string) => [`the type of ${found} cannot be told here`, QUALIFY_HINT],
  notACondition: (found: string, isLogic: boolean) => [
    `a condition must be boolean, not ${found}`,
    isLogic ? "Compare it: x = '1'." : undefined,
  ],
  notAValue: (found: string) => `expected a value, found ${found}`,
  notAUnit: (found: string) => `expected a unit such as ns after the number, found ${found}`,
  misplacedWord: (word: string) => `'${word}' cannot stand here`,
  typeStillIncomplete: (name: string) => `the type '${name}' is not complete yet, so only an access type may name it`,
  cannotRead: (object: string, mode: string, isPort: boolean) => [
    `${object} has mode ${mode} and cannot be read`,
    isPort && mode === 'out'
      ? 'Keep the value in a signal of the architecture and copy that to the port, or use --std 08.'
      : undefined,
  ],
  cannotUpdate: (object: string, mode: string) => `${object} has mode ${mode} and cannot be assigned`,
  implicitSignalUpdated: () => 'an implicit signal cannot be driven',

  outOfRange: (value: string, range: string) => `${value} is outside the range ${range}`,
  overflow: (value: string, type: string) => `${value} does not fit in ${type}`,
  divisionByZero: () => 'division by zero',
  lengthMismatch: (wanted: bigint, found: bigint) => `expected ${wanted} element(s), found ${found}`,
  notAnElement: (character: string, type: string) => `'${character}' is not a value of ${type}`,
  tooManyCharacters: () => 'the literals of a design may use at most 128 different characters beyond ASCII',

  notAnArray: (found: string) => `a value of type ${found} is not an array, so it cannot be indexed or sliced`,
  namedIndex: () => "an index takes no '=>'",
  wrongIndexCount: (type: string, wanted: number, found: number) => [
    `${type} has ${wanted} dimension(s), not ${found}`,
    wanted === 1 ? 'An array of arrays is indexed as a(i)(j).' : undefined,
  ],
  conversionAsPrefix: () => 'a type conversion cannot be indexed or sliced',
  sliceDirection: (direction: string) => [
    `this slice runs against its array`,
    `The array is declared with '${direction}'.`,
  ],
  notARange: (found: string) => `expected a range, found ${found}`,
  boundsDiffer: (left: string, right: string) =>
    `the bounds of a range must be of one scalar type, not ${left} and ${right}`,
  ambiguousRange: (types: readonly string[]) => [
    `this range could be of ${listOf(types, 'or')}`,
    `Name the type: ${types[0]} range ... to ...`,
  ],
  rangeMismatch: (wanted: string, found: string) => `expected a range of ${wanted}, found one of ${found}`,
  rangeNotDiscrete: (type: string) => `this range must be of an integer or enumeration type, not ${type}`,

  conversionTakesOneOperand: () => 'a type conversion takes one operand, with no name',
  conversionOfUntyped: (found: string, type: string) => [
    `${found} has no type to be converted from`,
    `To give it the type, add a tick: ${type}'(...).`,
  ],
  notCloselyRelated: (from: string, to: string, hint: string | undefined) => [
    `${from} cannot be converted to ${to}`,
    hint,
  ],
  allocatorUnconstrained: () => 'a new array needs bounds or an initial value',
  allocatorConstraint: () => 'an allocator takes no resolution function and no range constraint',

  noOperator: (name: string, operands: readonly string[], hint: string | undefined) => [
    `no operator ${name} takes ${listOf(operands, 'and')}`,
    hint,
  ],
  noOverload: (kind: string, name: string, actuals: readonly string[], hint: string | undefined) => [
    `no ${kind} ${quote(name)} takes ${actuals.length > 0 ? `(${actuals.join(', ')})` : 'no parameters'}`,
    hint,
  ],
  wrongKindOfCall: (name: string, found: string, wanted: string) => `${quote(name)} is a ${found}, not a ${wanted}`,
  notAProcedure: (found: string) => `expected a procedure, found ${found}`,

  positionalAfterNamedElement: () => 'a positional element cannot follow a named one',
  positionalAndNamed: () => 'an array aggregate cannot mix positional and named elements',
  othersNotLast: () => "'others' must stand alone, as the last choice",
  othersWithoutBounds: () => [
    "an aggregate with 'others' has no bounds in this place",
    `Give the range in its place, as in (x'range => '0'), or qualify it with a subtype that has bounds.`,
  ],
  othersStandsForNothing: () => "no field is left for 'others'",
  fieldsDiffer: () => 'fields that share a value must be of one type',
  fieldGivenTwice: (field: string) => `the field '${field}' is given twice`,
  fieldsMissing: (fields: readonly string[]) => `this aggregate lacks ${listOf(fields.map(quote), 'and')}`,
  tooManyFields: (record: string, count: number) => `the record type ${record} has only ${count} field(s)`,
  notAFieldName: (record: string) => `expected the name of a field of ${record}`,
  rowExpected: (type: string, dimensions: number) =>
    `${type} has ${dimensions} dimensions, so an aggregate must stand here`,
  aggregateChoiceNotStatic: () => "a choice that is not locally static must be the aggregate's only one",
  choiceRepeated: (value: string) => `${value} is chosen twice`,
  choicesMissing: (values: readonly string[]) => [
    `no choice covers ${listOf(values, 'and')}`,
    "Add the missing choices, or 'others'.",
  ],
  deferredTooEarly: (name: string) => `the deferred constant '${name}' has no value yet at this point`,
});
