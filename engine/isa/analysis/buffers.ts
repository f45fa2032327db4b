/** Declarations of buffers, in the forms of 2014, 2015 and today. */
import type { Span } from '../../core/source.ts';
import { EVICTION_POLICIES, WRITE_POLICIES, type AddressType, type MmuBuffer } from '../ir/mmu.ts';
import type { Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Attribute, DeclarationOf, Expression, Name } from '../syntax/tree.ts';
import { addressTypeOf } from './mmu-access.ts';
import { field } from './places.ts';
import { capture, card, lookUp, newScope, obstruct, valueOf, type Binding, type Scope } from './scope.ts';
import { structOf, typeOf } from './types.ts';
import { conditionOf, constantOf, integerOf } from './values.ts';

type Declaration = DeclarationOf<'buffer'>;

const ATTRIBUTES = [
  'ways',
  'associativity',
  'sets',
  'entry',
  'line',
  'index',
  'match',
  'tag',
  'policy',
  'write',
  'next',
];
const INCLUSION = ['NINE', 'INCLUSIVE', 'EXCLUSIVE'] as const;
const COHERENCE = ['MSI', 'MOSI', 'MESI', 'MOESI'];
const NO_ADDRESS: AddressType = { name: 'Void', type: card(0), low: 0, width: 0 };
const MAX_LINES = 2n ** 20n;
const MAX_WAYS = 4096n;
const MAX_BITS = 2n ** 31n;
/** A line moves to and from the memory within one of its pages. */
const MAX_LINE_BITS = 32_768;

export function allowAttributes(attributes: ReadonlyMap<string, Attribute>, allowed: readonly string[]): void {
  for (const { name } of attributes.values()) {
    if (!allowed.includes(name.text)) {
      fail(
        'bad-attribute',
        `there is no attribute ${name.text} here`,
        name.span,
        `The attributes are ${allowed.join(', ')}.`,
      );
    }
  }
}

export function attributeValue({ name, value }: Attribute): Expression {
  return value ?? fail('bad-attribute', `${name.text} needs an expression`, name.span);
}

function policyWords(expression: Expression): Name[] {
  if (expression.kind === 'name') return [{ text: expression.text.toUpperCase(), span: expression.span }];
  if (expression.kind === 'binary' && expression.operator === '|')
    return [expression.left, expression.right].flatMap(policyWords);
  return fail('bad-policy', 'expected policies joined by |', expression.span);
}

function policyOf(attribute?: Attribute): Pick<MmuBuffer, 'eviction' | 'writing' | 'inclusion'> {
  const words = attribute ? policyWords(attributeValue(attribute)) : [];
  const known: string[] = [...EVICTION_POLICIES, ...WRITE_POLICIES, ...INCLUSION, ...COHERENCE];
  const unknown = words.find(({ text }) => !known.includes(text));
  if (unknown)
    fail('bad-policy', `there is no policy ${unknown.text}`, unknown.span, `The policies are ${known.join(', ')}.`);
  function oneOf<Word extends string>(group: readonly Word[]): Word {
    const [first, second] = words.filter(({ text }) => group.includes(text as Word));
    if (second) fail('bad-policy', `${second.text} contradicts ${first.text}`, second.span);
    return (first?.text as Word | undefined) ?? group[0];
  }
  oneOf(COHERENCE);
  const writing = T.constant(2, WRITE_POLICIES.indexOf(oneOf(WRITE_POLICIES)));
  return { eviction: oneOf(EVICTION_POLICIES), writing, inclusion: oneOf(INCLUSION) };
}

function bufferNamed(scope: Scope, expression: Expression): MmuBuffer {
  const binding = expression.kind === 'name' ? lookUp(scope, expression) : undefined;
  return binding?.kind === 'buffer'
    ? binding.buffer
    : fail('not-a-buffer', 'expected the name of a buffer', expression.span);
}

/** The 2015 form has only `tag = ...`. It is kept in the first field if that fits, or else in a field of its own. */
function withTagField(entry: Type, width: number): Type {
  if (entry.fields?.[0].type.width === width) return entry;
  const tag = { name: 'tag', low: entry.width, type: card(width), initial: 0n };
  return { kind: 'card', width: entry.width + width, fields: [tag, ...(entry.fields ?? [])] };
}

