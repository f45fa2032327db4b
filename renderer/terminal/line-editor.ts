/** The line being typed in the terminal, and its history. It knows nothing of the screen. */

const MOST_REMEMBERED = 200;

/** One key each: an escape sequence, a Windows line end, or a character. */
export function splitKeys(data: string): string[] {
  // eslint-disable-next-line no-control-regex
  return data.match(/\x1b[[O][\d;]*[@-~]|\r\n|[^]/gu) ?? [];
}

export function commonStart(words: readonly string[]): string {
  return words.reduce((start, word) => {
    let length = 0;
    while (length < start.length && start[length] === word[length]) length++;
    return start.slice(0, length);
  });
}

export class LineEditor {
  /** The text on either side of the caret. */
  before = '';
  after = '';
  history: string[];
  private recalled: number;
  private unfinished = '';

  constructor(history: readonly string[] = []) {
    this.history = [...history];
    this.recalled = history.length;
  }

  get text(): string {
    return this.before + this.after;
  }

  /** Keys that do not edit are ignored. */
  press(key: string): void {
    const lastCharacter = /[^]?$/u.exec(this.before)![0];
    const nextCharacter = /^[^]?/u.exec(this.after)![0];
    const lastWord = /\S*\s*$/.exec(this.before)![0];
    switch (key) {
      case '\x1b[D':
        return this.moveCaret(this.before.length - lastCharacter.length);
      case '\x1b[C':
        return this.moveCaret(this.before.length + nextCharacter.length);
      case '\x1b[1;5D':
        return this.moveCaret(this.before.length - lastWord.length);
      case '\x1b[1;5C':
        return this.moveCaret(this.before.length + /^\s*\S*/.exec(this.after)![0].length);
      case '\x1b[H':
      case '\x01':
        return this.moveCaret(0);
      case '\x1b[F':
      case '\x05':
        return this.moveCaret(this.text.length);
      case '\x7f':
        return this.replaceEnd(lastCharacter, '');
      case '\b':
      case '\x17':
        return this.replaceEnd(lastWord, '');
      case '\x15':
        return this.replaceEnd(this.before, '');
      case '\x1b[3~':
        this.after = this.after.slice(nextCharacter.length);
        return;
      case '\x0b':
        this.after = '';
        return;
      case '\x1b[A':
        return this.recall(-1);
      case '\x1b[B':
        return this.recall(1);
      default:
        if (!/\p{Cc}/u.test(key)) this.before += key;
    }
  }

  /** Replaces what stands just before the caret. */
  replaceEnd(end: string, replacement: string): void {
    this.before = this.before.slice(0, this.before.length - end.length) + replacement;
  }

  /** Gives the line, remembers it and begins a new one. */
  submit(): string {
    const line = this.text.trim();
    if (line && line !== this.history.at(-1)) this.history = [...this.history, line].slice(-MOST_REMEMBERED);
    this.clear();
    return line;
  }

  clear(): void {
    this.before = this.after = '';
    this.recalled = this.history.length;
  }

  private moveCaret(position: number): void {
    [this.before, this.after] = [this.text.slice(0, position), this.text.slice(position)];
  }

  private recall(step: number): void {
    const index = this.recalled + step;
    if (index < 0 || index > this.history.length) return;
    if (this.recalled === this.history.length) this.unfinished = this.text;
    this.recalled = index;
    [this.before, this.after] = [this.history[index] ?? this.unfinished, ''];
  }
}
