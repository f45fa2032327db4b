/** Uses of segments, buffers and functions inside algorithms and actions. */
import type { Span } from '../../core/source.ts';
import type { AddressType, MmuBuffer } from '../ir/mmu.ts';
import { cellBytes, initialValue } from '../ir/specification.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { DeclarationOf, Expression, ExpressionOf, Typed } from '../syntax/tree.ts';
import { argumentsOf } from './builtins.ts';
import {
  BOOLEAN,
  capture,
  emit,
  find,
  inline,
  lookUp,
  lower,
  lowerActions,
  newScope,
  newVariable,
  snapshot,
  typed,
  valueOf,
  type Place,
  type Scope,
} from './scope.ts';
import { typeOf } from './types.ts';
import { fitted } from './values.ts';

type Call = ExpressionOf<'call'>;

export function addressTypeOf(scope: Scope, { type }: Typed): AddressType {
  const binding = type.kind === 'name' ? lookUp(scope, type) : undefined;
  return (
    (binding?.kind === 'type' && binding.address) ||
    fail('not-an-address', 'expected the name of an address', type.span)
  );
}

/** An address with its further fields at their defaults. */
export function wholeAddress({ type, low, width }: AddressType, bits: T.Term): T.Term {
  return T.insert(T.constant(type.width, initialValue(type)), low, T.resize(bits, width));
}

/** The address that an access by nML gives to the MMU, after the operation named like the op has set its fields. */
export function virtualAddress(scope: Scope, bytes: T.Term): T.Term {
  const { unit, instance } = scope;
  if (!unit.virtualAddress) return bytes;
  const address = wholeAddress(unit.virtualAddress, bytes);
  const operation = instance && unit.globals.mmu.get(instance.rule.name);
  if (operation?.kind !== 'operation') return address;
  const value = newVariable(scope, 'address', unit.virtualAddress.type, address);
  const { parameters, body } = operation.declaration;
  const inner = newScope(
    unit,
    'mmu',
    parameters.map(({ name }) => [name.text, { kind: 'value', value }]),
  );
  lowerActions(inner, body.attributes.get('init')?.block ?? []);
  return value.read();
}

function addressArgument(scope: Scope, addressType: AddressType, argument: Expression): T.Term {
  const value = lower(scope, argument);
  if (value.type && value.type.width === addressType.type.width) return value.read();
  return wholeAddress(addressType, fitted(scope, value, { kind: 'card', width: addressType.width }, argument.span));
}

export function declareLocals(scope: Scope, locals: readonly Typed[], values: readonly T.Term[] = []): Place[] {
  return locals.map(({ name, type, initial }, index) => {
    if (scope.locals.has(name.text)) fail('duplicate', `${name.text} is declared twice`, name.span);
    const own = typeOf(scope, type);
    const first = values[index] ?? (initial && fitted(scope, lower(scope, initial), own, initial.span));
    const value = newVariable(scope, name.text, own, first);
    scope.locals.set(name.text, { kind: 'value', value });
    return value;
  });
}

/** Inlines a function. Without a call, its body is checked on unknown arguments. */
export function callFunction(scope: Scope, declaration: DeclarationOf<'function'>, call?: Call): Place | undefined {
  const { parameters, locals, block, name } = declaration;
  const outer = newScope(scope.unit, scope.language);
  const written = call && argumentsOf(call, parameters.length);
  const values = parameters.map((parameter, index) => {
    const type = typeOf(outer, parameter.type);
    // The 2011 form passes the name of a type for the size of an access, in bytes.
    const named = written?.[index].kind === 'name' ? find(scope, written[index].text) : undefined;
    if (named?.kind === 'type') return T.constant(type.width, cellBytes(named.type));
    return written
      ? fitted(scope, lower(scope, written[index]), type, written[index].span)
      : T.variable('argument', type.width);
  });
  const result = declaration.result && newVariable(scope, name.text, typeOf(outer, declaration.result));
  if (!call || !scope.unit.checking || scope.unit.inlining.includes(block)) {
    const inner: Scope = { ...outer, instance: scope.instance, returns: { result } };
    declareLocals(inner, [...parameters, ...locals], values);
    const [body] = capture(scope, () => inline(scope, block, call?.callee ?? name, () => lowerActions(inner, block)));
    emit(scope, { kind: 'block', body });
  }
  return result && valueOf(result.type, result.read());
}

/** Inlines the `read` of a segment. Without a call, it is checked on an unknown address. */
export function segmentRead(scope: Scope, declaration: DeclarationOf<'segment'>, call?: Call): Place {
  const { parameter, result, body, name } = declaration;
  const block = body.attributes.get('read')?.block;
  if (!result || !block)
    fail('not-a-value', `the segment ${name.text} has no result and read block`, call?.span ?? name.span);
  const inner = newScope(scope.unit, 'mmu');
  const type = addressTypeOf(inner, parameter!);
  const address = call ? addressArgument(scope, type, argumentsOf(call, 1)[0]) : T.variable('address', type.type.width);
  const [, output] = declareLocals(inner, [parameter!, result, ...body.locals], [address]);
  if (!call || !scope.unit.checking) inline(scope, block, call?.callee ?? name, () => lowerActions(inner, block));
  return valueOf(output.type, output.read());
}

function probe(scope: Scope, buffer: MmuBuffer, address: T.Term, span: Span): T.Term {
  if (buffer.kind === 'memory' || buffer.kind === 'main') return T.TRUE;
  const into = T.variable(`${buffer.name}.hit`, 1);
  emit(scope, { kind: 'probe', buffer, address, into, span });
  return into;
}

