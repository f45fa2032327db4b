/**
 * Compiles subprograms, once for each set of bounds, signals and width-setting constants that they are called with, so
 * that their vectors stay packed. Past a limit on such variants, everything is passed at run time instead.
 */
import type { Span } from '../../core/source.ts';
import type { Expression, ObjectDeclaration, Subprogram, SubprogramBody } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { CALLER_SITE, CELL, RESULT_WORDS, RESULTS } from '../runtime/memory.ts';
import { returnsValue, type Argument } from './arguments.ts';
import { callMark, Code, LOOP_MARK } from './code.ts';
import type { Context } from './context.ts';
import { waits } from './effects.ts';
import { checkPlain } from './faults.ts';
import { compileMessages } from './messages.ts';
import { isKnown, js, list, type Operand, type Word } from './operand.ts';
import { Scope, type Binding } from './scope.ts';
import { closeShape, isCharacter, isOpen, openBounds, type ScalarShape, type Shape } from './shape.ts';
import { copyOf, inMemory, loadScalar, store } from './storage.ts';
import { ENTRY, INSTANCE, OWN_FUNCTION, Unit, type Specialisation } from './unit.ts';
import { pinScalar, scalarIn, type Composite, type Local, type Stored, type Value } from './value.ts';

const MOST_VARIANTS_BY_CONSTANTS = 48;
const MOST_VARIANTS_BY_BOUNDS = 256;
const DEEPEST_RECURSION_BY_BOUNDS = 10;

/** How much of what is known about the arguments is compiled into the body. */
export type Detail = 'constants' | 'bounds' | 'nothing';

/** The operands that pass one argument. Those marked `fixed` are compiled in; the rest become parameters. */
interface Passing {
  readonly operands: readonly { readonly operand: Operand; readonly fixed: boolean }[];
  /** What else the body depends on. */
  readonly identity?: string;
}

const isString = (shape: Shape): boolean => shape.kind === 'array' && isCharacter(shape.element.type);

function planPassing(
  context: Context,
  formal: ObjectDeclaration,
  shape: Shape,
  { value }: Argument,
  detail: Detail,
): Passing {
  const passed = (operand: Operand, mayFix: boolean): Passing['operands'][number] => ({
    operand,
    fixed: mayFix && isKnown(operand),
  });
  if (value.kind === 'protected') return { operands: [], identity: `object ${value.scope.id}` };
  if (value.kind === 'scalar') {
    const setsWidths = formal.class === 'constant' && ['integer', 'enumeration'].includes(shape.type.kind);
    return { operands: [passed(value.code, detail === 'constants' && setsWidths)] };
  }
  const bounds = openBounds(shape, value.shape).map((word) => passed(word, detail !== 'nothing' && !isString(shape)));
  if (formal.class !== 'signal') return { operands: [passed(inMemory(context, value).address, false), ...bounds] };
  const { address, lane, of } = value as Stored;
  const place = [address, lane ?? 0].map((word) => passed(word, detail !== 'nothing'));
  return {
    operands: [...place, ...bounds],
    identity: `signal ${of?.signal.id} ${of?.extent.start} ${of?.extent.length} ${lane === undefined}`,
  };
}

function bindFormal(formal: ObjectDeclaration, shape: Shape, { value }: Argument, received: Operand[]): Binding {
  const next = (): Word => received.shift() as Word;
  if (value.kind === 'protected') return value;
  if (value.kind === 'scalar') {
    const scalarShape = shape as ScalarShape;
    return returnsValue(formal)
      ? { kind: 'local', shape: scalarShape, name: String(next()) }
      : scalarIn(next(), scalarShape);
  }
  const address = next();
  if (formal.class !== 'signal') return { kind: 'stored', address, shape: closeShape(shape, next) };
  const lane = next();
  const { of, lane: actualLane, shape: actualShape } = value as Stored;
  const closed = shape.kind === 'scalar' ? actualShape : closeShape(shape, next);
  return { kind: 'stored', address, lane: actualLane === undefined ? undefined : lane, shape: closed, of };
}

const resultCell = (shape: Shape, index: number): Stored => ({
  kind: 'stored',
  shape,
  address: RESULTS + index * CELL,
  fresh: true,
});

interface Variant {
  readonly callee: Subprogram;
  readonly body: SubprogramBody;
  readonly declaring: Scope;
  readonly argumentList: readonly Argument[];
  readonly passings: readonly Passing[];
  readonly specialisation: Specialisation;
}