function tagsOf(match: T.Term, entry: T.Variable): MmuBuffer['tags'] {
  const lowOf = (term: T.Term): number | undefined =>
    term === entry ? 0 : term.op === 'extract' && term.args[0] === entry ? term.low : undefined;
  return T.conjuncts(match).flatMap((conjunct) => {
    const sides =
      conjunct.op === 'eq' ? conjunct.args : conjunct.op === 'not' ? [conjunct.args[0], T.FALSE] : [conjunct, T.TRUE];
    return [sides, sides.toReversed()].flatMap(([own, value]) => {
      const low = lowOf(own);
      return low === undefined || T.subterms([value]).includes(entry) ? [] : [{ low, value }];
    });
  });
}

function dataWidthOf(match: T.Term, entry: T.Variable): number {
  const readers = T.subterms([match]).filter((term) => term.args.includes(entry));
  return Math.min(entry.width, ...readers.map((term) => (term.op === 'extract' ? term.low : 0)));
}

function checkIndex({ unit }: Scope, { name, sets, index }: MmuBuffer, span: Span): void {
  const reached = index.op === 'const' ? 1n : 1n << BigInt(index.width);
  if (reached < sets) {
    const text = `${name} has ${sets} sets, but its index reaches only ${reached} of them`;
    unit.findings.warn('narrow-index', text, span, `${sets - reached} sets are never used.`);
  }
  const bounded = index.op !== 'extract' && index.op !== 'var' && index.op !== 'const';
  if (!bounded && (index.op === 'const' ? index.value >= sets : reached > sets)) {
    unit.findings.warn(
      'wide-index',
      `the index of ${name} goes past its ${sets} sets`,
      span,
      'It is taken modulo the number of sets.',
    );
  }
}

function checkLink(scope: Scope, buffer: MmuBuffer, span: Span): void {
  const { next, name, dataWidth } = buffer;
  if (!next) return;
  if (next.addressType !== buffer.addressType)
    obstruct(scope, 'bad-link', `${name} and ${next.name} have different addresses`, span);
  if (buffer.isView || dataWidth === next.dataWidth) return;
  const whole = (width: number): boolean => width >= 32 && (width & (width - 1)) === 0;
  if (
    !whole(dataWidth) ||
    dataWidth > MAX_LINE_BITS ||
    (next.kind !== 'main' && (!whole(next.dataWidth) || next.dataWidth < dataWidth))
  ) {
    const text = `lines of ${dataWidth} data bits cannot be filled from the ${next.dataWidth} of ${next.name}`;
    obstruct(
      scope,
      'bad-link',
      text,
      span,
      'The data comes after the fields that match reads, and the next level has no shorter lines.',
    );
  }
}

