/** Statements as JavaScript. A compiled function returns 0, or the number of the exception that it raised. */
import type { Operation } from '../coding/operation.ts';
import {
  renderText,
  statementsOf,
  termsOfText,
  type BufferAccess,
  type Code,
  type MemoryAccess,
  type Statement,
} from '../ir/code.ts';
import type { MmuBuffer } from '../ir/mmu.ts';
import type { Algorithms, Form } from '../ir/specification.ts';
import { constant, insert, resize, substitute, variable, type Cell, type Term, type Variable } from '../ir/term.ts';
import { Stopped } from './events.ts';
import type { Runtime } from './runtime.ts';
import { TermWriter } from './term-writer.ts';
import { joinWords, wordCount } from './words.ts';

export type CompiledAction = (operands: readonly number[]) => number;
/** The address and the data pass through `Runtime.address` and `Runtime.data`. */
export type CompiledAlgorithm = () => number;

/** Goes round a path for as long as the PC keeps to it and `counter.executed` can stay within `last`. */
export type CompiledPath = (counter: { executed: number }, last: number) => number;

export interface PathStep {
  /** The two words of the PC. */
  readonly low: number;
  readonly high: number;
  readonly operation: Operation;
}

/** An entry with its tags set so that it matches the address. */
function stamped({ tags, entry }: MmuBuffer): Term {
  return tags.reduce<Term>((old, { low, value }) => insert(old, low, value), entry);
}

class CodeWriter extends TermWriter {
  readonly #runtime: Runtime;
  readonly #blocks: string[] = [];

  readonly #mayRecord: boolean;

  constructor(runtime: Runtime, mayRecord = true) {
    super(runtime);
    this.#runtime = runtime;
    this.#mayRecord = mayRecord;
  }

  #whenRecording(text: string): void {
    if (this.#mayRecord) this.line(`if(${this.#self}.recording)${text}`);
  }

  action(code: Code): void {
    if ([...statementsOf(code)].some((statement) => 'buffer' in statement)) this.line(`${this.#self}.accesses++;`);
    this.code(code);
  }

  get #self(): string {
    return this.reference(this.#runtime);
  }

  put(array: Int32Array, term: Term): void {
    this.words(term).forEach((word, index) => this.line(`${this.reference(array)}[${index}]=${word};`));
  }

  take(into: Variable, array: string, start: number | string = 0): void {
    this.variableWords(into).forEach((name, index) => {
      const bits = into.width - 32 * index;
      this.line(`${name}=${array}[${start}+${index}]${bits < 32 ? `&${2 ** bits - 1}` : '|0'};`);
    });
  }

  code(code: Code): void {
    for (const statement of code) {
      this.#statement(statement);
      this.forget();
    }
  }

