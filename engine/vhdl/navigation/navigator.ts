/** What the names at a place in a source can denote. Overloads and fields are not told apart: all of them are given. */
import type { SourceText, Span } from '../../core/source.ts';
import type { StandardLibraries } from '../analysis/index.ts';
import { symbolsOf, type SourceSymbol } from './symbols.ts';

const WORD_BEFORE = /[\p{L}\d_]*$/u;
const WORD_AFTER = /^[\p{L}\d_]*/u;
const PREFIX_BEFORE = /([\p{L}\d_]+|\))\s*\.\s*$/u;
const ARROW_AFTER = /^\s*(\([^()]*\)\s*)?=>/;
const NEARBY = 256;
const SECONDARY_UNITS = ['architecture', 'package body'];

const standardSources = new WeakMap<StandardLibraries, Map<string, SourceText>>();

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function descendants(symbols: readonly SourceSymbol[]): SourceSymbol[] {
  return symbols.flatMap((symbol) => [symbol, ...descendants(symbol.children)]);
}

/** The symbols that enclose an offset, innermost first. */
function enclosing(symbols: readonly SourceSymbol[], offset: number): SourceSymbol[] {
  const found = symbols.find(({ span }) => holds(span, offset));
  return found ? [...enclosing(found.children, offset), found] : [];
}

/** A unit with a syntax error has no symbols, but the line that is being typed is most often its only fault. */
function mended(source: SourceText, offset: number): SourceText {
  if (!symbolsOf(source).damaged) return source;
  const { text } = source;
  const start = text.lastIndexOf('\n', offset - 1) + 1;
  const end = text.includes('\n', offset) ? text.indexOf('\n', offset) : text.length;
  return { ...source, text: text.slice(0, start) + ' '.repeat(end - start) + text.slice(end) };
}

export class Navigator {
  private readonly source: SourceText;
  private readonly offset: number;
  private readonly libraries: StandardLibraries;
  private readonly units: readonly SourceSymbol[];
  private readonly around: readonly SourceSymbol[];
  private readonly wordStart: number;
  private readonly wordEnd: number;

  constructor(sources: readonly SourceText[], libraries: StandardLibraries, source: SourceText, offset: number) {
    const own = symbolsOf(mended(source, offset)).units;
    this.source = source;
    this.offset = offset;
    this.libraries = libraries;
    this.units = [...own, ...sources.flatMap((each) => (each === source ? [] : symbolsOf(each).units))];
    this.around = enclosing(own, offset);
    this.wordStart = offset - WORD_BEFORE.exec(this.textBefore(offset))![0].length;
    this.wordEnd = offset + WORD_AFTER.exec(source.text.slice(offset, offset + NEARBY))![0].length;
  }

  /** The declarations of the word at the place. */
  definitions(): SourceSymbol[] {
    const word = this.source.text.slice(this.wordStart, this.wordEnd).toLowerCase();
    if (!word) return [];
    const declared = descendants(this.around.slice(-1)).filter(({ nameSpan }) => holds(nameSpan, this.offset));
    const matches = this.scopes().map((scope) => scope.filter(({ name }) => name === word));
    return declared.length > 0 ? declared : (matches.find((found) => found.length > 0) ?? []);
  }

  /** One declaration for each name that could stand at the place, the nearest first. */
  visible(): SourceSymbol[] {
    const byName = Map.groupBy(this.scopes().flat(), ({ name }) => name);
    return [...byName].flatMap(([name, symbols]) => (/^\p{L}/u.test(name) ? symbols[0] : []));
  }

  /** The names that the scope of a signal, port or variable can have in a trace: labels, or the name of a top or a package. */
  traceScopesOf(signal: SourceSymbol): string[] {
    const all = descendants(this.units);
    const parent = all.find(({ children }) => children.includes(signal));
    if (parent?.kind === 'process' && signal.kind === 'variable') return [parent.name || 'process'];
    if (!parent || (signal.kind !== 'signal' && signal.kind !== 'port')) return [];
    const name = parent.kind === 'architecture' ? parent.refersTo! : parent.name;
    const instances = all.filter(({ kind, refersTo }) => kind === 'instance' && refersTo === name);
    return [name, ...instances.map((instance) => instance.name)];
  }

  private textBefore(offset: number): string {
    return this.source.text.slice(Math.max(0, offset - NEARBY), offset);
  }

  /** The sets of declarations to look in, in the order in which they hide one another. */
  private scopes(): (readonly SourceSymbol[])[] {
    const primaryUnits = this.units.filter(({ kind }) => !SECONDARY_UNITS.includes(kind));
    const lexical = [...this.around.map(({ children }) => children), ...this.unitScopes(), primaryUnits];
    const prefix = PREFIX_BEFORE.exec(this.textBefore(this.wordStart))?.[1].toLowerCase();
    if (prefix) return this.selectable(prefix, lexical.flat(), primaryUnits);

    const [nearest] = this.around;
    const isFormal =
      nearest?.kind === 'instance' && ARROW_AFTER.test(this.source.text.slice(this.wordEnd, this.wordEnd + NEARBY));
    const instantiated =
      isFormal && lexical.flat().find(({ name, children }) => name === nearest.refersTo && children.length > 0);
    return instantiated ? [instantiated.children, ...lexical] : lexical;
  }

  /** What may follow a dot: the contents of a package, a field or method of an object, or a unit of a library. */
  private selectable(
    prefix: string,
    visible: SourceSymbol[],
    primaryUnits: SourceSymbol[],
  ): (readonly SourceSymbol[])[] {
    const named = visible.find(({ name }) => name === prefix) ?? this.primaryUnit(prefix);
    if (named?.kind === 'package') return [this.contentsOf(named)];
    if (
      named ||
      prefix === ')' ||
      descendants(this.units).some(({ kind, name }) => kind === 'field' && name === prefix)
    ) {
      return [visible.flatMap(({ kind, children }) => (kind === 'type' ? children : []))];
    }
    const standard = this.libraries.packages.filter((name) => name.startsWith(`${prefix}.`));
    return [
      standard.length > 0 ? standard.flatMap((name) => this.primaryUnit(name.split('.')[1]) ?? []) : primaryUnits,
    ];
  }

  private unitScopes(): (readonly SourceSymbol[])[] {
    const unit = this.around.at(-1);
    const primary = unit?.refersTo ? this.primaryUnit(unit.refersTo) : undefined;
    const used = new Set([...(unit?.uses ?? []), ...(primary?.uses ?? []), 'standard']);
    const packages = [...used].flatMap((name) => this.primaryUnit(name) ?? []);
    return [primary?.children ?? [], packages.flatMap((each) => this.contentsOf(each))];
  }

  private contentsOf({ refersTo, children }: SourceSymbol): readonly SourceSymbol[] {
    return refersTo ? (this.primaryUnit(refersTo)?.children ?? []) : children;
  }

  private primaryUnit(wanted: string): SourceSymbol | undefined {
    const isWanted = ({ name, kind }: SourceSymbol): boolean => name === wanted && !SECONDARY_UNITS.includes(kind);
    const own = this.units.find(isWanted);
    const standard = this.libraries.packages.find((name) => name.endsWith(`.${wanted}`));
    if (own || !standard) return own;
    const sources = standardSources.get(this.libraries) ?? new Map<string, SourceText>();
    standardSources.set(this.libraries, sources);
    if (!sources.has(standard)) sources.set(standard, this.libraries.source(standard));
    return symbolsOf(sources.get(standard)!).units.find(isWanted);
  }
}
