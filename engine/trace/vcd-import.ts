/** What the VCD and FST readers share: turning the dump of another tool into calls on a `TraceWriter`. */
import type { Diagnostic, Message } from '../core/diagnostic.ts';
import type { Location } from '../core/source.ts';
import { MAX_TIME } from '../core/time.ts';
import { LOGIC_CHARACTERS } from './values.ts';
import { bitWidth } from './vcd-values.ts';
import type { TraceScope, TraceType, TraceValue, TraceVariable, TraceWriter } from './writer.ts';

export interface DumpFile {
  /** The name shown in diagnostics. */
  readonly path: string;
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
  /** Told the fraction that has been read. Returning false ends the reading there. */
  progress?(fraction: number): boolean;
}

export interface DumpVariable {
  /** The VCD keyword: `wire`, `integer`, `real`, `string` and so on. */
  readonly keyword: string;
  /** With its index range, if it has one. */
  readonly name: string;
  readonly width: number;
  readonly signed?: boolean;
  readonly direction?: TraceVariable['direction'];
}

/** A fault of the file, as opposed to one of ours. */
export class DumpError extends Error {
  readonly code: string;

  constructor(code: 'not-a-dump' | 'dump-damaged' | 'dump-cut-short' | 'dump-limit', text: string) {
    super(text);
    this.code = code;
  }
}

export const damaged = (text: string): DumpError => new DumpError('dump-damaged', text);

const ZERO = '0'.charCodeAt(0);
const LOGIC_ZERO = LOGIC_CHARACTERS.indexOf('0');
const MAX_WIDTH = 1 << 24;
const MAX_DEPTH = 500;
const REAL_KEYWORDS = new Set(['real', 'real_parameter', 'realtime', 'shortreal']);
const INTEGER_KEYWORDS = new Set(['integer', 'int', 'longint']);
const RECORD_KEYWORDS = new Set(['struct', 'union', 'vhdl_record']);
/** Tools whose integers cannot be unknown. Those of Verilog can, and so are read as signed vectors. */
const VHDL_TOOLS = /verstak|ghdl|nvc/i;

interface OpenScope extends TraceScope {
  readonly children: (OpenScope | TraceVariable)[];
}

/** Leaves out empty scopes, and numbers siblings of one name so that each has a path of its own. */
function tidied(items: readonly (TraceScope | TraceVariable)[]): (TraceScope | TraceVariable)[] {
  const seen = new Map<string, number>();
  return items.flatMap((item) => {
    const kept = item.kind === 'variable' ? item : { ...item, children: tidied(item.children) };
    if (kept.kind !== 'variable' && kept.children.length === 0) return [];
    const count = (seen.get(item.name) ?? 0) + 1;
    seen.set(item.name, count);
    return [count === 1 ? kept : { ...kept, name: `${item.name}#${count}` }];
  });
}

function initialValue(type: TraceType): TraceValue {
  if (type.kind === 'logic') return LOGIC_CHARACTERS.indexOf('X');
  if (type.kind === 'vector') return 'X'.repeat(bitWidth(type));
  return type.kind === 'text' ? '' : 0;
}

/** The value of `width` bits, of which `bits` are the low ones. */
function fromBits(type: TraceType, width: number, bits: string): TraceValue {
  if (bits.length > width) throw damaged(`a value of ${bits.length} bits is given to a variable of ${width}`);
  let word = 0;
  let seen = 0;
  for (let index = 0; index < bits.length; index++) {
    const digit = bits.charCodeAt(index) - ZERO;
    word = (word << 1) | digit;
    seen |= digit;
  }
  if (bits !== '' && (seen & ~1) === 0) {
    if (type.kind === 'logic') return LOGIC_ZERO + word;
    if (type.kind === 'vector') return width <= 32 ? word >>> 0 : bits.padStart(width, '0');
    if (width === 32) return word;
    const value = BigInt.asIntN(width, BigInt(`0b${bits}`));
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }
  const upper = bits.toUpperCase();
  if (type.kind === 'integer' || !/^[UX01ZWLH-]+$/.test(upper)) {
    throw damaged(`"${bits.slice(0, 40)}" is not a value of this variable`);
  }
  return type.kind === 'logic'
    ? LOGIC_CHARACTERS.indexOf(upper)
    : upper.padStart(width, upper[0] === '1' ? '0' : upper[0]);
}

export class DumpImport {
  /** The name of the tool that wrote the file. */
  tool = '';
  /** Femtoseconds in a step of the file's time. */
  timeStep = 1n;
  readonly types: TraceType[] = [];
  private readonly widths: number[] = [];
  private readonly path: string;
  private readonly writer: TraceWriter;
  private readonly open: OpenScope[];
  private readonly scopesByName = new Map<OpenScope, Map<string, OpenScope>>();
  private readonly warnings = new Map<string, Diagnostic>();
  private declared = false;
  private now: number | bigint = 0;
  private readonly written: TraceValue[] = [];
  /** A dump may give a channel several values at one time, or the same one again; only a settled change is passed on. */
  private readonly latest: (TraceValue | undefined)[] = [];
  private readonly touched: number[] = [];

  constructor(path: string, writer: TraceWriter) {
    this.path = path;
    this.writer = writer;
    // Variables outside any scope get one that is named after the file.
    this.open = [{ kind: 'instance', name: path.replace(/^.*[\\/]|\.[^.\\/]*$/g, '') || 'top', children: [] }];
  }

