/** Reads the values that the caller gives to generics. */
import type { Span } from '../../core/source.ts';
import { constantElements, defaultBounds } from '../codegen/aggregates.ts';
import { conform } from '../codegen/conform.ts';
import type { Context } from '../codegen/context.ts';
import { isCharacter, type ArrayShape, type Shape } from '../codegen/shape.ts';
import { scalar, type Value } from '../codegen/value.ts';
import type { Entity } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { parseValue } from '../runtime/images.ts';
import type { GenericOverride } from './interfaces.ts';
import { elaborationMessages } from './messages.ts';
import { normalise } from './top.ts';

function readVector(context: Context, shape: ArrayShape, text: string, span: Span): Value | undefined {
  const { type } = shape.element;
  const hex = isCharacter(type) ? undefined : /^x"([\da-f_]*)"$/i.exec(text)?.[1].replaceAll('_', '');
  const letters =
    hex?.replace(/./g, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0')) ?? text.replace(/^"(.*)"$/s, '$1');
  const positions = isCharacter(type)
    ? context.program.runtime.text.positionsOf(letters)
    : [...letters].map((letter) => Number(parseValue(type, `'${letter}'`) ?? NaN));
  if (shape.type.indexes.length > 1 || type.kind !== 'enumeration' || positions.some(Number.isNaN)) return undefined;
  const closed = { ...shape, bounds: [defaultBounds(context, shape, 0, positions.length, span)] };
  return { kind: 'stored', shape: closed, address: constantElements(context, closed, positions), constant: true };
}

function readValue(context: Context, shape: Shape, text: string, span: Span): Value | undefined {
  if (shape.kind !== 'scalar') return shape.kind === 'array' ? readVector(context, shape, text, span) : undefined;
  const value = parseValue(shape.type, text) ?? parseValue(shape.type, `'${text}'`);
  return value === undefined ? undefined : scalar(value);
}

/** The labels that lead to a generic, and its own name. */
const splitPath = (path: string): [string, string] => {
  const dot = path.startsWith('\\') ? -1 : path.lastIndexOf('.');
  return [path.slice(0, Math.max(dot, 0)).toLowerCase(), normalise(path.slice(dot + 1))];
};

export class GenericOverrides {
  private readonly context: Context;
  /** By the labels of an instance, which are none for the top. */
  private readonly waiting: Map<string, [path: string, text: string][]>;

  constructor(context: Context, values: Readonly<Record<string, string>>) {
    this.context = context;
    this.waiting = Map.groupBy(Object.entries(values), ([path]) => splitPath(path)[0]);
  }

  /** `path` is the instance's `'path_name`. */
  of(entity: Entity, path: string): GenericOverride | undefined {
    if (this.waiting.size === 0) return undefined;
    const labels = path.split(':').slice(2).join('.');
    const given = new Map(this.waiting.get(labels)?.map(([name, text]) => [splitPath(name)[1], text]));
    this.waiting.delete(labels);
    const names = entity.generics.map(({ name }) => name);
    for (const name of given.keys()) {
      if (!names.includes(name))
        throw new Fault(elaborationMessages.unknownGeneric(name, entity.name, names), entity.span);
    }
    return ({ name, span }, shape) => {
      const text = given.get(name);
      if (text === undefined) return undefined;
      const value = readValue(this.context, shape, text, span);
      if (!value) throw new Fault(elaborationMessages.badGeneric(name, text, shape.type.name), span);
      return conform(this.context, value, shape, span, `generic ${name}`);
    };
  }

  checkAllUsed(): void {
    for (const [[path]] of this.waiting.values()) throw new Fault(elaborationMessages.unknownInstance(path));
  }
}
