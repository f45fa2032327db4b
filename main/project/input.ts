/** The sources that an engine is given, and how to read them. */
import type { SourceText } from '../../engine/core/source.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Language, VhdlStandard } from './languages.ts';

export interface ProjectSource {
  readonly source: SourceText;
  readonly language: Language;
  readonly library: string;
}

export interface SourceInput {
  readonly sources: readonly ProjectSource[];
  readonly standard?: VhdlStandard;
  /** The revision of an nML specification, and further folders for its includes. */
  readonly revision?: string;
  readonly include?: readonly string[];
  /** The processor that templates and descriptions are for, where none lies beside them. */
  readonly isa?: string;
  /** For what a source includes. */
  readonly workspace: Workspace;
}