/** `X(a).hit` and `X(a).miss`, for a segment or a buffer. */
export function deviceTest(scope: Scope, { base, member, span }: ExpressionOf<'member'>): Place | undefined {
  if (base.kind !== 'call' || (member.text !== 'hit' && member.text !== 'miss')) return undefined;
  const device = find(scope, base.callee.text);
  let hit: T.Term;
  if (device?.kind === 'buffer') {
    hit = probe(scope, device.buffer, addressArgument(scope, device.buffer.addressType, argumentsOf(base, 1)[0]), span);
  } else if (device?.kind === 'segment') {
    const { segment, declaration } = device;
    const type = addressTypeOf(newScope(scope.unit, 'mmu'), declaration.parameter!);
    const bits = T.extract(addressArgument(scope, type, argumentsOf(base, 1)[0]), type.low, type.width);
    const [first, last] = [segment.first, segment.last].map((bound) => T.constant(type.width, bound));
    hit = snapshot(
      scope,
      T.all([segment.first === 0n ? T.TRUE : T.not(T.less(bits, first)), T.not(T.less(last, bits))]),
    );
    emit(scope, { kind: 'segment', segment, inside: hit });
  } else {
    return undefined;
  }
  return valueOf(BOOLEAN, member.text === 'hit' ? hit : T.not(hit));
}

export interface EntryPlace extends Place {
  write(value: T.Term, mask?: T.Term): void;
}

/** A table in memory is reached through the MMU again, one cell at a time. */
function tableEntry(scope: Scope, buffer: MmuBuffer, address: T.Term, span: Span): EntryPlace {
  const { memory: storage, virtualAddress: virtual } = scope.unit;
  const type = buffer.entryType;
  if (!storage || !virtual || type.width > storage.type.width) {
    const text = `the entries of ${buffer.name} need an nML memory whose cells hold them`;
    emit(scope, { kind: 'stop', reason: 'unsupported', text, span });
    return { ...valueOf(type, buffer.entry), write() {} };
  }
  const own = buffer.addressType;
  const bytes = T.extract(address, own.low, own.width);
  const whole = own === virtual ? address : wholeAddress(virtual, bytes);
  function read(): T.Term {
    const into = T.variable(buffer.name, storage!.type.width);
    emit(scope, { kind: 'load', storage: storage!, address: whole, into, span });
    return into;
  }
  return {
    type,
    read: () => T.resize(read(), type.width),
    write(bits, mask = T.constant(type.width, -1)) {
      const [value, changed] = [bits, mask].map((term) => T.resize(term, storage.type.width));
      const kept = T.isConstant(T.not(changed), 0n) ? T.not(changed) : T.binary('and', read(), T.not(changed));
      emit(scope, {
        kind: 'store',
        storage,
        address: whole,
        value: T.binary('or', kept, T.binary('and', value, changed)),
        span,
      });
    },
  };
}

function entryAt(scope: Scope, buffer: MmuBuffer, address: T.Term, span: Span): EntryPlace {
  if (buffer.kind === 'memory') return tableEntry(scope, buffer, address, span);
  return {
    type: buffer.entryType,
    read() {
      const into = T.variable(buffer.name, buffer.entryType.width);
      emit(scope, { kind: 'get', buffer, address, into, span });
      return into;
    },
    write: (value, mask) => emit(scope, { kind: 'put', buffer, address, value, mask, span }),
  };
}

export function bufferEntry(scope: Scope, buffer: MmuBuffer, call: Call): EntryPlace {
  return entryAt(scope, buffer, addressArgument(scope, buffer.addressType, argumentsOf(call, 1)[0]), call.span);
}

/** The older `hit<B>(a){loaded: x; storing: y}` and `miss<B>(a){replacing: z}`. They move the data bits of a line. */
export function bufferEvent(scope: Scope, event: ExpressionOf<'event'>): Place {
  const { span } = event;
  const lenient: Scope = { ...scope, language: 'mmu' };
  const binding = lookUp(newScope(scope.unit, 'mmu'), event.buffer);
  if (binding.kind !== 'buffer') fail('not-a-buffer', `${event.buffer.text} is not a buffer`, event.buffer.span);
  const { buffer } = binding;
  const { width } = buffer.addressType;
  const bits = fitted(lenient, lower(scope, event.address), { kind: 'card', width }, event.address.span);
  const address = snapshot(scope, wholeAddress(buffer.addressType, bits));
  const hit = probe(scope, buffer, address, span);
  const happened = event.hit ? hit : T.not(hit);
  const entry = entryAt(scope, buffer, address, span);
  const allowed = event.hit ? ['loaded', 'storing'] : ['replacing'];
  const [then] = capture(scope, () => {
    if (event.hit && event.clauses.length === 0) entry.read();
    for (const { name, value: written } of event.clauses) {
      if (!allowed.includes(name.text)) fail('bad-clause', `expected ${allowed.join(' or ')}`, name.span);
      const value = typed(lower(scope, written));
      if (name.text === 'loaded') {
        if (!value.write) fail('not-assignable', 'loaded needs a location', written.span);
        value.write(T.resize(T.extract(entry.read(), 0, buffer.dataWidth), value.type.width));
        continue;
      }
      const data = T.resize(value.read(), Math.min(value.type.width, buffer.dataWidth));
      const line = buffer.tags.reduce(
        (old, tag) =>
          T.insert(
            old,
            tag.low,
            T.substitute(tag.value, (leaf) => (leaf === buffer.address ? address : undefined)),
          ),
        event.hit ? entry.read() : T.constant(entry.type.width, 0),
      );
      entry.write(T.insert(line, 0, data));
    }
  });
  if (then.length > 0) emit(scope, { kind: 'if', condition: happened, then, otherwise: [], span });
  return valueOf(BOOLEAN, happened);
}
