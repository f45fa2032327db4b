/** Chooses the top of the design. */
import type { Span } from '../../core/source.ts';
import type {
  Architecture,
  Binding,
  BlockConfiguration,
  ConcurrentStatement,
  Configuration,
  Design,
  Entity,
  EntityAspect,
} from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { elaborationMessages } from './messages.ts';

export interface Top {
  readonly name: string;
  readonly entity: Entity;
  readonly architecture: Architecture;
  readonly configuration?: Configuration;
}

const architectures = (design: Design): Architecture[] => design.units.filter((unit) => unit.kind === 'architecture');

/** With no name, the one analysed last. */
export function architectureOf(design: Design, entity: Entity, name: string | undefined, span: Span): Architecture {
  const found = design.units.findLast(
    (unit): unit is Architecture =>
      unit.kind === 'architecture' && unit.entity === entity && (name ?? unit.name) === unit.name,
  );
  if (!found) throw new Fault(elaborationMessages.noArchitecture(entity.name, name), span);
  return found;
}

const aspectName = (aspect: EntityAspect): string[] =>
  aspect.kind === 'entity-aspect'
    ? [aspect.entity.name]
    : [aspect.configuration.name, aspect.configuration.entity.name];
const boundNames = (binding?: Binding): string[] => (binding?.aspect ? aspectName(binding.aspect) : []);

function instantiatedIn(statements: readonly ConcurrentStatement[]): string[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'block') return instantiatedIn(statement.statements);
    if (statement.kind === 'for-generate') return instantiatedIn(statement.body.statements);
    if (statement.kind === 'if-generate')
      return statement.branches.flatMap(({ body }) => instantiatedIn(body.statements));
    if (statement.kind === 'process') return [];
    return statement.unit.kind === 'component'
      ? [statement.unit.name, ...boundNames(statement.binding)]
      : aspectName(statement.unit);
  });
}

function configuredIn({ components, blocks }: BlockConfiguration): string[] {
  return [
    ...components.flatMap(({ binding, inner }) => [
      ...boundNames(binding),
      ...(inner ? configuredIn(inner.block) : []),
    ]),
    ...blocks.flatMap(({ block }) => configuredIn(block)),
  ];
}

/** What nothing else instantiates; and of those, only the test benches, with no ports, if there are any. */
function candidateUnits(design: Design, prefersBenches = true): (Entity | Configuration)[] {
  const configurations = design.units.filter((unit) => unit.kind === 'configuration');
  const used = new Set([
    ...architectures(design).flatMap(({ entity, statements }) =>
      instantiatedIn(statements).filter((name) => name !== entity.name),
    ),
    ...configurations.flatMap(({ block }) => configuredIn(block)),
  ]);
  const entities = [...new Set(architectures(design).map(({ entity }) => entity))].filter(
    ({ name }) => !used.has(name),
  );
  const benches = entities.filter(({ ports }) => ports.length === 0);
  return (prefersBenches && benches.length > 0 ? benches : entities).flatMap((entity): (Entity | Configuration)[] => {
    const own = configurations.filter((configuration) => configuration.entity === entity);
    return own.length > 0 ? own : [entity];
  });
}

export const topCandidates = (design: Design): string[] =>
  [...new Set(candidateUnits(design).map(({ name }) => name))].sort();

export const uninstantiated = (design: Design): string[] => candidateUnits(design, false).map(({ name }) => name);

const TOP_NAME = /^(?:(\w+)\.)?(\\.*\\|[^\s()]+)\s*(?:\(\s*(\S+?)\s*\))?$/;
export const normalise = (name: string): string => (name.startsWith('\\') ? name : name.toLowerCase());

export function findTop(design: Design, requested?: string): Top {
  const candidates = requested === undefined ? topCandidates(design) : [requested];
  if (candidates.length === 0) throw new Fault(elaborationMessages.noTop());
  if (candidates.length > 1) throw new Fault(elaborationMessages.manyTops(candidates));
  const [, library, name = '', architectureName] = TOP_NAME.exec(candidates[0].trim()) ?? [];
  const named = design.units.filter(
    (unit): unit is Entity | Configuration =>
      (unit.kind === 'entity' || unit.kind === 'configuration') && unit.name === normalise(name),
  );
  const inLibrary = named.filter((unit) => unit.library === (library ?? 'work').toLowerCase());
  const unit = inLibrary.at(-1) ?? (library && library.toLowerCase() !== 'work' ? undefined : named.at(-1));
  if (!unit) throw new Fault(elaborationMessages.unknownTop(candidates[0], topCandidates(design)));
  if (unit.kind === 'configuration')
    return { name: unit.name, entity: unit.entity, architecture: unit.architecture, configuration: unit };
  return {
    name: unit.name,
    entity: unit,
    architecture: architectureOf(design, unit, architectureName && normalise(architectureName), unit.span),
  };
}