export function declareBuffer(scope: Scope, { name, modifiers, parameter, viewOf, body }: Declaration): MmuBuffer {
  const { unit } = scope;
  const { attributes } = body;
  allowAttributes(attributes, ATTRIBUTES);
  const missing = (what: string): never =>
    fail('missing-attribute', `the buffer ${name.text} needs ${what}`, name.span);
  const [ways, sets] = [
    attributes.get('ways') ?? attributes.get('associativity') ?? missing('ways'),
    attributes.get('sets') ?? missing('sets'),
  ].map((attribute) => {
    const count = constantOf(scope, attributeValue(attribute));
    return count > 0n ? count : fail('bad-size', `${attribute.name.text} must be at least 1`, attribute.value!.span);
  });
  const named = parameter ?? attributes.get('index')?.parameter ?? attributes.get('match')?.parameter;
  const addressType = named ? addressTypeOf(scope, named) : NO_ADDRESS;
  const address = T.variable('address', addressType.type.width);

  const locals = new Map<string, Binding>();
  function termOf(attribute: Attribute, read: (inner: Scope, value: Expression) => T.Term): T.Term {
    const inner = newScope(unit, 'mmu', locals);
    const own = attribute.parameter ?? parameter;
    if (own && addressTypeOf(scope, own) !== addressType)
      fail('bad-link', `${name.text} is indexed by ${addressType.name}`, own.type.span);
    if (own) inner.locals.set(own.name.text, { kind: 'value', value: valueOf(addressType.type, address) });
    const [code, term] = capture(scope, () => read(inner, attributeValue(attribute)));
    return code.length === 0
      ? term
      : fail('unsupported', `${attribute.name.text} may not call or access anything`, attribute.name.span);
  }

  const nextAttribute = attributes.get('next');
  const link = viewOf ? ({ kind: 'name', ...viewOf } as const) : nextAttribute && attributeValue(nextAttribute);
  const next = link && bufferNamed(scope, link);
  const layout = attributes.get('entry') ?? attributes.get('line');
  if (viewOf && layout) fail('bad-attribute', 'a view has the entry of the buffer that it views', layout.name.span);
  if (parameter && !viewOf && !layout) missing('an entry');
  let entryType = viewOf ? next!.entryType : card(0);
  if (layout)
    entryType = layout.fields
      ? structOf(scope, layout.fields, layout.name.span)
      : typeOf(scope, attributeValue(layout));
  const tag = attributes.has('tag') ? termOf(attributes.get('tag')!, integerOf) : undefined;
  if (tag && !attributes.has('match')) entryType = withTagField(entryType, tag.width);

  const entry = T.variable('entry', entryType.width);
  const whole = valueOf(entryType, entry);
  for (const alias of ['line', 'entry']) locals.set(alias, { kind: 'value', value: whole });
  for (const each of entryType.fields ?? [])
    locals.set(each.name, { kind: 'value', value: field(whole, each.low, each.type) });
  WRITE_POLICIES.forEach((word, number) =>
    locals.set(word, { kind: 'value', value: valueOf(card(2), T.constant(2, number)) }),
  );
  const optional = (key: string, read: typeof integerOf): T.Term | undefined =>
    attributes.has(key) ? termOf(attributes.get(key)!, read) : undefined;
  const index = optional('index', integerOf) ?? (parameter ? missing('an index') : T.FALSE);
  const match =
    optional('match', conditionOf) ??
    (tag && T.equal(T.extract(entry, entry.width - tag.width, tag.width), tag)) ??
    (parameter ? missing('a match') : T.FALSE);
  const tags = tagsOf(match, entry);
  const policy = policyOf(attributes.get('policy'));
  const writing = T.resize(optional('write', integerOf) ?? policy.writing, 2);
  if (T.subterms([index, writing]).includes(entry)) fail('bad-attribute', 'only match may read the entry', name.span);

  const backing = unit.globals.nml.get(name.text);
  const storage = backing?.kind === 'cells' ? backing.storage : undefined;
  const isMain = storage ? storage.kind === 'mem' : ways === 1n && T.isConstant(match, 0n) && sets > MAX_LINES;
  const kind = modifiers.includes('register')
    ? 'register'
    : modifiers.includes('memory')
      ? 'memory'
      : isMain
        ? 'main'
        : 'cache';
  if (
    kind === 'register' &&
    unit.globals.nml.size > 0 &&
    (storage?.count !== ways * sets || storage.type.width !== entry.width)
  ) {
    obstruct(
      scope,
      'bad-register-buffer',
      `${name.text} needs an nML reg ${name.text} [${ways * sets}, card(${entry.width})]`,
      name.span,
    );
  }
  if (
    (kind === 'cache' || kind === 'register') &&
    (ways * sets > MAX_LINES || ways > MAX_WAYS || ways * sets * BigInt(entry.width) > MAX_BITS)
  ) {
    fail('too-large', `a buffer has at most ${MAX_WAYS} ways, ${MAX_LINES} lines and 256 MiB`, name.span);
  }
  const buffer: MmuBuffer = {
    name: name.text,
    span: name.span,
    kind,
    addressType,
    ways: Number(ways),
    sets,
    entryType,
    address,
    entry,
    index,
    match,
    tags,
    tag: tag ?? T.concat(...tags.map(({ value }) => value).filter((value) => T.subterms([value]).includes(address))),
    dataWidth: viewOf || kind === 'main' ? entry.width : dataWidthOf(match, entry),
    ...policy,
    writing,
    next,
    isView: viewOf !== undefined,
    storage: kind === 'cache' ? undefined : storage,
  };
  if (attributes.has('index') && kind !== 'main' && kind !== 'memory')
    checkIndex(scope, buffer, attributes.get('index')!.value!.span);
  checkLink(scope, buffer, link?.span ?? name.span);
  return buffer;
}
