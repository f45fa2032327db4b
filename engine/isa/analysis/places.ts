/** Locations: cells, aliases, fields and their joins. */
import type { Span } from '../../core/source.ts';
import { cellBytes } from '../ir/specification.ts';
import type { Storage, Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Expression, ExpressionOf, Name } from '../syntax/tree.ts';
import { virtualAddress } from './mmu-access.ts';
import {
  capture,
  card,
  describeType,
  emit,
  lookUp,
  lower,
  MAX_WIDTH,
  snapshot,
  typed,
  valueOf,
  type Cells,
  type Place,
  type Scope,
} from './scope.ts';
import { constantOf, integerOf } from './values.ts';

const INDEX_WIDTH = 64;

export function field(base: Place, low: number, type: Type): Place {
  return {
    type,
    read: () => T.extract(base.read(), low, type.width),
    write:
      base.write &&
      ((value) => base.write!(type.width === base.type.width ? value : T.insert(base.read(), low, value))),
  };
}

function movingField(base: Place, low: T.Term, type: Type): Place {
  if (low.op === 'const' && Number(low.value) + type.width <= base.type.width)
    return field(base, Number(low.value), type);
  const placed = (bits: T.Term): T.Term => T.binary('shl', T.resize(bits, base.type.width), low);
  function write(value: T.Term): void {
    const kept = T.binary('and', base.read(), T.not(placed(T.constant(type.width, -1))));
    base.write!(T.binary('or', kept, placed(value)));
  }
  return { type, read: () => T.resize(T.binary('lshr', base.read(), low), type.width), write: base.write && write };
}

export function member(base: Place, name: Name): Place {
  const found = base.type.fields?.find((each) => each.name === name.text);
  if (found) return field(base, found.low, found.type);
  const hint = base.type.fields && `The fields are ${base.type.fields.map((each) => each.name).join(', ')}.`;
  return fail('no-field', `${describeType(base.type)} has no field ${name.text}`, name.span, hint);
}

/** The first part is the most significant. */
export function join(scope: Scope, parts: readonly Place[]): Place {
  const width = parts.reduce((sum, part) => sum + part.type.width, 0);
  function write(value: T.Term): void {
    const whole = snapshot(scope, value);
    let low = width;
    for (const part of parts) part.write!(T.extract(whole, (low -= part.type.width), part.type.width));
  }
  return {
    type: { kind: parts.every((part) => part.type.kind === 'int') ? 'int' : 'card', width },
    read: () => T.concat(...parts.map((part) => part.read())),
    write: parts.every((part) => part.write) ? write : undefined,
  };
}

/** A bound as a constant plus signed terms, so that `k + 7` and `k` can be compared. */
function linear(scope: Scope, bound: Expression, sign: bigint, terms: [bigint, T.Term][]): bigint {
  if (bound.kind === 'binary' && (bound.operator === '+' || bound.operator === '-')) {
    return (
      linear(scope, bound.left, sign, terms) + linear(scope, bound.right, bound.operator === '+' ? sign : -sign, terms)
    );
  }
  const value = lower(scope, bound);
  if (!value.type && value.constant !== undefined) return sign * value.constant;
  const term = typed(value).read();
  if (term.op === 'const') return sign * term.value;
  terms.push([sign, term]);
  return 0n;
}

export function bitField(scope: Scope, { base: inner, from, to, span }: ExpressionOf<'bits'>): Place {
  const value = lower(scope, inner);
  const terms: [bigint, T.Term][][] = [[], []];
  const [first, second] = capture(scope, () =>
    [from, to].map((bound, side) => linear(scope, bound, 1n, terms[side])),
  )[1];
  const alike = ([sign, term]: [bigint, T.Term], index: number): boolean =>
    sign === terms[1][index][0] && T.same(term, terms[1][index][1], 16);
  if (from !== to && (terms[0].length !== terms[1].length || !terms[0].every(alike))) {
    fail('bad-bit-field', 'the width of this bit field is not constant', span, 'Write it as x<k + 7..k>.');
  }
  const [low, high] = first < second ? [Number(first), Number(second)] : [Number(second), Number(first)];
  const width = high - low + 1;
  const base =
    value.type || high < value.natural || high >= MAX_WIDTH
      ? typed(value)
      : valueOf(card(high + 1), value.at(high + 1));
  const whole = width === base.type.width;
  const type: Type = whole ? base.type : { kind: base.type.kind === 'int' ? 'int' : 'card', width };
  const moves = terms[0].length > 0;
  if (moves ? width <= base.type.width : low >= 0 && high < base.type.width) {
    return moves ? movingField(base, integerOf(scope, first < second ? from : to), type) : field(base, low, type);
  }
  const text = `bits ${high}..${low} do not fit in the ${base.type.width} bits of this value`;
  // A constant argument of an inlined op may put a field out of range where the op on its own is sound.
  const tolerated = scope.language === 'mmu' || !scope.unit.checking;
  if (!tolerated || low < 0 || width > base.type.width + 64) fail('bad-bit-field', text, span);
  scope.unit.findings.warn('bits-past-end', text, span, 'The missing bits read as zero.');
  return movingField(base, T.constant(INDEX_WIDTH, low), type);
}

