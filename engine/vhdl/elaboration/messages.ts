/** The wording of what is found wrong while a design is elaborated. */
import type { Message } from '../../core/diagnostic.ts';

const message = (code: string, text: string, hint?: string): Message => ({ code, text, hint });

export const elaborationMessages = {
  noTop: (): Message => message('no-top', 'there is no entity with an architecture to simulate'),
  manyTops: (candidates: readonly string[]): Message =>
    message(
      'ambiguous-top',
      `more than one design could be the top: ${candidates.join(', ')}`,
      'choose one with --top',
    ),
  unknownTop: (name: string, candidates: readonly string[]): Message =>
    message(
      'unknown-top',
      `there is no entity or configuration named ${name}`,
      candidates.length > 0 ? `the top could be ${candidates.join(', ')}` : undefined,
    ),
  noArchitecture: (entity: string, name?: string): Message =>
    message('no-architecture', `entity ${entity} has no architecture${name ? ` named ${name}` : ''}`),
  unknownInstance: (generic: string): Message =>
    message(
      'unknown-instance',
      `no instance has the path of the generic ${generic}`,
      'write the labels from the top down, as in core.cache.ways',
    ),
  unknownGeneric: (name: string, top: string, known: readonly string[]): Message =>
    message(
      'unknown-generic',
      `${top} has no generic named ${name}`,
      known.length > 0 ? `it has ${known.join(', ')}` : undefined,
    ),
  badGeneric: (name: string, text: string, type: string): Message =>
    message('bad-generic-value', `"${text}" is not a value of type ${type}, as generic ${name} needs`),
  genericWithoutValue: (name: string): Message =>
    message(
      'generic-without-value',
      `generic ${name} has no value`,
      `give it a default, a generic map or -g ${name}=VALUE`,
    ),
  portWithoutBounds: (name: string): Message =>
    message('port-without-bounds', `port ${name} has no bounds, and nothing is connected to give it any`),
  noPackageBody: (name: string): Message =>
    message('missing-package-body', `package ${name} needs a body`, 'add the file that holds it'),
  unbound: (label: string, component: string): Message =>
    message(
      'unbound-component',
      `instance ${label} is left empty, because no entity is bound to component ${component}`,
      `add the file with entity ${component}, or bind another one in a configuration`,
    ),
  neverWaits: (): Message =>
    message(
      'process-never-waits',
      'this process has no sensitivity list and no wait statement, so it will keep time from advancing',
    ),
  tooDeep: (limit: number): Message =>
    message(
      'hierarchy-too-deep',
      `instances are nested more than ${limit} deep`,
      'look for an entity that instantiates itself with no end',
    ),
  tooLarge: (limit: number): Message =>
    message('hierarchy-too-large', `the design has more than ${limit} instances, blocks, generate steps and processes`),
  manySources: (name: string): Message =>
    message(
      'multiple-sources',
      `signal ${name} has more than one source but no resolution function`,
      'drive it from one process, or give it a resolved type such as std_logic',
    ),
  partialSource: (name: string): Message =>
    message('partial-source', `signal ${name} is resolved as a whole, so each of its sources must drive all of it`),
  externalNotFound: (step: string, region: string): Message =>
    message('external-name-not-found', `there is no ${step} in ${region}, or it has not been elaborated yet`),
  externalMismatch: (name: string, expected: string): Message =>
    message('external-name-mismatch', `${name} is not a ${expected}`),
} as const;
