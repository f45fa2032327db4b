/** Messages about attributes and groups. */
import { catalogue, quote, withArticle } from '../../syntax/catalogue.ts';
import { didYouMean } from './hints.ts';

export const attributeMessages = catalogue({
  unknownAttribute: (name: string, suggestion: string | undefined) => [
    `there is no attribute '${name}'`,
    didYouMean(suggestion),
  ],
  wrongPrefix: (name: string, wanted: string, found: string) =>
    `the attribute '${name}' needs ${wanted} before it, not ${found}`,
  oneArgument: (name: string) => `the attribute '${name}' takes one parameter`,
  noArgument: (name: string) => `the attribute '${name}' of a scalar type takes no parameter`,
  signatureNotAllowed: () => 'this attribute takes no signature',
  baseAlone: () => "the attribute 'base' must be followed by another attribute",
  prefixUnconstrained: (name: string, type: string) => `${type} has no bounds, so it has no '${name}'`,
  badDimension: (count: number) => `the dimension must be a locally static integer from 1 to ${count}`,
  positionNotInteger: () => "the parameter of 'val' must be an integer",
  noSuchValue: (name: string, value: string, type: string) => `'${name}' of ${value} is outside ${type}`,
  signalNotStatic: (name: string) => `the signal before '${name}' must be named by static indexes`,
  drivingOutsideProcess: (name: string) => `'${name}' can be read only in a process or a subprogram`,
  drivingOfInput: (name: string) => `an input has no driver, so it has no '${name}'`,
  implicitSignalOfParameter: (name: string) => `'${name}' cannot be taken of a signal parameter`,
  delayNotStatic: (name: string) => `the parameter of '${name}' must be static`,
  negativeDelay: () => 'a delay cannot be negative',
  prefixNeedsSignature: (name: string) => `${quote(name)} is overloaded, so it needs a signature here`,
  noPath: (name: string) => `${quote(name)} has no place in the hierarchy`,
  attributeNotSpecified: (attribute: string, name: string) =>
    `${quote(name)} has not been given the attribute '${attribute}'`,

  badAttributeType: (kind: string) => `an attribute cannot hold ${kind} values`,
  notAnAttribute: (found: string) => `expected a user-defined attribute, found ${found}`,
  notDeclaredInThisPart: (found: string) => `${found} can get attributes only in its own declarative part`,
  wrongEntityClass: (name: string, found: string, wanted: string) =>
    `${quote(name)} is of the class '${found}', not '${wanted}'`,
  unitAttributeNotStatic: (kind: string) => `an attribute of ${withArticle(kind)} must be locally static`,
  attributeOfPart: () => 'an alias of a part of an object cannot have attributes',
  attributeGivenTwice: (attribute: string, name: string) => `${quote(name)} already has the attribute '${attribute}'`,
  declaredAfterAll: (name: string, attribute: string, word: string) =>
    `${quote(name)} is declared after '${attribute}' was given to '${word}' of its class`,
  notAGroupTemplate: (found: string) => `expected a group template, found ${found}`,
  groupSize: (template: string, count: number) => `the template '${template}' has ${count} entries`,
  groupConstituent: (entityClass: string) => `the template wants something of the class '${entityClass}' here`,
});
