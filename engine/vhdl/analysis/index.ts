/** The VHDL front end: from source text to the analysed model. */
import { hasErrors, type Diagnostic } from '../../core/diagnostic.ts';
import type { Location, SourceText } from '../../core/source.ts';
import type { Design, Instance, Standard } from '../model/index.ts';
import { parseFile, type ParsedFile } from '../syntax/parser.ts';
import { BodyCache, type AnalysisStore } from './cache/body-cache.ts';
import { CharacterTable } from './characters.ts';
import { attempt } from './context.ts';
import type { UnitRecord } from './library-units.ts';
import { Session } from './session.ts';
import type { LibraryEdition, StandardLibraries } from './standard-libraries.ts';
import { standardPackages } from './standard-packages.ts';
import { defaultBinding } from './units/bindings.ts';

export type { AnalysisStore };
export { snapshotLibraries } from './snapshot/writer.ts';
export type { LibraryEdition, StandardLibraries } from './standard-libraries.ts';

export interface DesignSource {
  readonly source: SourceText;
  readonly library: string;
}

export interface AnalysisRequest {
  readonly sources: readonly DesignSource[];
  /** Absent when revisions may be mixed. */
  readonly standard?: Standard;
  readonly libraries: StandardLibraries;
  /** Where analysis is kept between runs. */
  readonly store?: AnalysisStore;
}

export interface AnalysisResult {
  /** Fit to elaborate only when the diagnostics hold no error. */
  readonly design: Design;
  readonly diagnostics: Diagnostic[];
}

interface LibraryFile {
  readonly library: string;
  readonly parsed: ParsedFile;
}

export function analyseDesign({ sources, standard, libraries, store }: AnalysisRequest): AnalysisResult {
  const files = sources.map(({ source, library }) => ({
    library: library.toLowerCase(),
    parsed: parseFile(source, standard),
  }));
  const characters = new CharacterTable(new Set(files.flatMap(({ parsed }) => [...parsed.literalCharacters])));
  const isWhole = files.every(({ parsed }) => !hasErrors(parsed.diagnostics));
  const analyseWith = (edition: LibraryEdition): AnalysisResult => {
    const cache = store && new BodyCache(store, JSON.stringify([standard, edition, characters.texts.join('')]));
    const packages = standardPackages(libraries, edition);
    const result = analyseFiles(
      files,
      new Session({ standard, packages, characters, isStandardLibrary: false, cache }),
    );
    // What names a unit with a syntax error is dropped in silence.
    if (isWhole) cache?.save();
    return result;
  };
  if (standard) return analyseWith(standard === '08' ? '2008' : '1993');

  // Some older designs cannot live with the packages of 2008, where std_logic_vector is no longer a type of its own.
  const modern = analyseWith('2008');
  if (!hasErrors(modern.diagnostics)) return modern;
  const older = analyseWith('1993');
  const countErrors = ({ diagnostics }: AnalysisResult): number =>
    diagnostics.filter(({ severity }) => severity === 'error').length;
  const isShared = (diagnostic: Diagnostic): boolean =>
    diagnostic.severity !== 'error' ||
    modern.diagnostics.some(({ location }) => isSamePlace(location, diagnostic.location));
  return countErrors(older) < countErrors(modern) && older.diagnostics.every(isShared) ? older : modern;
}

function isSamePlace(first: Location | undefined, second: Location | undefined): boolean {
  return first?.file === second?.file && first?.line === second?.line;
}

function analyseFiles(files: readonly LibraryFile[], session: Session): AnalysisResult {
  for (const { library, parsed } of files) session.units.add(library, parsed);
  for (const record of session.units.records) session.analyse(record);
  const units = listUnits(session);
  session.checkUntriedUnits();
  for (const diagnostic of session.effects.checkCalls()) session.report(diagnostic);
  const diagnostics = [
    ...session.packages.diagnostics,
    ...files.flatMap(({ parsed }) => parsed.diagnostics),
    ...session.takeDiagnostics(),
  ];

  const defaults = new Map<Instance, ReturnType<Design['defaultBinding']>>();
  const design: Design = {
    standard: session.standard,
    units,
    characters: session.characters.texts,
    defaultBinding(instance) {
      const found = defaults.get(instance) ?? findDefaultBinding(session, instance, units);
      defaults.set(instance, found);
      return found;
    },
  };
  return { design, diagnostics: inReadingOrder(diagnostics) };
}

function listUnits(session: Session): Design['units'][number][] {
  const listed: { record: UnitRecord; unit: Design['units'][number] }[] = session
    .allArchitectures()
    .map(({ record, architecture }) => ({ record, unit: architecture }));
  for (const record of session.units.records) {
    const unit = record.result;
    const isListed = unit?.kind === 'entity' || unit?.kind === 'package' || unit?.kind === 'configuration';
    if (isListed && !session.units.isReplaced(record)) listed.push({ record, unit });
  }
  return listed.sort((first, second) => first.record.order - second.record.order).map(({ unit }) => unit);
}

function findDefaultBinding(
  session: Session,
  instance: Instance,
  units: Design['units'][number][],
): ReturnType<Design['defaultBinding']> {
  const facts = session.instances.get(instance);
  const entityCount = session.entities.size;
  const binding = facts && attempt(() => defaultBinding(facts.context, instance, facts.component));
  // Binding to an entity with generic types makes a new entity, and so new architectures.
  if (session.entities.size > entityCount) units.splice(0, units.length, ...listUnits(session));
  return { binding, diagnostics: session.takeDiagnostics() };
}

/** Keeps the files in the order of their first diagnostics, and sorts each by line. */
function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byFile = Map.groupBy(diagnostics, ({ location }) => location?.file);
  return [...byFile.values()].flatMap((group) =>
    group.sort((first, second) => (first.location?.line ?? 0) - (second.location?.line ?? 0)),
  );
}
