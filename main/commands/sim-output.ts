/** What a simulation prints, for people or for `--json`. */
import { formatLocation, plainLine, plainText } from '../../engine/core/format.ts';
import { formatTime } from '../../engine/core/time.ts';
import type {
  ProcessProfile,
  Report,
  ReportSeverity,
  SimulationEnd,
  SimulationResult,
} from '../../engine/vhdl/index.ts';
import type { Terminal } from './command.ts';
import { countedAll, paint } from './wording.ts';

const MOST_PROFILED = 20;
const MAX_JSON_REPORTS = 100_000;
const MAX_JSON_OUTPUT = 16 * 2 ** 20;

export const NOT_RUN = 'The design was not run.';

const SEVERITY_COLOURS = { note: 'cyan', warning: 'yellow', error: 'red', failure: 'red' } as const;

const ENDINGS: Record<Exclude<SimulationEnd, 'rejected'>, string> = {
  idle: 'ended at',
  'stop-time': 'reached the stop time of',
  finished: 'finished at',
  assertion: 'was stopped by a report at',
  error: 'hit a run-time error at',
  cancelled: 'was stopped at',
};

export interface SimOutput {
  report(report: Report): void;
  output(text: string): void;
  details(): Record<string, unknown>;
}

export function printedOutput(terminal: Terminal): SimOutput {
  return {
    report({ location, severity, time, message }) {
      const label = paint(terminal, SEVERITY_COLOURS[severity], `${severity}:`);
      terminal.out(`${formatLocation(location)}: ${label} [${formatTime(time)}] ${plainText(message)}\n`);
    },
    output: (text) => terminal.out(plainText(text)),
    details: () => ({}),
  };
}

export function collectedOutput(): SimOutput {
  const reports: (Omit<Report, 'time'> & { time: string })[] = [];
  let output = '';
  let truncated = false;
  return {
    report(report) {
      if (reports.length < MAX_JSON_REPORTS) reports.push({ ...report, time: String(report.time) });
      else truncated = true;
    },
    output(text) {
      if (output.length < MAX_JSON_OUTPUT) output += text;
      else truncated = true;
    },
    details: () => ({ reports, output, truncated }),
  };
}

export function summarise({ end, passed, top, time, reports }: SimulationResult): string {
  if (end === 'rejected') return NOT_RUN;
  const verdict = end === 'cancelled' ? 'Stopped' : passed ? 'Passed' : 'Failed';
  const { failure, error, warning }: Record<ReportSeverity, number> = reports;
  const findings = countedAll({ failure, error, warning });
  return `${verdict}: ${top ?? 'the design'} ${ENDINGS[end]} ${formatTime(time)}${findings && ` (${findings})`}.`;
}

export function profileTable(profile: readonly ProcessProfile[]): string {
  const total = profile.reduce((sum, { milliseconds }) => sum + milliseconds, 0) || 1;
  const row = (share: string, time: string, runs: string, text: string): string =>
    `${share.padStart(6)} ${time.padStart(9)} ${runs.padStart(12)}  ${text}\n`;
  const rows = profile.slice(0, MOST_PROFILED).flatMap(({ path, location, instances, runs, milliseconds, general }) => {
    const name = `${formatLocation(location)}: ${plainLine(path)}${instances > 1 ? ` (${instances} instances)` : ''}`;
    return [
      row(`${((100 * milliseconds) / total).toFixed(1)}%`, milliseconds.toFixed(1), String(runs), name),
      ...general.map((place) => row('', '', '', `  ${formatLocation(place)}: general representation`)),
    ];
  });
  return row('share', 'ms', 'runs', 'process') + rows.join('');
}