  /** A scope that is opened again is continued. */
  openScope(keyword: string, name: string): void {
    if (this.open.length > MAX_DEPTH) throw new DumpError('dump-limit', `scopes nest more than ${MAX_DEPTH} deep`);
    const parent = this.open[this.open.length - 1];
    const siblings = this.scopesByName.get(parent) ?? new Map<string, OpenScope>();
    this.scopesByName.set(parent, siblings);
    // GHDL writes "(?)" for every step of a generate over an enumeration.
    let scope = name.endsWith('(?)') ? undefined : siblings.get(name);
    if (!scope) {
      const kind = RECORD_KEYWORDS.has(keyword) ? 'record' : keyword === 'sv_array' ? 'array' : 'instance';
      scope = { kind, name, children: [] };
      siblings.set(name, scope);
      parent.children.push(scope);
    }
    this.open.push(scope);
  }

  closeScope(): void {
    if (this.open.length > 1) this.open.pop();
  }

  /** Returns the channel: a new one, unless the variable shares that of an earlier one. */
  addVariable(variable: DumpVariable, channel = this.types.length): number {
    if (variable.width > MAX_WIDTH) {
      throw new DumpError('dump-limit', `${variable.name} is wider than the limit of ${MAX_WIDTH} bits`);
    }
    if (variable.keyword === 'integer' && variable.width === 1 && /ghdl fst/i.test(this.tool)) {
      this.warn('dump-integers-cut', 'GHDL stored only one bit of some integers; its VCD files keep them whole');
    }
    const described = this.describe(variable);
    const first = (this.types[channel] ??= described.type);
    this.widths[channel] = bitWidth(first);
    if (bitWidth(described.type) !== bitWidth(first)) {
      throw damaged(`${variable.name} shares its values with a variable of another width`);
    }
    this.open[this.open.length - 1].children.push({
      kind: 'variable',
      name: described.name,
      type: described.type.kind === first.kind ? described.type : first,
      channel,
      ...(variable.direction && { direction: variable.direction }),
    });
    return channel;
  }

  private describe({ keyword, name, width, signed = false }: DumpVariable): { name: string; type: TraceType } {
    if (REAL_KEYWORDS.has(keyword)) return { name, type: { kind: 'real' } };
    if (keyword === 'string' || keyword === 'port' || width === 0) return { name, type: { kind: 'text' } };
    const range = /\s*\[(-?\d{1,10}):(-?\d{1,10})\]$/.exec(name.slice(-32));
    const ranged = range !== null && Math.abs(Number(range[1]) - Number(range[2])) + 1 === width;
    const bare = ranged ? name.slice(0, -range[0].length) : name.replace(/ (?=\[)/g, '');
    const integer = INTEGER_KEYWORDS.has(keyword) && (width === 32 || width === 64);
    if (integer && VHDL_TOOLS.test(this.tool)) return { name: bare, type: { kind: 'integer', bits: width } };
    if (width === 1 && !ranged) return { name: bare, type: { kind: 'logic' } };
    const [left, right] = ranged ? [Number(range[1]), Number(range[2])] : [width - 1, 0];
    return { name: bare, type: { kind: 'vector', left, right, signed: signed || integer } };
  }

  endDeclarations(): void {
    const [outermost] = this.open;
    const children = tidied(outermost.children);
    const scopes = children.filter((child) => child.kind !== 'variable');
    this.writer.declare(scopes.length === children.length ? scopes : [{ ...outermost, children }]);
    this.declared = true;
    this.types.forEach((type, channel) => this.set(channel, initialValue(type)));
  }

  /** Moves to a time that is counted in the file's steps. */
  advance(steps: number | bigint): void {
    let time: number | bigint = Number(steps) * Number(this.timeStep);
    if (!Number.isSafeInteger(time)) {
      time = BigInt(steps) * this.timeStep;
      if (time > MAX_TIME) throw new DumpError('dump-limit', 'time runs past the limit of 9223 seconds');
    }
    if (time < this.now) throw damaged('time runs backwards');
    if (time > this.now) this.settle();
    this.now = time;
  }

  set(channel: number, value: TraceValue): void {
    if (this.latest[channel] === undefined) this.touched.push(channel);
    this.latest[channel] = value;
  }

  /** Sets a channel from characters such as `01xz`, which are extended on the left as VCD has it. */
  setBits(channel: number, bits: string): void {
    const type = this.types[channel];
    if (type.kind === 'text') this.set(channel, bits);
    else if (type.kind === 'real') this.set(channel, /^[01]+$/.test(bits) ? parseInt(bits, 2) : NaN);
    else this.set(channel, fromBits(type, this.widths[channel], bits));
  }

  private settle(): void {
    let advanced = false;
    for (const channel of this.touched) {
      const value = this.latest[channel] as TraceValue;
      this.latest[channel] = undefined;
      if (Object.is(value, this.written[channel])) continue;
      if (!advanced) this.writer.advance(this.now);
      advanced = true;
      this.written[channel] = value;
      this.writer.change(channel, value);
    }
    this.touched.length = 0;
  }

  /** Each code is reported once. */
  warn(code: string, text: string): void {
    this.warnings.set(code, { severity: 'warning', code, message: `${this.path}: ${text}` });
  }

  /** Runs a reader. What it read before any fault is kept, and a file that only ends early is no error. */
  run(read: () => void, locate: () => Location | undefined): Diagnostic[] {
    try {
      read();
      return [...this.warnings.values()];
    } catch (error) {
      if (!(error instanceof DumpError)) throw error;
      const severity = error.code === 'dump-cut-short' && this.declared ? 'warning' : 'error';
      const location = locate();
      const message = location ? error.message : `${this.path}: ${error.message}`;
      return [
        ...this.warnings.values(),
        { severity, code: error.code, message, ...(location && { location }), ...this.hint() },
      ];
    } finally {
      if (this.declared) {
        this.settle();
        this.writer.finish(this.now);
      }
    }
  }

  private hint(): Pick<Message, 'hint'> {
    return this.declared ? { hint: 'the changes before this point have been read' } : {};
  }
}