  #assign(target: Variable | Cell, value: Term): void {
    const words = this.words(value);
    if (target.op === 'var') {
      const copies = words.length > 1 ? words.map((word) => this.define(word)) : words;
      this.variableWords(target).forEach((name, index) => this.line(`${name}=${copies[index]};`));
      return;
    }
    const runtime = this.#runtime;
    const { storage } = target;
    const offset = this.define(this.cellOffset(target));
    words.forEach((word, index) => this.line(`S[${offset}+${index}]=${word};`));
    const report = `${this.#self}.wrote(${this.reference(storage)},${this.word(target.args[0], 0)});`;
    if (runtime.isWatched(storage)) this.line(report);
    else if (storage.kind === 'reg') this.#whenRecording(report);
  }

  #memory(access: MemoryAccess): void {
    const runtime = this.#runtime;
    const { mmu, memory } = runtime.specification;
    const through = mmu && access.storage === memory;
    const width = through ? mmu.data.width : access.storage.type.width;
    this.put(runtime.address, access.address);
    if (access.kind === 'store') this.put(runtime.data, resize(access.value, width));
    const call = through ? `${access.kind}()` : `direct(${this.reference(access.storage)},${access.kind === 'store'})`;
    const result = this.define(`${this.#self}.${call}`);
    this.line(`if(${result}!==0)return ${result};`);
    if (access.kind === 'store') return;
    for (let index = wordCount(width); index < wordCount(access.into.width); index++)
      this.line(`${this.reference(runtime.data)}[${index}]=0;`);
    this.take(access.into, this.reference(runtime.data));
  }

  #buffer(access: BufferAccess): void {
    const runtime = this.#runtime;
    const { buffer } = access;
    const mask = access.kind === 'put' && access.mask;
    const [address, data] = [this.reference(runtime.address), this.reference(runtime.data)];
    this.put(runtime.address, access.address);
    if (mask) this.put(runtime.mask, mask);
    if (runtime.isPhysical(buffer)) this.#whenRecording(`${this.#self}.reach(${this.reference(buffer)},${!!mask});`);
    const level = runtime.levelOf(buffer);
    const passesBy = runtime.leadsToMain(buffer);
    const self = this.reference(passesBy ? runtime.main : level);
    const masks = mask ? this.reference(runtime.mask) : 'null';
    if (access.kind === 'put') {
      this.put(runtime.data, access.value);
      const call = passesBy
        ? `writeData(${address},${data},0,${wordCount(buffer.dataWidth)},`
        : `put(${address},${data},`;
      this.line(`${self}.${call}${masks});`);
    } else if (access.kind === 'probe') {
      this.line(
        `${this.variableWords(access.into)[0]}=${runtime.isBypassed(buffer) ? 0 : `${self}.probe(${address})?1:0`};`,
      );
    } else if (passesBy) {
      this.#readPast(access.into, buffer, access.address);
    } else if (buffer.kind === 'main' || (buffer.isView && buffer.next!.kind === 'main')) {
      this.line(`${self}.get(${address},${data});`);
      this.take(access.into, data);
    } else {
      const source = this.reference(
        runtime.levelOf(buffer.isView && runtime.isBypassed(buffer) ? buffer.next! : buffer),
      );
      this.take(access.into, this.define(`${source}.open(${address})`), this.define(`${source}.openAt`));
    }
  }

  /** Reads a line of a cache that is switched off straight from the main memory, and makes up its tags. */
  #readPast(into: Variable, buffer: MmuBuffer, address: Term): void {
    const { main, address: words } = this.#runtime;
    const data = variable('data', buffer.dataWidth);
    const page = this.define(`${this.reference(main)}.open(${this.reference(words)},${buffer.dataWidth / 8})`);
    this.take(data, page, this.define(`${this.reference(main)}.openAt`));
    const tagged = substitute(stamped(buffer), (leaf) =>
      leaf === buffer.entry ? resize(data, into.width) : leaf === buffer.address ? address : undefined,
    );
    this.#assign(into, tagged);
  }

  #trace({ text }: Statement & { kind: 'trace' }): void {
    const terms = termsOfText(text);
    const render = (...values: number[][]): string =>
      renderText(text, (term) => joinWords(values[terms.indexOf(term)], 0, wordCount(term.width)));
    this.line(`if(${this.#self}.recording){`);
    const values = terms.map((term) => `[${this.words(term).join()}]`);
    this.line(`${this.#self}.record({kind:"trace",text:${this.reference(render)}(${values.join()})});}`);
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case 'assign':
        return this.#assign(statement.target, statement.value);
      case 'if':
        this.line(`if(${this.word(statement.condition, 0)}!==0){`);
        this.code(statement.then);
        this.forget();
        this.line('}else{');
        this.code(statement.otherwise);
        return this.line('}');
      case 'block':
        this.#blocks.push(this.newName());
        this.line(`${this.#blocks.at(-1)}:{`);
        this.code(statement.body);
        this.#blocks.pop();
        return this.line('}');
      case 'leave':
        return this.line(`break ${this.#blocks.at(-1)};`);
      case 'raise':
        return this.line(`return ${this.#runtime.specification.exceptions.indexOf(statement.name) + 1};`);
      case 'stop':
        return this.line(`throw ${this.reference(new Stopped(statement.reason, statement.text, statement.span))};`);
      case 'assert': {
        if (!this.#runtime.options.assertions) return;
        const stopped = new Stopped('assertion', `assertion failed: ${statement.text}`, statement.span);
        return this.line(`if(${this.word(statement.condition, 0)}===0)throw ${this.reference(stopped)};`);
      }
      case 'mark':
        return this.#whenRecording(`${this.#self}.record(${this.reference({ kind: 'mark', name: statement.name })});`);
      case 'segment': {
        const event = this.reference({ kind: 'segment', name: statement.segment.name });
        return this.line(
          `if(${this.word(statement.inside, 0)}!==0&&${this.#self}.recording)${this.#self}.record(${event});`,
        );
      }
      case 'trace':
        return this.#trace(statement);
      case 'load':
      case 'store':
        return this.#memory(statement);
      default:
        return this.#buffer(statement);
    }
  }
}

