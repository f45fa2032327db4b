/** What each declaration binds its name to. */
import type { AddressType, Segment } from '../ir/mmu.ts';
import type { Storage, Type } from '../ir/storage.ts';
import { ones } from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Declaration, DeclarationOf } from '../syntax/tree.ts';
import { allowAttributes, attributeValue, declareBuffer } from './buffers.ts';
import { addressTypeOf } from './mmu-access.ts';
import { aliasCells, storageCells } from './places.ts';
import {
  alternativesOf,
  card,
  find,
  isRule,
  lookUp,
  lower,
  typed,
  type AndRule,
  type Binding,
  type OrRule,
  type Scope,
} from './scope.ts';
import { checkedWidth, structOf, typeOf } from './types.ts';
import { constantOf } from './values.ts';

/** Registers and variables are kept whole, so their size is limited. */
const MAX_DENSE_BITS = 2n ** 27n;

function declareStorage(
  scope: Scope,
  { name, storage: kind, count: written, type: cellType, alias }: DeclarationOf<'storage'>,
): Binding {
  const type = typeOf(scope, cellType);
  const count = written ? constantOf(scope, written) : 1n;
  if (count < 1n) fail('bad-size', `${name.text} needs at least one cell`, written!.span);
  if (alias) return aliasCells(scope, count, type, alias);
  const storage: Storage = { name: name.text, kind, count, type, sparse: kind === 'mem' && count > 1n };
  if (!storage.sparse && count * BigInt(Math.max(type.width, 32)) > MAX_DENSE_BITS) {
    fail('too-large', `${name.text} is too large for a ${kind}`, name.span, 'Declare it as mem.');
  }
  return storageCells(storage);
}

function declareAndRule(scope: Scope, declaration: DeclarationOf<'and-rule'>): AndRule {
  const { name, isMode } = declaration;
  const parameters = declaration.parameters.map((parameter, index) => {
    const { text, span } = parameter.name;
    if (declaration.parameters.findIndex((other) => other.name.text === text) < index) {
      fail('duplicate', `there are two parameters named ${text}`, span);
    }
    const binding = parameter.type.kind === 'name' ? lookUp(scope, parameter.type) : undefined;
    if (!binding || !isRule(binding)) return { name: text, type: typeOf(scope, parameter.type) };
    if (isMode) fail('bad-parameter', 'the parameters of a mode are immediates', parameter.type.span);
    return { name: text, type: binding };
  });
  return { kind: 'and-rule', name: name.text, isMode, order: scope.unit.globals.nml.size, declaration, parameters };
}

function declareOrRule(scope: Scope, declaration: DeclarationOf<'or-rule'>): OrRule {
  const { name, isMode } = declaration;
  const alternatives = declaration.alternatives.flatMap((alternative) => {
    const binding = lookUp(scope, alternative);
    if (isRule(binding) && binding.isMode === isMode) return alternativesOf(binding);
    return fail('bad-alternative', `${alternative.text} is not ${isMode ? 'a mode' : 'an op'}`, alternative.span);
  });
  return { kind: 'or-rule', name: name.text, isMode, declaration, alternatives: [...new Set(alternatives)] };
}

/** In the 2014 form the fields cut up the address; today one of them is the address. */
function declareAddress(
  scope: Scope,
  { name, fields, type: written, path, body }: DeclarationOf<'address'>,
): AddressType {
  allowAttributes(body.attributes, ['width', 'format']);
  if (!fields && !written) {
    const [size, format] = [body.attributes.get('width'), body.attributes.get('format')];
    const cut = format?.fields && structOf(scope, format.fields, format.name.span);
    const width = size ? checkedWidth(constantOf(scope, attributeValue(size)), size.name.span, 0) : (cut?.width ?? 0);
    if (cut && cut.width !== width) {
      const text = `the fields of ${name.text} sum to ${cut.width} bits, but its width is ${width}`;
      if (cut.width > width) fail('address-format', text, format.name.span);
      scope.unit.findings.warn('address-format', text, format.name.span, 'The fields take the low bits.');
    }
    return { name: name.text, type: { ...card(width), fields: cut?.fields }, low: 0, width };
  }
  const type = fields ? structOf(scope, fields, name.span) : typeOf(scope, written!);
  let low = 0;
  let inner: Type = type;
  for (let depth = 0; inner.fields || depth < path.length; depth++) {
    const step = path[depth];
    const chosen = step ? inner.fields?.find((each) => each.name === step.text) : inner.fields![0];
    if (!chosen) fail('no-field', `${name.text} has no field ${step.text}`, step.span);
    low += chosen.low;
    inner = chosen.type;
  }
  if (inner.width > 64) fail('unsupported', 'an address has at most 64 bits', name.span);
  return { name: name.text, type, low, width: inner.width };
}

function declareSegment(scope: Scope, { name, parameter, body }: DeclarationOf<'segment'>): Segment {
  allowAttributes(body.attributes, ['range', 'read']);
  const range = body.attributes.get('range')?.value;
  if (range?.kind !== 'list' || range.items.length !== 2) {
    fail('missing-attribute', `the segment ${name.text} needs range = (first, last)`, range?.span ?? name.span);
  }
  const [first, last] = range.items.map((item) => constantOf(scope, item));
  const { width } = addressTypeOf(scope, parameter!);
  if (first < 0n || first > last || first > ones(width))
    fail('bad-range', `this is no range of ${width}-bit addresses`, range.span);
  if (last > ones(width)) {
    const text = `the range goes past the last ${width}-bit address`;
    scope.unit.findings.warn('wide-range', text, range.span, 'It ends there.');
  }
  return { name: name.text, first, last: last > ones(width) ? ones(width) : last, span: name.span };
}

export function bindingOf(scope: Scope, declaration: Exclude<Declaration, { kind: 'mmu' }>): Binding {
  switch (declaration.kind) {
    case 'let': {
      const { value } = declaration;
      if (value.kind === 'string') return { kind: 'string', text: value.text };
      const named = value.kind === 'name' ? find(scope, value.text) : undefined;
      if (named?.kind === 'string') return named;
      constantOf(scope, value);
      return { kind: 'value', value: lower(scope, value) };
    }
    case 'type':
      return { kind: 'type', type: typeOf(scope, declaration.value) };
    case 'struct':
      return { kind: 'type', type: structOf(scope, declaration.fields, declaration.name.span) };
    case 'extern':
      typed(lower({ ...scope, language: 'nml' }, declaration.value));
      return { kind: 'extern', expression: declaration.value };
    case 'storage':
      return declareStorage(scope, declaration);
    case 'and-rule':
      return scope.language === 'mmu' ? { kind: 'operation', declaration } : declareAndRule(scope, declaration);
    case 'or-rule':
      return declareOrRule(scope, declaration);
    case 'function':
      return { kind: 'function', declaration };
    case 'address': {
      const address = declareAddress(scope, declaration);
      return { kind: 'type', type: address.type, address };
    }
    case 'segment': {
      const own = declaration as DeclarationOf<'segment'>;
      return { kind: 'segment', segment: declareSegment(scope, own), declaration: own };
    }
    default:
      return { kind: 'buffer', buffer: declareBuffer(scope, declaration as DeclarationOf<'buffer'>) };
  }
}
