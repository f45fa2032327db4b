/** The VHDL front end: from source text to the analysed model. */
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { SourceText } from '../../core/source.ts';
import type { Design, Standard } from '../model/index.ts';
import type { StandardLibraries } from './standard-libraries.ts';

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
}

export interface AnalysisResult {
  /** Fit to elaborate only when the diagnostics hold no error. */
  readonly design: Design;
  readonly diagnostics: Diagnostic[];
}

export declare function analyseDesign(request: AnalysisRequest): AnalysisResult;
