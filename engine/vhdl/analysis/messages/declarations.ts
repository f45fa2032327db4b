/** Messages about declarations and specifications. */
import { catalogue, listOf, quote, withArticle } from '../../syntax/catalogue.ts';

const PLACE_HINTS: Readonly<Record<string, string | undefined>> = {
  signal: "Declare it in the architecture, before 'begin'.",
  variable: 'Declare it in a process, or make it a signal.',
  'subprogram body': 'Move it to the package body.',
};

export const declarationMessages = catalogue({
  notAllowedHere: (what: string, place: string) => [
    `${withArticle(what)} cannot be declared in ${withArticle(place === 'generate' ? 'generate statement' : place)}`,
    PLACE_HINTS[what],
  ],
  typeNeverCompleted: (name: string) => `the type '${name}' is never completed in this declarative part`,
  missingBody: (kind: string, name: string) => `the ${kind} ${quote(name)} has no body`,
  deferredNeverGiven: (name: string) => `the package body gives no value to the constant '${name}'`,
  deferredDiffers: (name: string) => `the subtype of '${name}' differs from that in the package`,
  constantWithoutValue: () => "a constant needs a value after ':='",
  notAFileType: (type: string) => `a file must be of a file type, not ${type}`,
  typeUnsuitable: (objectClass: string, kind: string) => `${withArticle(objectClass)} cannot hold ${kind} values`,
  objectUnconstrained: (objectClass: string, type: string) => [
    `${withArticle(objectClass)} of type ${type} needs bounds`,
    `Write them after the type, as in ${type}(${type === 'string' ? '1 to 8' : '7 downto 0'}).`,
  ],
  guardedUnresolved: () => 'a register or bus signal must have a resolved subtype',
  sharedUnprotected: () => [
    'since VHDL-2002, a shared variable must be of a protected type',
    'Use --std 93, or leave --std out.',
  ],
  protectedInitialised: () => 'a variable of a protected type takes no initial value',
  fileInPureFunction: (name: string) => [
    `the pure function ${quote(name)} cannot declare a file`,
    "Declare it as 'impure function'.",
  ],

  onlyInGenerics: () => 'only a generic can be a type, a subprogram or a package',
  classNotAllowed: (kind: string, objectClass: string) => `${withArticle(kind)} cannot be ${withArticle(objectClass)}`,
  modeNotAllowed: (kind: string, mode: string) => `${withArticle(kind)} cannot have the mode ${mode}`,
  busNotAllowed: () => "only a port can be marked 'bus'",
  defaultNotAllowed: (what: string) => `${what} cannot have a default value`,
  defaultNotStatic: () => 'a default value must be static',

  notAnOperator: (symbol: string) => `${symbol} is not an operator`,
  operatorProcedure: () => 'only a function can be named by an operator',
  operandCount: (symbol: string, counts: readonly number[]) =>
    `the operator ${symbol} takes ${listOf(counts.map(String), 'or')} operand(s)`,
  badResult: (kind: string) => `a function cannot return a ${kind} type`,
  bodyDiffers: (name: string) => [
    `the body of ${quote(name)} does not repeat its declaration`,
    'The names, modes, subtypes and defaults must be written alike.',
  ],
  notAGenericSubprogram: (found: string, kind: string) => `expected one generic ${kind}, found ${found}`,

  signatureNotAllowed: (name: string) => `${quote(name)} is no subprogram or literal, so it takes no signature`,
  signatureMatchesNothing: (name: string) => `no ${quote(name)} has this signature`,
  aliasNeedsSignature: (name: string) => [
    `an alias of ${quote(name)} needs a signature`,
    'Add the types in brackets, as in [integer return boolean].',
  ],
  aliasDesignator: (name: string) => `${name} cannot be the name of this alias`,
  aliasOfValue: (found: string) => `expected the name of an object, found ${found}`,
  aliasOfLabel: () => 'a label cannot have an alias',
  aliasNotStatic: () => 'an alias must stand for a static name',
  aliasOfMatrix: () => 'before VHDL-2002, an alias cannot give a subtype of several dimensions',
  aliasBoundsDiffer: () => 'the alias of a scalar should have the same range as the object',

  notGuarded: (found: string) => `${found} is not a register or bus signal`,
  disconnectionNotStatic: (part: string) => `the ${part} in a disconnection specification must be static`,
  disconnectionElsewhere: (name: string) => `the disconnection of '${name}' must be specified where it is declared`,
  negativeDisconnection: () => 'a disconnection delay cannot be negative',
  disconnectedTwice: (name: string) => `'${name}' already has a disconnection specification`,
  aliasTooDeep: (limit: number) => `an alias may be at most ${limit} aliases and suffixes away from its object`,
});
