/** Describes the signals and variables of a design to a trace writer. */
import type { TraceScope, TraceType, TraceVariable } from '../../trace/writer.ts';
import type { Scope } from '../codegen/scope.ts';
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
import { SHARED, type Channel } from '../kernel/channels.ts';
import type { ObjectDeclaration } from '../model/index.ts';
import { image, plainImage } from '../runtime/images.ts';
import type { CompiledProcess } from './assembly.ts';
import type { Level } from './design.ts';

/** A signal with more elements than this, a vector counting as one, is left out of traces. */
export const MOST_TRACED_ELEMENTS = 65_536;
/** The same for a variable, in cells of 32 bits, since all of it is looked at each time that its process runs. */
export const MOST_TRACED_VARIABLE_CELLS = 1024;

type TraceNode = TraceScope | TraceVariable;

/** A signal, or the owner of a variable. */
type Holder = Signal | number;

const isText = (shape: ArrayShape): boolean => isCharacter(shape.element.type) && boundsOf(shape).length === 1;

function leafCount(shape: Shape): number {
  if (shape.kind === 'record') return shape.fields.reduce((sum, field) => sum + leafCount(field), 0);
  return shape.kind === 'scalar' || shape.packed || isText(shape)
    ? 1
    : Number(elementCount(shape)) * leafCount(shape.element);
}

function cellCount(shape: Shape): number {
  if (shape.kind === 'scalar') return shape.type.kind === 'access' ? Infinity : 1;
  if (shape.kind === 'record') return shape.fields.reduce((sum, field) => sum + cellCount(field), 0);
  const elements = Number(elementCount(shape));
  return shape.packed ? Math.ceil(elements / 32) : elements * cellCount(shape.element);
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

  /** By the scope that they stand in. Absent unless variables are traced. */
  private readonly processes?: Map<Scope | undefined, [number, CompiledProcess][]>;

  /** Variables are described only where `processes` are given. */
  constructor(levels: readonly Level[], processes?: readonly CompiledProcess[]) {
    this.processes = processes && Map.groupBy(processes.entries(), ([, { scope }]) => scope?.parent);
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
    const variables = this.processes ? [...this.variablesOf(objects, scope, SHARED), ...this.processesIn(scope)] : [];
    return {
      kind: 'instance',
      name,
      children: [...own, ...variables, ...children.map((child) => this.scopeOf(child))],
    };
  }

  /** A process with no label is named by its place among those that have variables. */
  private processesIn(around: Scope): TraceScope[] {
    const processes = this.processes?.get(around) ?? [];
    // A package that is declared here has the same scope, and none of its processes.
    this.processes?.delete(around);
    let unlabelled = 0;
    return processes.flatMap(([number, { path, scope }]) => {
      const objects = scope!.objects().map(([object]) => object);
      const children = this.variablesOf(objects, scope!, number);
      if (children.length === 0) return [];
      return { kind: 'instance', name: /:(\\.*\\|[^:]*)$/.exec(path)![1] || `process(${++unlabelled})`, children };
    });
  }

  private variablesOf(objects: readonly ObjectDeclaration[], scope: Scope, owner: number): TraceNode[] {
    return objects.flatMap((object) => {
      const binding = scope.get(object);
      const isTraced = object.class === 'variable' && object.role !== 'alias' && binding?.kind === 'stored';
      return isTraced && cellCount(binding.shape) <= MOST_TRACED_VARIABLE_CELLS
        ? this.nodesOf(owner, object.name, binding)
        : [];
    });
  }

  private variable(
    holder: Holder,
    name: string,
    place: Stored,
    type: TraceType,
    form: Channel['form'],
    length: number,
  ): TraceVariable {
    const [address, lane] = [Number(place.address), Number(place.lane ?? 0)];
    const key = `${form} ${address} ${lane} ${length}`;
    const [signal, owner] = typeof holder === 'number' ? [undefined, holder] : [holder, undefined];
    if (!this.channelByPlace.has(key))
      this.channelByPlace.set(key, this.channels.push({ form, address, lane, length, owner }) - 1);
    const mode = signal?.mode;
    const direction = mode === 'buffer' ? 'out' : mode === 'linkage' ? 'inout' : mode;
    const variable: TraceVariable = {
      kind: 'variable',
      name,
      type,
      channel: this.channelByPlace.get(key) as number,
      ...(direction && { direction }),
    };
    if (signal) this.signals.set(variable, signal);
    return variable;
  }

  private nodesOf(holder: Holder, name: string, place: Stored): TraceNode[] {
    const { shape } = place;
    if (shape.kind === 'scalar')
      return [this.variable(holder, name, place, ...scalarForm(shape, place.lane !== undefined), 1)];
    if (shape.kind === 'record') {
      return [
        {
          kind: 'record',
          name,
          children: shape.type.fields.flatMap((field, i) => this.nodesOf(holder, field.name, fieldOf(place, i))),
        },
      ];
    }
    const bounds = boundsOf(shape);
    const [left, right, length] = [bounds[0].left, bounds[0].right, bounds[0].length].map(Number);
    if (length === 0) return [];
    if (isText(shape)) return [this.variable(holder, name, place, { kind: 'text' }, 'text', length)];
    if (shape.packed) {
      return [
        this.variable(
          holder,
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
      this.nodesOf(holder, elementName(offset), elementOf(place, offset)),
    );
    return [{ kind: 'array', name, children: children.flat() }];
  }
}
