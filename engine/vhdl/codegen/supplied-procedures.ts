/** The procedures that have no VHDL body: those of files and access types, and a few of `textio` and `env`. */
import type { Span } from '../../core/source.ts';
import type { FileType } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import type { Context } from './context.ts';
import { checkRange } from './faults.ts';
import { compileMessages } from './messages.ts';
import { compare, js, larger, subtract, type Operand, type Word } from './operand.ts';
import { elementCount, isOpen, lengthOf, type ScalarShape, type Shape } from './shape.ts';
import { allocate, elementOf, fieldOf, inMemory, loadScalar, prepare, store } from './storage.ts';
import { stringOperands } from './strings.ts';
import type { Invocation } from './subprograms.ts';
import { arrayShapeOf, scalar, type Composite, type Scalar, type Stored, type Value } from './value.ts';

const LENGTH_BYTES = 4;

function bytesOf({ type, storage }: ScalarShape): number {
  if (type.kind === 'enumeration' && type.literals.length <= 256) return 1;
  return storage === 'long' ? 8 : 4;
}

function forEachScalar(context: Context, place: Stored, visit: (place: Stored) => void): void {
  const { shape } = place;
  if (shape.kind === 'scalar') visit(place);
  else if (shape.kind === 'record') shape.fields.forEach((_, i) => forEachScalar(context, fieldOf(place, i), visit));
  else context.code.repeat(lengthOf(shape), (offset) => forEachScalar(context, elementOf(place, offset), visit));
}

interface Transfer {
  readonly context: Context;
  readonly file: Operand;
  readonly span: Span;
  /** The element subtype of the file. */
  readonly shape: Shape;
}

function readScalar({ context, file, span }: Transfer, shape: ScalarShape): Scalar {
  const site = context.site(span);
  const { code } = context;
  const raw =
    shape.storage === 'real'
      ? code.compute('readReal', file, site)
      : code.compute('readInteger', file, bytesOf(shape), site);
  return checkRange(context, scalar(raw), shape, span);
}

function writeScalar({ context, file, span }: Transfer, shape: ScalarShape, value: Scalar): void {
  if (shape.storage === 'real') context.code.call('writeReal', file, value.code, context.site(span));
  else context.code.call('writeInteger', file, bytesOf(shape), value.code, context.site(span));
}

function readInto(transfer: Transfer, place: Stored): void {
  forEachScalar(transfer.context, place, (part) =>
    store(transfer.context.code, part, readScalar(transfer, part.shape as ScalarShape)),
  );
}

/** An array whose length the file type leaves open is preceded by that length. */
function readOpenArray(transfer: Transfer, target: Stored): Word {
  const { code } = transfer.context;
  const shape = arrayShapeOf(target);
  const length = code.compute('readInteger', transfer.file, LENGTH_BYTES, transfer.context.site(transfer.span));
  code.repeat(lengthOf(shape), (offset) =>
    code.when(compare(offset, '<', length), () => readInto(transfer, elementOf(target, offset))),
  );
  const surplus = prepare(code, allocate(code, shape.element));
  code.repeat(code.pin(larger(0, subtract(length, lengthOf(shape)))), () => readInto(transfer, surplus));
  return length;
}

function write(transfer: Transfer, value: Value, isText: boolean): void {
  const { context, shape, file, span } = transfer;
  if (value.kind === 'scalar') return writeScalar(transfer, shape as ScalarShape, value);
  if (isOpen(shape) && !isText)
    context.code.call('writeInteger', file, LENGTH_BYTES, elementCount(arrayShapeOf(value)), context.site(span));
  forEachScalar(context, inMemory(context, value), (part) =>
    writeScalar(transfer, part.shape as ScalarShape, loadScalar(context.code, part)),
  );
}

function transferOf(context: Context, { callee, argumentList, span }: Invocation): Transfer {
  const type = callee.parameters[0].subtype.type as FileType;
  return { context, span, file: (argumentList[0].value as Scalar).code, shape: context.shape(type.element) };
}

function read(context: Context, invocation: Invocation): void {
  const transfer = transferOf(context, invocation);
  const [, target, length] = invocation.argumentList;
  if (transfer.shape.kind === 'scalar') return target.finish?.(readScalar(transfer, transfer.shape));
  if (length) length.finish?.(scalar(readOpenArray(transfer, target.value as Stored), 0));
  else readInto(transfer, target.value as Stored);
  target.finish?.(target.value as Composite);
}

function open(context: Context, { argumentList, span }: Invocation): void {
  const hasStatus = argumentList.length === 4;
  const [file, name, kind] = argumentList.slice(hasStatus ? 1 : 0).map(({ value }) => value as Value);
  const operands = [(file as Scalar).code, ...stringOperands(context, name), (kind as Scalar).code];
  const status = context.code.compute('openFile', ...operands, hasStatus ? 0 : 1, context.site(span));
  if (hasStatus) argumentList[0].finish?.(scalar(status, 0, 3));
}

export function lowerSuppliedProcedure(context: Context, invocation: Invocation): void {
  const { code } = context;
  const { callee, argumentList, span } = invocation;
  const [first, second] = argumentList.map(({ value }) => (value as Scalar).code);
  switch (callee.predefined ?? callee.name) {
    case 'deallocate':
      code.call('release', first);
      return argumentList[0].finish?.(scalar(0));
    case 'file_open':
      return open(context, invocation);
    case 'file_close':
      return code.call('closeFile', first);
    case 'flush':
      return code.call('flushFile', first, context.site(span));
    case 'read':
      return read(context, invocation);
    case 'write': {
      const transfer = transferOf(context, invocation);
      const isText = callee.parameters[0].subtype.type.standardName === 'std.textio.text';
      return write(transfer, argumentList[1].value as Value, isText);
    }
    case 'readline':
      return argumentList[1].finish?.(scalar(code.compute('readLine', first, second, context.site(span))));
    case 'writeline':
      return argumentList[1].finish?.(scalar(code.compute('writeLine', first, second, context.site(span))));
    case 'stop':
    case 'finish':
      return code.jump(js`finish(${first ?? 0});`);
    default:
      throw new Fault(compileMessages.noBody(callee.name), span);
  }
}
