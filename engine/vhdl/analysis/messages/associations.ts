/** Messages about the parameters of calls, and about generic and port maps. */
import { catalogue, listOf, quote, withArticle } from '../../syntax/catalogue.ts';
import { didYouMean } from './hints.ts';

const MAX_LISTED = 12;

export const associationMessages = catalogue({
  positionalAfterNamed: () => 'a positional actual cannot follow a named one',
  tooManyActuals: (kind: string, owner: string, count: number) =>
    `${quote(owner)} has ${count === 0 ? 'no' : `only ${count}`} ${kind}${count === 1 ? '' : 's'}`,
  badFormal: () => "expected the name of a formal before '=>'",
  noSuchFormal: (
    kind: string,
    owner: string,
    name: string,
    suggestion: string | undefined,
    names: readonly string[],
  ) => [
    `${quote(owner)} has no ${kind} ${quote(name)}`,
    didYouMean(suggestion) ??
      (names.length > 0 && names.length <= MAX_LISTED
        ? `It has ${listOf(names, 'and')}. The formal stands left of '=>'.`
        : undefined),
  ],
  missingActual: (kind: string, owner: string, name: string, lacksDefault: boolean) =>
    `the ${kind} ${quote(name)} of ${quote(owner)} needs an actual, as it has no ${lacksDefault ? 'default value' : 'bounds of its own'}`,
  associatedTwice: (kind: string, name: string) => `the ${kind} ${quote(name)} is associated twice`,
  partsNotTogether: (name: string) => `the parts of '${name}' must be associated one after another`,
  partsOverlap: (name: string) => `a part of '${name}' is associated twice`,
  partsMissing: (name: string) => `some parts of '${name}' are not associated`,
  openPart: () => "only a whole formal, with no conversion, can be left 'open'",
  formalNotStatic: () => 'a part of a formal must be named by locally static indexes',
  misplacedInertial: () => "'inertial' is only for a port of mode in",
  conversionAgainstFlow: (side: string, mode: string) => `the ${side} cannot be converted when the mode is ${mode}`,
  conversionOneWay: (name: string) => `values also flow out through '${name}', so the formal needs a conversion too`,
  noConverter: (from: string, to: string) => `this does not convert ${from} to ${to}`,
  wrongClass: (formal: string, objectClass: string, found: string) =>
    `'${formal}' needs ${withArticle(objectClass)}, and ${found} is not one`,
  signalParameterConverted: () => 'a signal parameter cannot be converted',
  actualNotStatic: (formal: string) => `the signal for '${formal}' must be named by static indexes`,
  portExpression: (formal: string) => [
    `the actual of the port '${formal}' must be a signal or a static value before VHDL-2008`,
    'Assign the expression to a signal and connect that, or use --std 08.',
  ],
  portModesClash: (formal: string, mode: string, actual: string, actualMode: string) =>
    `the port '${formal}' of mode ${mode} cannot be connected to ${actual} of mode ${actualMode}`,
  genericInParts: () => 'associating this generic in parts is not supported',
  wrongGenericPackage: (formal: string, template: string, found: string) =>
    `'${formal}' needs an instance of the package '${template}', not ${found}`,
  wrongGenericSubprogram: (formal: string) =>
    `no subprogram of this name has the parameters and result of the generic ${quote(formal)}`,
});