/** Emits a `return` of a value, and notes which of the result's open bounds all returns agree on. */
function returnValue(
  context: Context,
  { callee }: Variant,
  result: string,
  expression: Expression,
  agreed: (Word | undefined)[][],
): void {
  const { code } = context;
  const shape = context.shape(callee.result as NonNullable<Subprogram['result']>);
  const value = context.valueAs(expression, shape, `the result of ${callee.name}`);
  if (value.kind === 'scalar') return code.emit(js`${result} = ${value.code};`);
  // An impure function may return a variable that changes before the caller has read it.
  const { address } = callee.pure ? inMemory(context, value) : copyOf(code, value, value.shape);
  const bounds = openBounds(shape, value.shape);
  bounds.forEach((word, i) => code.store(RESULTS + i, word));
  code.emit(js`${result} = ${address};`);
  agreed.push(bounds.map((word) => (isKnown(word) ? word : undefined)));
}

function compileBody(caller: Context, unit: Unit, name: string, variant: Variant): string {
  const { callee, body, declaring } = variant;
  const code = new Code(caller.program.runtime, unit, 'subprogram');
  const scope = new Scope(declaring, code);
  const [label, result] = [unit.newName('body'), unit.newName('v')];
  const returned: (Word | undefined)[][] = [];
  const context = caller.with({
    code,
    scope,
    loops: undefined,
    runsOnce: false,
    mayWait: waits(callee) && !declaring.protectedBody(),
    inLibrary: callee.package ? callee.package.standardName !== undefined : caller.inLibrary,
    leave(at: Context, expression?: Expression): never {
      if (expression) returnValue(at, variant, result, expression, returned);
      return code.jump(`break ${label};`);
    },
  });
  const parameters = variant.specialisation.unit ? [] : [INSTANCE];
  const { lines } = code.capture(() => {
    const received = variant.passings.map(({ operands }, i) =>
      operands.map(({ operand, fixed }) => {
        if (fixed) return operand;
        parameters.push(
          unit.newName(returnsValue(body.parameters[i]) && variant.argumentList[i].value.kind === 'scalar' ? 'v' : 'p'),
        );
        return parameters[parameters.length - 1];
      }),
    );
    body.parameters.forEach((formal, i) => {
      scope.set(formal, bindFormal(formal, context.shape(formal.subtype), variant.argumentList[i], received[i]));
    });
    context.declare(body.declarations);
    const emitStatements = (): void =>
      code.block(`${label}:`, () => {
        context.statements(body.statements);
        checkPlain(context, callee.result !== undefined, 'noReturn', body.span);
      });
    const { instrumentation } = context.program.settings;
    if (instrumentation) instrumentation.inFrame(context, callee, emitStatements);
    else emitStatements();
    for (const item of body.declarations) {
      if (item.kind === 'object' && item.class === 'file')
        code.call('retireFile', (scope.get(item) as { code: Operand }).code);
    }
    const outputs = body.parameters
      .map((formal) => scope.get(formal))
      .filter((binding): binding is Local => binding?.kind === 'local');
    // The first scalar that a procedure gives back is its result, and the rest go through memory.
    if (outputs.length > 0) code.emit(`${result} = ${outputs[0].name};`);
    outputs.slice(1).forEach((local, i) => store(code, resultCell(local.shape, i), loadScalar(code, local)));
  });
  variant.specialisation.resultBounds = returned[0]?.map((word, i) =>
    returned.every((other) => other[i] === word) ? word : undefined,
  );
  const { enter, leave } = code.frame();
  // A composite result stays where it is, and the caller's statement frees the stack.
  const keepsFrame = callee.result && ['array', 'record'].includes(callee.result.type.kind);
  return [
    `function${waits(callee) ? '*' : ''} ${name}(${parameters.join(', ')}) {${LOOP_MARK}`,
    `let ${result} = 0;`,
    ...enter,
    ...code.nested,
    ...lines,
    ...(keepsFrame ? [] : leave),
    `return ${result};\n}`,
  ].join('\n');
}

function specialise(context: Context, key: string, variant: Omit<Variant, 'specialisation'>): Specialisation {
  const { program } = context;
  const { callee, declaring, passings } = variant;
  const isGlobal = declaring.isGlobal && !waits(callee) && passings.every(({ identity }) => identity === undefined);
  const cache = isGlobal ? program.specialisations : context.code.unit.specialisations;
  const known = cache.get(key);
  if (known) return known;
  const unit = isGlobal ? new Unit({ globalName: `g${program.specialisations.size}` }) : context.code.unit;
  const ownName = isGlobal ? ENTRY : unit.newName(OWN_FUNCTION);
  const specialisation = isGlobal
    ? { name: ownName.replace(OWN_FUNCTION, `${unit.globalName}_`), unit }
    : { name: ownName };
  cache.set(key, specialisation);
  program.openVariants.set(callee, (program.openVariants.get(callee) ?? 0) + 1);
  try {
    const text = compileBody(context, unit, ownName, { ...variant, specialisation });
    (declaring.owner?.nested ?? unit.functions).push(text);
    unit.isComplete ||= isGlobal;
  } finally {
    program.openVariants.set(callee, (program.openVariants.get(callee) ?? 1) - 1);
  }
  return specialisation;
}

