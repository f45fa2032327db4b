/** The values of variables as text. */
import { formatTime } from '../../core/time.ts';
import type { Code } from '../codegen/code.ts';
import type { Watched } from '../codegen/instrumentation.ts';
import { isKnown, type Operand } from '../codegen/operand.ts';
import { boundsOf, isCharacter, lengthOf, withBoundsWords } from '../codegen/shape.ts';
import { elementOf, fieldOf, loadScalar } from '../codegen/storage.ts';
import type { Stored } from '../codegen/value.ts';
import type { Type } from '../model/index.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { image, plainImage } from '../runtime/images.ts';
import { CELL } from '../runtime/memory.ts';
import type { DebugVariable } from './access.ts';

const MOST_ELEMENTS = 16;
const MOST_LETTERS = 256;

function showScalar(type: Type, value: Operand): string {
  if (type.kind === 'access') return value === 0 ? 'null' : 'not null';
  return type.standardName === 'std.standard.time' ? formatTime(value as Long) : image(type, value as Long);
}

function showStored(code: Code, place: Stored): string {
  const { shape } = place;
  if (shape.kind === 'scalar') return showScalar(shape.type, loadScalar(code, place).code);
  if (shape.kind === 'record') {
    return `(${shape.type.fields.map(({ name }, i) => `${name} => ${showStored(code, fieldOf(place, i))}`).join(', ')})`;
  }
  const { type } = shape.element;
  const isText = shape.packed || (isCharacter(type) && boundsOf(shape).length === 1);
  const length = Number(lengthOf(shape));
  const elements = Array.from({ length: Math.min(length, isText ? MOST_LETTERS : MOST_ELEMENTS) }, (_, i) =>
    elementOf(place, i),
  );
  const more = elements.length < length ? '…' : '';
  if (!isText) return `(${elements.map((element) => showStored(code, element)).join(', ')}${more && `, ${more}`})`;
  if (!shape.packed) return `"${code.runtime.text.read(Number(place.address), elements.length)}"${more}`;
  return `"${elements.map((element) => plainImage(type, loadScalar(code, element).code as Long)).join('')}"${more}`;
}

/** `varying` gives, in order, the operands that are not constants. */
export function showVariables(code: Code, watched: readonly Watched[], varying: readonly Operand[]): DebugVariable[] {
  let next = 0;
  return watched.map(({ object, shape, inVector, operands }) => {
    const values = operands.map((operand) => (isKnown(operand) ? operand : varying[next++]));
    if (!shape) return { name: object.name, value: showScalar(object.subtype.type, values[0]) };
    const [address, lane, ...bounds] = values.map(Number);
    const inCell = { address: address + (lane >> 5) * CELL, lane: inVector ? lane & 31 : undefined };
    return {
      name: object.name,
      value: showStored(code, { kind: 'stored', shape: withBoundsWords(shape, bounds), ...inCell }),
    };
  });
}
