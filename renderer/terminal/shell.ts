/** The prompt. It runs Verstak's own commands, and is no system shell. */
import type { Terminal } from '@xterm/xterm';
import { plainLine } from '../../engine/core/format.ts';
import type { ApiEvent } from '../../main/api/model.ts';
import { call, explain } from '../host/api.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { timeText } from '../waves/time-scale.ts';
import { commonStart, LineEditor, splitKeys } from './line-editor.ts';

const PROMPT = 'verstak> ';
const SAVED_AS = 'terminal-history';
const ERASE_LINE = '\r\x1b[K';
const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';
const CTRL_C = '\x03';
const CTRL_L = '\x0c';

const dim = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export class Shell {
  private readonly terminal: Terminal;
  private readonly session: Session;
  private readonly line: LineEditor;
  /** How many rows the caret is below the prompt, in a line that wraps. */
  private caretRow = 0;
  private job: string | undefined;
  private busy = false;
  private typedAhead: string[] = [];
  /** The progress note is on the last row, or could be put there. */
  private atRowStart = true;

  constructor(terminal: Terminal, session: Session) {
    this.terminal = terminal;
    this.session = session;
    this.line = new LineEditor((session.views.get(SAVED_AS) as string[] | null) ?? []);
    terminal.writeln(
      dim('Verstak’s commands run here, in the project’s folder. Try "help" or "sim .". Tab completes.'),
    );
    this.showLine();
  }

  type(data: string): void {
    for (const key of splitKeys(data)) {
      if (key === CTRL_C && this.job) {
        this.typedAhead = [];
        void call('command.cancel', { job: this.job });
      } else {
        this.typedAhead.push(key);
      }
    }
    void this.readKeys();
  }

  follow(event: ApiEvent): void {
    if (!this.job || !('job' in event) || event.job !== this.job) return;
    if (event.type === 'output') this.print(event.text);
    else if (this.atRowStart) {
      const progress = event.status ?? (event.time === '0' ? 'Running' : `At ${timeText(BigInt(event.time))}`);
      this.terminal.write(ERASE_LINE + dim(`${plainLine(progress)}. Ctrl-C stops.`.slice(0, this.terminal.cols - 1)));
    }
  }

  private async readKeys(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    for (let key = this.typedAhead.shift(); key !== undefined; key = this.typedAhead.shift()) {
      try {
        await this.press(key);
      } catch (error) {
        this.print(`\x1b[31m${plainLine(explain(error))}\x1b[0m\n`);
      }
    }
    this.showLine();
    this.busy = false;
  }

  private async press(key: string): Promise<void> {
    if (/^[\r\n]/.test(key)) {
      this.leaveLine('');
      await this.execute(this.line.submit());
    } else if (key === CTRL_C) {
      this.leaveLine('^C');
      this.line.clear();
    } else if (key === CTRL_L) {
      this.terminal.write(CLEAR_SCREEN);
    } else if (key === '\t') {
      await this.complete();
    } else {
      this.line.press(key);
    }
  }

  private async execute(line: string): Promise<void> {
    this.session.views.set(SAVED_AS, this.line.history);
    if (line === 'clear') return this.terminal.write(CLEAR_SCREEN);
    if (!line || !(await this.session.saveAll())) return;
    this.job = crypto.randomUUID();
    try {
      await call('command.run', { project: this.session.id, job: this.job, line });
    } finally {
      this.job = undefined;
      this.terminal.write(this.atRowStart ? ERASE_LINE : '\n');
      this.atRowStart = true;
    }
  }

  private async complete(): Promise<void> {
    const { word, candidates } = await call('command.complete', { project: this.session.id, line: this.line.before });
    if (candidates.length === 0) return;
    const start = plainLine(commonStart(candidates));
    if (candidates.length === 1) {
      this.line.replaceEnd(word, /\/'?$/.test(start) ? start : `${start} `);
    } else if (start.length > word.length) {
      this.line.replaceEnd(word, start);
    } else {
      this.leaveLine('');
      this.print(`${plainLine(candidates.join('  '))}\n`);
    }
  }

  private print(text: string): void {
    this.terminal.write((this.atRowStart ? ERASE_LINE : '') + text);
    this.atRowStart = text.endsWith('\n');
  }

  private backToPrompt(): string {
    return `${this.caretRow > 0 ? `\x1b[${this.caretRow}A` : ''}\r\x1b[J\x1b[1;34m${PROMPT}\x1b[0m`;
  }

  private leaveLine(ending: string): void {
    this.terminal.write(`${this.backToPrompt()}${this.line.text}${ending}\n`);
    this.caretRow = 0;
  }

  /** The trailing space makes a line that exactly fills a row wrap, so that the caret has somewhere to stand. */
  private showLine(): void {
    const { cols } = this.terminal;
    const caret = PROMPT.length + [...this.line.before].length;
    const lastRow = Math.floor((PROMPT.length + [...this.line.text].length) / cols);
    const start = this.backToPrompt();
    this.caretRow = Math.floor(caret / cols);
    const up = lastRow > this.caretRow ? `\x1b[${lastRow - this.caretRow}A` : '';
    this.terminal.write(`${start}${this.line.text} ${up}\x1b[${(caret % cols) + 1}G`);
  }
}
