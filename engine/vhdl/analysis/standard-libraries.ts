/** How the host hands over the packages of the libraries `std` and `ieee`. */
import type { SourceText } from '../../core/source.ts';

/** The standard packages come in two editions. */
export type LibraryEdition = '1993' | '2008';

/** Analysed packages are kept for as long as this object lives, so make it once. */
export interface StandardLibraries {
  /** Every package, as `ieee.numeric_std`. */
  readonly packages: readonly string[];
  source(name: string): SourceText;
  /** What `snapshotLibraries` made of a package. It must answer for all packages of an edition or for none. */
  snapshot?(name: string, edition: LibraryEdition): string | undefined;
}
