/** Messages about design units, libraries, bindings and configurations. */
import { catalogue } from '../../syntax/catalogue.ts';
import { didYouMean } from './hints.ts';

function hintForMissingUnit(
  library: string,
  suggestion: string | undefined,
  elsewhere: string | undefined,
): string | undefined {
  if (elsewhere) return `The library '${elsewhere}' has a unit of that name.`;
  if (suggestion || library === 'std' || library === 'ieee') return didYouMean(suggestion);
  return library === 'work'
    ? 'Add the file that declares it.'
    : `Give the sources of that library with --lib ${library}=PATH.`;
}

export const unitMessages = catalogue({
  noSuchUnit: (library: string, name: string, suggestion: string | undefined, elsewhere: string | undefined) => [
    `the library '${library}' has no unit '${name}'`,
    hintForMissingUnit(library, suggestion, elsewhere),
  ],
  unitNeeds2008: (name: string) => [`${name} needs VHDL-2008`, 'Use --std 08, or leave --std out.'],
  vitalUnsupported: () => 'the VITAL packages are not supported',
  circularDependency: (name: string) => `'${name}' depends on the unit that names it here`,
  dependenciesTooDeep: (limit: number) => [
    `a chain of more than ${limit} units that wait for one another ends here`,
    'Give the files in the order of their dependencies.',
  ],
  tooManyInstances: (count: number, depth: number) =>
    `generic units may be instantiated at most ${count} times, and ${depth} deep`,
  wrongKindOfUnit: (wanted: string, found: string) => `expected ${wanted}, found ${found}`,
  useNeedsSelectedName: () => ['a use clause needs a name with a dot', 'Write: use library.package.all;'],
  workInContext: () => "a context declaration cannot name the library 'work'",
  bodyWithoutPackage: (name: string) => `there is no package '${name}' for this body`,
  entityInOtherLibrary: (name: string) => `the entity '${name}' lies in another library`,

  notAComponent: (found: string, entity: string | undefined) => [
    `expected a component, found ${found}`,
    entity && `Write 'entity work.${entity}'.`,
  ],
  notAnInstance: (label: string) => `no component instance in this region is labelled '${label}'`,
  instanceOfOtherComponent: (label: string, component: string) => `'${label}' is an instance of '${component}'`,
  specificationAfterAll: (component: string) => `'all' or 'others' must be the last specification for '${component}'`,
  boundTwice: (label: string) => `the instance '${label}' is already bound`,
  aspectRequired: () => "this binding needs 'use entity', 'use configuration' or 'use open'",
  mapsAfterOpen: () => 'an instance that is left open takes no maps',
  portRebound: (port: string) => `the port '${port}' is already connected by a configuration specification`,
  localWithoutFormal: (kind: string, name: string, entity: string) => [
    `the component has a ${kind} '${name}', but the entity '${entity}' has none`,
    'Make the component declaration repeat the entity.',
  ],
  localTypeDiffers: (kind: string, name: string, local: string, formal: string) =>
    `the ${kind} '${name}' is ${local} in the component, but ${formal} in the entity`,

  noSuchArchitecture: (entity: string, name: string, suggestion: string | undefined) => [
    `the entity '${entity}' has no architecture '${name}'`,
    didYouMean(suggestion),
  ],
  configurationOfGenericEntity: () =>
    'a configuration of an entity with generic types, subprograms or packages is not supported',
  notABlock: (label: string) => `no block or generate statement in this region is labelled '${label}'`,
  indexWithoutGenerate: () => 'this names no step or branch of a generate statement',
  generateIndexNotStatic: () => 'the steps of a generate statement must be named by static values',
  configuredTwice: (label: string) => `'${label}' is configured twice`,
  innerBlockUnbound: () => 'only an instance that is bound to an entity can be configured inside',
  otherArchitectureBound: (name: string) => `the instance is bound to the architecture '${name}'`,
  unitComesLater: (name: string) => [
    `'${name}' must come earlier in this file than the unit that needs it`,
    'Move it up, or leave --std out.',
  ],
  noSuchLibrary: (name: string) => [`there is no library '${name}'`, `Give its sources with --lib ${name}=PATH.`],
  unitTooDeep: () => 'the constructs of this unit are nested too deeply in one another',
});
