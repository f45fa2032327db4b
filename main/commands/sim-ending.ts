/** Benches that end with a `failure` on purpose, and benches that do not end at all. */
import { diagnose, type Diagnostic } from '../../engine/core/diagnostic.ts';
import { formatDiagnostic } from '../../engine/core/format.ts';
import { formatTime } from '../../engine/core/time.ts';
import type { Report, SimulationResult } from '../../engine/vhdl/index.ts';
import { PROJECT_FILE } from '../project/languages.ts';
import type { Terminal } from './command.ts';

const SOUNDS_LIKE_AN_END = /\b(end|finish|done|complet|success|pass)|конец|заверш|оконч/i;
const HINT_MILLISECONDS = 10_000;
const REDRAW_MILLISECONDS = 500;
const ERASE_LINE = '\r\x1b[K';

export function isEndReport({ severity, message }: Report, endMessage: string | undefined): boolean {
  return severity === 'failure' && endMessage !== undefined && message.toLowerCase().includes(endMessage.toLowerCase());
}

/** `last` is the report that stopped the run, if any did. */
export function judgeEnding(result: SimulationResult, last: Report | undefined, endMessage?: string): SimulationResult {
  const { end, reports, diagnostics } = result;
  if (end !== 'assertion' || last?.severity !== 'failure') return result;
  if (isEndReport(last, endMessage)) {
    const counts = { ...reports, note: reports.note + 1, failure: 0 };
    return { ...result, end: 'finished', passed: reports.error === 0, reports: counts };
  }
  if (endMessage !== undefined || reports.error > 0 || !SOUNDS_LIKE_AN_END.test(last.message)) return result;
  const note: Diagnostic = {
    severity: 'note',
    code: 'ends-with-failure',
    message: 'this failure may be how the bench ends on purpose',
    location: last.location,
    hint: `If so, give its text with --end-message, or as "endMessage" in ${PROJECT_FILE}.`,
  };
  return { ...result, diagnostics: [...diagnostics, note] };
}

/** Shows how far a long run has come: on one line that is redrawn for a person, and now and then in a log. */
export class ProgressNotes implements Terminal {
  readonly colour: boolean;
  private readonly terminal: Terminal;
  private readonly clock: () => number;
  private readonly startedAt: number;
  private owesHint: boolean;
  private dueAt: number;
  private isOnScreen = false;
  private atLineStart = true;

  constructor(terminal: Terminal, hasStopTime: boolean, clock = Date.now) {
    this.terminal = terminal;
    this.colour = terminal.colour;
    this.clock = clock;
    this.startedAt = clock();
    this.owesHint = !hasStopTime;
    this.dueAt = terminal.colour ? 4 * REDRAW_MILLISECONDS : HINT_MILLISECONDS;
  }

  out(text: string): void {
    this.erase();
    this.terminal.out(text);
    this.atLineStart = text.endsWith('\n');
  }

  err(text: string): void {
    this.erase();
    this.terminal.err(text);
  }

  flush(): void {
    this.terminal.flush();
  }

  reach(time: bigint): void {
    const elapsed = this.clock() - this.startedAt;
    if (elapsed < this.dueAt || (this.colour && !this.atLineStart)) return;
    const progress = `at ${formatTime(time)} after ${Math.round(elapsed / 1000)} s`;
    if (this.owesHint && elapsed >= HINT_MILLISECONDS) {
      const hint =
        'A bench ends when no event is left: stop its clock, call std.env.finish, or give --stop-time. Ctrl-C stops it.';
      const message = { code: 'no-end', text: `still running, ${progress}, with no stop time`, hint };
      this.err(`${formatDiagnostic(diagnose('note', message), this)}\n`);
      this.owesHint = false;
    } else {
      this.err(this.colour ? `Running, ${progress}` : `Running, ${progress}.\n`);
      this.isOnScreen = this.colour;
    }
    this.dueAt = this.colour ? elapsed + REDRAW_MILLISECONDS : 2 * elapsed;
  }

  erase(): void {
    if (this.isOnScreen) this.terminal.err(ERASE_LINE);
    this.isOnScreen = false;
  }
}
