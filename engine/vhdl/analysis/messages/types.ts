/** Messages about types and subtypes. */
import { catalogue, withArticle } from '../../syntax/catalogue.ts';
import { didYouMean } from './hints.ts';

export const typeMessages = catalogue({
  notAType: (found: string) => `expected a type, found ${found}`,
  typeMarkOnly: () => [
    'only the name of a type or subtype may stand here, with no constraint',
    'Leave the constraint out, or declare a subtype that has it.',
  ],
  rangeOnNonScalar: (type: string) => [
    `a range constraint needs a scalar type, and ${type} is not one`,
    'The bounds of an array go in parentheses: (7 downto 0).',
  ],
  indexOnNonArray: (type: string, isScalar: boolean) => [
    `${type} is not an array type, so it takes no bounds in parentheses`,
    isScalar ? "Use a vector type, or limit the values with 'range 0 to 7'." : undefined,
  ],
  namedConstraint: () => "a constraint takes no '=>'",
  alreadyConstrained: (type: string) => `${type} already has bounds`,
  wrongDimensions: (type: string, wanted: number, found: number) =>
    `${type} has ${wanted} dimension(s), but the constraint has ${found}`,
  elementConstraintBefore2008: () => [
    'constraining the elements of an array needs VHDL-2008',
    'Use --std 08, or leave --std out.',
  ],
  noSuchField: (record: string, field: string, suggestion: string | undefined) => [
    `the record type ${record} has no field '${field}'`,
    didYouMean(suggestion),
  ],
  badRecordConstraint: () => 'a record constraint lists fields with their bounds, as in data(7 downto 0)',
  fieldRepeated: (field: string) => `the field '${field}' appears twice`,
  resolutionShape: (type: string) => `this resolution does not match the structure of ${type}`,
  cannotBeResolved: (kind: string) => `${withArticle(kind)} type cannot have a resolution function`,
  notAResolutionFunction: (type: string, isAmbiguous: boolean) => [
    isAmbiguous
      ? `several functions of this name could resolve ${type}`
      : `this is not a resolution function for ${type}`,
    `It must take one constant, an unconstrained array of ${type}, and return ${type}.`,
  ],
  impureResolution: () => 'a resolution function must be pure',
  typeTooDeep: (limit: number) => `types and subtypes may be built on one another at most ${limit} deep`,
  tooManyFields: (limit: number) => `a record may have at most ${limit} fields, those of records inside it included`,
  boundNotNumeric: (type: string) => `the bounds of a new type must be integers or reals, not ${type}`,
  boundNotStatic: () => [
    'the bounds of a new type must be locally static',
    'For bounds that depend on a generic, declare a subtype.',
  ],
  mixedBounds: () => 'the two bounds must be both integers or both reals',
  physicalBounds: () => 'the bounds of a physical type must be integers',
  boundTooLarge: () => 'this does not fit in 64 bits',
  badSecondaryUnit: (type: string) => `a unit must be a whole number of an earlier unit of ${type}`,
  badElement: (kind: string) => `an element cannot be of a ${kind} type`,
  unconstrainedElement: () => [
    'an element must have bounds before VHDL-2008',
    'Give the bounds here, or use --std 08.',
  ],
  indexNotDiscrete: (type: string) => `an index must be of an integer or enumeration type, not ${type}`,
  partlyConstrainedArray: () => "either every dimension has 'range <>' or none has",
  badDesignated: (kind: string) => `an access type cannot designate a ${kind} type`,
  badFileElement: (what: string) => `a file cannot hold ${what}`,
  methodPassesAccess: () => 'a method of a protected type cannot take or return access values or files',
  bodyWithoutProtectedType: (name: string) => `no protected type '${name}' is declared in this region`,
  secondProtectedBody: (name: string) => `the protected type '${name}' already has a body`,
});
