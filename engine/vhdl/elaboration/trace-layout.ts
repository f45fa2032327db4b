/** Describes the signals of a design to a trace writer. */
import type { TraceScope, TraceType, TraceVariable } from '../../trace/writer.ts';
import {
  boundsOf,
  elementCount,
  isBit,
  isCharacter,
  isLogic,
  type ArrayShape,
  type ScalarShape,
  type Shape,
} from '../codegen/shape.ts';
import { placeOfPart, wholeOf, type Signal } from '../codegen/signal.ts';
import { elementOf, fieldOf } from '../codegen/storage.ts';
import type { Stored } from '../codegen/value.ts';
import type { Channel } from '../kernel/channels.ts';
import { image, plainImage } from '../runtime/images.ts';
import type { Level } from './design.ts';

/** A signal with more elements than this, a vector counting as one, is left out of traces. */
export const MOST_TRACED_ELEMENTS = 65_536;

type TraceNode = TraceScope | TraceVariable;

const isText = (shape: ArrayShape): boolean => isCharacter(shape.element.type) && boundsOf(shape).length === 1;

function leafCount(shape: Shape): number {
  if (shape.kind === 'record') return shape.fields.reduce((sum, field) => sum + leafCount(field), 0);
  return shape.kind === 'scalar' || shape.packed || isText(shape)
    ? 1
    : Number(elementCount(shape)) * leafCount(shape.element);
}

const enumerationTypes = new WeakMap<object, TraceType>();

function scalarForm({ type, storage }: ScalarShape, inVector: boolean): [TraceType, Channel['form']] {
  if (isLogic(type) || isBit(type)) return [{ kind: 'logic' }, inVector ? 'logic-lane' : isBit(type) ? 'bit' : 'word'];
  if (type.kind === 'real') return [{ kind: 'real' }, 'real'];
  if (type.kind === 'enumeration') {
    const known = enumerationTypes.get(type) ?? {
      kind: 'enumeration',
      literals: type.literals.map(({ position }) => plainImage(type, position)),
    };
    enumerationTypes.set(type, known);
    return [known, 'word'];
  }
  if (type.kind === 'physical') return [{ kind: 'integer', bits: 64, unit: type.units[0].name }, 'long'];
  return [{ kind: 'integer', bits: storage === 'long' ? 64 : 32 }, storage];
}

export class TraceLayout {
  readonly channels: Channel[] = [];
  readonly roots: TraceScope[];
  readonly signals = new Map<TraceVariable, Signal>();
  private readonly channelByPlace = new Map<string, number>();

  constructor(levels: readonly Level[]) {
    this.roots = levels.map((level) => this.scopeOf(level)).filter((scope, i) => i === 0 || scope.children.length > 0);
  }

  private scopeOf({ name, objects, scope, children }: Level): TraceScope {
    const signals = objects.flatMap((object) => {
      const binding = scope.get(object);
      return binding?.kind === 'signal' && leafCount(binding.signal.shape) <= MOST_TRACED_ELEMENTS
        ? [binding.signal]
        : [];
    });
    const own = signals.flatMap((signal) => this.nodesOf(signal, signal.name, placeOfPart(wholeOf(signal))));
    return { kind: 'instance', name, children: [...own, ...children.map((child) => this.scopeOf(child))] };
  }

  private variable(
    signal: Signal,
    name: string,
    place: Stored,
    type: TraceType,
    form: Channel['form'],
    length: number,
  ): TraceVariable {
    const [address, lane] = [Number(place.address), Number(place.lane ?? 0)];
    const key = `${form} ${address} ${lane} ${length}`;
    if (!this.channelByPlace.has(key))
      this.channelByPlace.set(key, this.channels.push({ form, address, lane, length }) - 1);
    const { mode } = signal;
    const direction = mode === 'buffer' ? 'out' : mode === 'linkage' ? 'inout' : mode;
    const variable: TraceVariable = {
      kind: 'variable',
      name,
      type,
      channel: this.channelByPlace.get(key) as number,
      ...(direction && { direction }),
    };
    this.signals.set(variable, signal);
    return variable;
  }

  private nodesOf(signal: Signal, name: string, place: Stored): TraceNode[] {
    const { shape } = place;
    if (shape.kind === 'scalar')
      return [this.variable(signal, name, place, ...scalarForm(shape, place.lane !== undefined), 1)];
    if (shape.kind === 'record') {
      return [
        {
          kind: 'record',
          name,
          children: shape.type.fields.flatMap((field, i) => this.nodesOf(signal, field.name, fieldOf(place, i))),
        },
      ];
    }
    const bounds = boundsOf(shape);
    const [left, right, length] = [bounds[0].left, bounds[0].right, bounds[0].length].map(Number);
    if (length === 0) return [];
    if (isText(shape)) return [this.variable(signal, name, place, { kind: 'text' }, 'text', length)];
    if (shape.packed) {
      return [
        this.variable(
          signal,
          name,
          place,
          { kind: 'vector', left, right, signed: /(^|_)signed$/.test(shape.type.name) },
          'vector',
          length,
        ),
      ];
    }
    const indexType = shape.type.indexes[shape.type.indexes.length - bounds.length].type;
    const elementName = (offset: number): string =>
      `(${image(indexType, bounds[0].ascending ? left + offset : left - offset)})`;
    const children = Array.from({ length }, (_, offset) =>
      this.nodesOf(signal, elementName(offset), elementOf(place, offset)),
    );
    return [{ kind: 'array', name, children: children.flat() }];
  }
}