export function compileAction(runtime: Runtime, code: Code, operands: Form['operands'] = []): CompiledAction {
  const writer = new CodeWriter(runtime);
  let start = 0;
  for (const { variable } of operands) {
    writer.take(variable, 'operands', start);
    start += wordCount(variable.width);
  }
  writer.action(code);
  writer.line('return 0;');
  return writer.finish('operands');
}

export function compilePath(runtime: Runtime, steps: readonly PathStep[]): CompiledPath {
  const writer = new CodeWriter(runtime, false);
  const self = writer.reference(runtime);
  writer.line(`const epoch=${self}.epoch;while(counter.executed+${steps.length}<=last){`);
  steps.forEach(({ operation: { form, values } }, index) => {
    form.operands.forEach(({ variable }, operand) =>
      writer.code([{ kind: 'assign', target: variable, value: constant(variable.width, values[operand]) }]),
    );
    writer.line('counter.executed++;');
    writer.action(form.action);
    const { low, high } = steps[(index + 1) % steps.length];
    writer.line(`if(S[${runtime.pcLow}]!==${low}||S[${runtime.pcHigh}]!==${high}||${self}.epoch!==epoch)return 0;`);
  });
  writer.line('}return 0;');
  return writer.finish('counter,last');
}

export function compileAlgorithm(
  runtime: Runtime,
  mmu: Algorithms,
  name: 'read' | 'write' | 'fetch',
): CompiledAlgorithm {
  const writer = new CodeWriter(runtime);
  writer.take(mmu.address, writer.reference(runtime.address));
  if (name === 'write') writer.take(mmu.data, writer.reference(runtime.data));
  writer.code(mmu[name]);
  if (name !== 'write') writer.put(runtime.data, mmu.data);
  writer.line('return 0;');
  return writer.finish('');
}

/** A function of a buffer's address that gives the low word of a term. */
export function compileSelector(runtime: Runtime, buffer: MmuBuffer, term: Term): (address: Int32Array) => number {
  const writer = new CodeWriter(runtime);
  writer.take(buffer.address, 'address');
  writer.line(`return ${writer.word(term, 0)};`);
  return writer.finish('address');
}

/** A function that sets the tags of an entry so that it matches an address. A view's entries come with theirs. */
export function compileStamp(
  runtime: Runtime,
  buffer: MmuBuffer,
): (address: Int32Array, entries: Int32Array, at: number) => void {
  const writer = new CodeWriter(runtime);
  const { address, entry, tags, isView } = buffer;
  const whole = stamped(buffer);
  const first = isView ? Infinity : Math.floor(Math.min(...tags.map(({ low }) => low)) / 32);
  const changed = [...writer.variableWords(entry).entries()].slice(first);
  writer.take(address, 'address');
  for (const [index, name] of changed) writer.line(`${name}=entries[at+${index}];`);
  for (const [index] of changed) writer.line(`entries[at+${index}]=${writer.word(whole, index)};`);
  return writer.finish('address,entries,at');
}

/** A function that finds the first valid line from `first` up to `end` that matches an address, or -1. */
export function compileSearch(
  runtime: Runtime,
  buffer: MmuBuffer,
  lines: { readonly entries: Int32Array; readonly valid: Uint8Array },
): (address: Int32Array, first: number, end: number) => number {
  const writer = new CodeWriter(runtime);
  const [entries, valid] = [writer.reference(lines.entries), writer.reference(lines.valid)];
  writer.take(buffer.address, 'address');
  writer.line(`for(let line=first;line<end;line++){if(${valid}[line]===0)continue;`);
  const words = writer.variableWords(buffer.entry);
  words.forEach((name, index) => {
    if (32 * (index + 1) > buffer.dataWidth || buffer.isView)
      writer.line(`${name}=${entries}[line*${words.length}+${index}];`);
  });
  writer.line(`if(${writer.word(buffer.match, 0)}!==0)return line;}return -1;`);
  return writer.finish('address,first,end');
}
