/** Messages about names and visibility. */
import { catalogue, quote, withArticle } from '../../syntax/catalogue.ts';
import { didYouMean } from './hints.ts';

export const nameMessages = catalogue({
  notDeclared: (name: string, hint: string | undefined) => [`${quote(name)} is not declared`, hint],
  notDeclaredIn: (name: string, holder: string, suggestion: string | undefined) => [
    `${quote(name)} is not declared in ${holder}`,
    didYouMean(suggestion),
  ],
  alreadyDeclared: (name: string) => [
    `${quote(name)} is already declared in this region`,
    /^[a-z]/.test(name) ? 'Letter case does not tell names apart.' : undefined,
  ],
  declaredHere: (name: string) => `${quote(name)} is declared here`,
  usedInOwnDeclaration: (name: string) =>
    `${quote(name)} cannot be used within the declaration or list that declares it`,
  useClausesClash: (name: string) => [
    `several use clauses offer ${quote(name)}, so none of them is visible`,
    name.endsWith('signed')
      ? 'Use either ieee.numeric_std or ieee.std_logic_arith, not both.'
      : 'Drop a use clause, or write the name in full: library.package.name.',
  ],
  oneCandidate: (kind: string) => `one is this ${kind}`,
  uninstantiatedPackage: (name: string) => [
    `the generic package '${name}' has no contents until it is instantiated`,
    `Write: package p is new ${name} generic map (...);`,
  ],
  notEnclosing: (kind: string, name: string) => `nothing can be selected here from the ${kind} ${quote(name)}`,
  notAnAccessValue: (type: string) => `'.all' needs an access value, not ${type}`,
  notARecord: (field: string, type: string) => `${quote(field)} cannot be selected from ${type}, which is not a record`,
  externalMismatch: (name: string, objectClass: string, type: string) =>
    `'${name}' is not ${withArticle(objectClass)} of type ${type}`,
  externalIndexNotStatic: () => 'an index in an external name must be static',
  externalPathTooShort: () => "a path after '@' names a library, a package and an object",
});
