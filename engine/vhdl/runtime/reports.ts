/** Reports and assertions of the design: passes them on, counts them and stops the run at the assert level. */
import { diagnose, type Diagnostic } from '../../core/diagnostic.ts';
import { locate } from '../../core/source.ts';
import { REPORT_SEVERITIES, type Report, type ReportSeverity } from '../simulation.ts';
import type { Registries } from './checks.ts';
import { Halt } from './fault.ts';
import { runMessages } from './messages.ts';
import type { Text } from './text.ts';

export interface ReportOperations {
  /** A warning with `fromLibrary` set is shown once for each place and counted after that. */
  report(site: number, severity: number, message: number, length: number, fromLibrary: number): void;
  /** A report of the standard libraries, whose message is the index of a text. */
  libraryReport(site: number, severity: number, text: number): void;
  finish(status: number): never;
}

/** Where and when the design is, as far as a report needs to know. */
export interface Moment {
  time(): bigint;
  path(): string;
}

export interface Reports {
  readonly operations: ReportOperations;
  readonly counts: Record<ReportSeverity, number>;
  repeats(): Diagnostic[];
}

export interface ReportEnvironment {
  readonly registries: Registries;
  readonly text: Text;
  readonly moment: Moment;
  readonly assertLevel: ReportSeverity | 'none';
  deliver(report: Report): void;
}

export function createReports({ registries, text, moment, assertLevel, deliver }: ReportEnvironment): Reports {
  const counts = { note: 0, warning: 0, error: 0, failure: 0 };
  const stopsAt = assertLevel === 'none' ? Infinity : REPORT_SEVERITIES.indexOf(assertLevel);
  const libraryWarnings = new Map<number, Map<string, number>>();

  function isRepeat(site: number, message: string): boolean {
    const seen = libraryWarnings.get(site) ?? new Map<string, number>();
    const times = (seen.get(message) ?? 0) + 1;
    libraryWarnings.set(site, seen.set(message, times));
    return times > 1;
  }

  function issue(site: number, level: number, message: string, fromLibrary: boolean): void {
    const severity = REPORT_SEVERITIES[level];
    counts[severity]++;
    if (fromLibrary && severity === 'warning' && isRepeat(site, message)) return;
    const location = locate(registries.sites.items[site]);
    deliver({ severity, message, time: moment.time(), location, path: moment.path() });
    if (level >= stopsAt) throw new Halt('assertion');
  }

  const repeats = (): Diagnostic[] =>
    [...libraryWarnings].flatMap(([site, seen]) =>
      [...seen]
        .filter(([, times]) => times > 1)
        .map(([message, times]) =>
          diagnose('note', runMessages.repeated(message, times), registries.sites.items[site]),
        ),
    );

  return {
    counts,
    repeats,
    operations: {
      report: (site, level, message, length, fromLibrary) =>
        issue(site, level, text.read(message, length), fromLibrary !== 0),
      libraryReport: (site, level, message) => issue(site, level, registries.texts.items[message], true),
      finish(status) {
        throw new Halt('finished', status);
      },
    },
  };
}