function memoryCell(scope: Scope, storage: Storage, index: T.Term, span: Span): Place {
  const { type } = storage;
  const bytes = T.binary('mul', T.resize(index, INDEX_WIDTH), T.constant(INDEX_WIDTH, cellBytes(type)));
  const address = (): T.Term => (storage === scope.unit.memory ? virtualAddress(scope, bytes) : bytes);
  return {
    type,
    read() {
      const into = T.variable(storage.name, type.width);
      emit(scope, { kind: 'load', storage, address: address(), into, span });
      return into;
    },
    write: (value) => emit(scope, { kind: 'store', storage, address: address(), value, span }),
  };
}

export function storageCells(storage: Storage): Cells {
  function at(scope: Scope, index: T.Term, span: Span): Place {
    if (storage.sparse) return memoryCell(scope, storage, index, span);
    const target = T.cell(storage, index);
    return { type: storage.type, read: () => target, write: (value) => emit(scope, { kind: 'assign', target, value }) };
  }
  return { kind: 'cells', count: storage.count, type: storage.type, storage, at };
}

/** An index that cannot be shown to be in range is tested when the model runs. */
export function indexed(scope: Scope, { base, index: written, last, span }: ExpressionOf<'index'>): Place {
  const cells = lookUp(scope, base);
  if (cells.kind !== 'cells' || last) fail('bad-index', `${base.text} cannot be indexed like this`, span);
  const isMemory = cells.storage ? cells.storage.sparse : cells.count > 2n ** 32n;
  const index = integerOf({ ...scope, impliesWidths: isMemory }, written);
  const significant = index.op === 'concat' && T.isConstant(index.args[0], 0n) ? index.args[1].width : index.width;
  if (!isMemory && 1n << BigInt(significant) > cells.count) {
    const outside = T.less(T.constant(index.width, cells.count - 1n), index);
    const text = `the index is past the ${cells.count} cells of ${base.text}`;
    if (T.isConstant(outside, 1n) && scope.unit.checking)
      scope.unit.findings.warn('bad-index', text, written.span, 'A run stops if it gets here.');
    if (!T.isConstant(outside, 0n)) {
      const then = [{ kind: 'stop', reason: 'bad-index', text, span } as const];
      emit(scope, { kind: 'if', condition: outside, then, otherwise: [], span });
    }
  }
  return cells.at(scope, index, span);
}

/** Cell 0 of an alias is the least significant. */
export function aliasCells(declaring: Scope, count: bigint, type: Type, target: Expression): Cells {
  const wide = (value: bigint | number): T.Term => T.constant(INDEX_WIDTH, value);
  const offsetOf = (index: T.Term): T.Term => T.binary('mul', index, wide(type.width));
  function demand(bits: bigint): void {
    const own = count * BigInt(type.width);
    if (bits !== own) fail('bad-alias', `the alias has ${own} bits, but what it names has ${bits}`, target.span);
  }

  const base = target.kind === 'name' ? target : target.kind === 'index' && target.last ? target.base : undefined;
  const cells = base && lookUp(declaring, base);
  if (cells?.kind !== 'cells') {
    const place = (): Place => typed(lower(declaring, target));
    demand(BigInt(capture(declaring, place)[1].type.width));
    return {
      kind: 'cells',
      count,
      type,
      at: (_, index) => movingField(place(), offsetOf(T.resize(index, INDEX_WIDTH)), type),
    };
  }
  const bounds =
    target.kind === 'index'
      ? [target.index, target.last!].map((bound) => constantOf(declaring, bound))
      : [0n, cells.count - 1n];
  const [first, last] = bounds[0] < bounds[1] ? bounds : bounds.toReversed();
  if (first < 0n || last >= cells.count) fail('bad-index', `the range is past the ${cells.count} cells`, target.span);
  const { width } = cells.type;
  demand((last - first + 1n) * BigInt(width));
  if (width % type.width !== 0 && type.width % width !== 0) {
    fail('bad-alias', `cells of ${type.width} bits cannot be laid over cells of ${width}`, target.span);
  }
  return {
    kind: 'cells',
    count,
    type,
    at(scope, narrow, span) {
      const index = T.resize(narrow, INDEX_WIDTH);
      const under = (position: T.Term): Place => cells.at(scope, T.binary('add', position, wide(first)), span);
      if (type.width <= width) {
        const perCell = wide(width / type.width);
        return movingField(under(T.binary('udiv', index, perCell)), offsetOf(T.binary('urem', index, perCell)), type);
      }
      const length = type.width / width;
      const parts = Array.from({ length }, (_, part) =>
        under(T.binary('add', T.binary('mul', index, wide(length)), wide(part))),
      );
      return { ...join(scope, parts.reverse()), type };
    },
  };
}