export interface Invocation {
  readonly callee: Subprogram;
  readonly declaring: Scope;
  readonly argumentList: readonly Argument[];
  readonly span: Span;
  /** For a call that is seldom made: one variant then serves all widths. */
  readonly generic?: boolean;
}

/** Finds or compiles the most detailed variant that the limits allow, and returns the code that calls it. */
function chooseVariant(
  context: Context,
  { callee, declaring, argumentList, span, generic }: Invocation,
): [Specialisation, string] {
  const { program } = context;
  const { body } = callee;
  if (!body) throw new Fault(compileMessages.noBody(callee.name), span);
  const declared = context.with({ scope: declaring });
  const inPlace = argumentList.map((argument, i): Argument => {
    const isValue = callee.parameters[i].class !== 'signal' && ['packed', 'stored'].includes(argument.value.kind);
    return isValue ? { ...argument, value: inMemory(context, argument.value as Composite) } : argument;
  });
  const subject = `${program.subprograms.indexOf(callee)} ${declaring.id}`;
  const variants = program.variants.get(subject) ?? new Set<string>();
  program.variants.set(subject, variants);
  const result = callee.result && declared.shape(callee.result);
  const limits: [Detail, number][] = [['nothing', Infinity]];
  if (!generic && (program.openVariants.get(callee) ?? 0) < DEEPEST_RECURSION_BY_BOUNDS) {
    limits.unshift(['bounds', MOST_VARIANTS_BY_BOUNDS]);
    if (result && isOpen(result) && !isString(result)) limits.unshift(['constants', MOST_VARIANTS_BY_CONSTANTS]);
  }
  for (;;) {
    const [detail, limit] = limits.shift() as [Detail, number];
    const passings = callee.parameters.map((formal, i) =>
      planPassing(context, formal, declared.shape(formal.subtype), inPlace[i], detail),
    );
    const fixedPart = passings
      .map(({ operands }) => operands.map(({ operand, fixed }) => (fixed ? operand : '_')))
      .join(';');
    const variantKey = `${subject} ${fixedPart} ${passings.map(({ identity }) => identity).join()}`;
    if (!variants.has(variantKey) && variants.size >= limit) continue;
    variants.add(variantKey);
    const specialisation = specialise(context, variantKey, {
      callee,
      body,
      declaring,
      argumentList: inPlace,
      passings,
    });
    if (specialisation.unit) context.code.unit.needs.add(specialisation.unit);
    const passed = passings.flatMap(({ operands }) =>
      operands.filter(({ fixed }) => !fixed).map(({ operand }) => operand),
    );
    return [specialisation, `${specialisation.name}(${list(specialisation.unit ? passed : [INSTANCE, ...passed])})`];
  }
}

function prepareCall(context: Context, invocation: Invocation): [Specialisation, string] {
  const [specialisation, call] = chooseVariant(context, invocation);
  if (context.inLibrary) return [specialisation, call];
  const site = Number(context.site(invocation.span));
  if (invocation.callee.package?.standardName) context.code.store(CALLER_SITE, site);
  return [specialisation, call + callMark(site)];
}

export function invokeFunction(context: Context, invocation: Invocation): Value {
  const { code } = context;
  const [{ resultBounds }, call] = prepareCall(context, invocation);
  const shape = context
    .with({ scope: invocation.declaring })
    .shape(invocation.callee.result as NonNullable<Subprogram['result']>);
  const result = code.pin(call);
  if (shape.kind === 'scalar') return scalarIn(result, shape);
  code.leaveOnStack();
  let word = 0;
  const nextBound = (): Word => {
    const index = word++;
    return resultBounds?.[index] ?? code.pin(code.load(RESULTS + index));
  };
  return { kind: 'stored', shape: closeShape(shape, nextBound), address: result };
}

export function invokeProcedure(context: Context, invocation: Invocation): void {
  const { code } = context;
  const { callee, argumentList, declaring, span } = invocation;
  checkPlain(context, waits(callee) && !context.mayWait, 'forbiddenWait', span);
  if (argumentList.length * CELL > RESULT_WORDS)
    throw new Fault(compileMessages.unsupported('a call with so many parameters'), span);
  const [, call] = prepareCall(context, invocation);
  const first = code.pin(waits(callee) ? `yield* ${call}` : call);
  const declared = context.with({ scope: declaring });
  let output = 0;
  const results = argumentList.map(({ value }, i): Value => {
    const formal = callee.parameters[i];
    if (value.kind !== 'scalar' || !returnsValue(formal)) return value as Value;
    const shape = declared.shape(formal.subtype) as ScalarShape;
    return output++ === 0 ? scalarIn(first, shape) : pinScalar(code, loadScalar(code, resultCell(shape, output - 2)));
  });
  argumentList.forEach(({ finish }, i) => finish?.(results[i]));
}
