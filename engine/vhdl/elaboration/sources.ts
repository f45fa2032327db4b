/** The sources of each signal, as the standard counts them: processes, and ports that can drive it. */
import { relatedPlace } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import { staticPart } from '../codegen/names.ts';
import { elementCount, fieldOffset, wordsOf, type Shape } from '../codegen/shape.ts';
import { laneCount, type Signal, type SignalPart } from '../codegen/signal.ts';
import { extentEnd, LANES_PER_WORD, type Extent } from '../kernel/netlist.ts';
import type { Mode } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import type { Connection, ElaboratedDesign, ProcessInstance } from './design.ts';
import { elaborationMessages } from './messages.ts';
import { someShape } from './signals.ts';

/** Extents here count from the start of their signal. */
export const relativeExtent = ({ offset, shape }: SignalPart): Extent => ({
  start: offset,
  length: Number(laneCount(shape)),
});

export const overlap = (a: Extent, b: Extent): boolean => a.start < extentEnd(b) && b.start < extentEnd(a);
export const drivesActual = (mode?: Mode): boolean => mode === 'out' || mode === 'inout' || mode === 'buffer';

/** Sorted, with those that touch joined and empty ones dropped. */
export function mergeExtents(extents: readonly Extent[]): Extent[] {
  const merged: Extent[] = [];
  for (const extent of extents.filter(({ length }) => length > 0).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || extent.start > extentEnd(last)) merged.push(extent);
    else
      merged[merged.length - 1] = {
        start: last.start,
        length: Math.max(extentEnd(last), extentEnd(extent)) - last.start,
      };
  }
  return merged;
}

interface Source {
  readonly extents: readonly Extent[];
  readonly span: Span;
  readonly description: string;
}

/** Calls `visit` for each outermost resolved part that overlaps an extent, and for each scalar outside those. */
export function forEachResolutionUnit(
  shape: Shape,
  within: Extent,
  visit: (shape: Shape, start: number, inVector: boolean) => void,
  start = 0,
): void {
  const extent = { start, length: Number(laneCount(shape)) };
  if (!overlap(extent, within)) return;
  if (shape.resolver || shape.kind === 'scalar') return visit(shape, start, false);
  if (shape.kind === 'record') {
    shape.fields.forEach((field, i) =>
      forEachResolutionUnit(field, within, visit, start + Number(fieldOffset(shape, i)) * LANES_PER_WORD),
    );
    return;
  }
  const stride = shape.packed ? 1 : Number(wordsOf(shape.element)) * LANES_PER_WORD;
  const end = Math.min(Number(elementCount(shape)), Math.ceil((extentEnd(within) - start) / stride));
  for (let i = Math.max(0, Math.floor((within.start - start) / stride)); i < end; i++) {
    if (shape.packed) visit(shape.element, start + i, true);
    else forEachResolutionUnit(shape.element, within, visit, start + i * stride);
  }
}

export class Sources {
  /** For each process, what it drives of each signal. */
  readonly driven = new Map<ProcessInstance, Map<Signal, Extent[]>>();
  private readonly sources = new Map<Signal, Source[]>();
  /** The extents of each signal that have more than one source. */
  private readonly shared = new Map<Signal, Extent[]>();

  constructor(design: ElaboratedDesign) {
    for (const instance of design.processes) {
      design.current = { span: instance.process.span, path: instance.path };
      this.addProcess(instance);
    }
    for (const connection of design.connections)
      if (drivesActual(connection.formal.signal.mode)) this.addPort(connection);
    for (const [signal, sources] of this.sources) this.check(signal, sources);
  }

  extentsOf(signal: Signal): Extent[] {
    return mergeExtents(this.sources.get(signal)?.flatMap(({ extents }) => extents) ?? []);
  }

  isShared(part: SignalPart): boolean {
    const extent = relativeExtent(part);
    return this.shared.get(part.signal)?.some((other) => overlap(other, extent)) ?? false;
  }

  private add(signal: Signal, source: Source): void {
    const sources = this.sources.get(signal);
    if (sources) sources.push(source);
    else this.sources.set(signal, [source]);
  }

  private addProcess(instance: ProcessInstance): void {
    const { process, context, path } = instance;
    const bySignal = new Map<Signal, Extent[]>();
    const spans = new Map<Signal, Span>();
    for (const name of process.driven) {
      const part = staticPart(context, name);
      if (!bySignal.has(part.signal)) {
        bySignal.set(part.signal, []);
        spans.set(part.signal, name.span);
      }
      bySignal.get(part.signal)?.push(relativeExtent(part));
    }
    for (const [signal, listed] of bySignal) {
      const extents = mergeExtents(listed);
      bySignal.set(signal, extents);
      this.add(signal, {
        extents,
        span: spans.get(signal) ?? process.span,
        description: `driven by a process in ${path.replace(/:$/, '')}`,
      });
    }
    this.driven.set(instance, bySignal);
  }

  private addPort({ formal, actual, association }: Connection): void {
    this.add(actual.signal, {
      extents: [relativeExtent(actual)],
      span: association.span,
      description: `driven by port ${formal.signal.path}`,
    });
  }

  private check(signal: Signal, sources: readonly Source[]): void {
    if (someShape(signal.shape, ({ kind, resolver }) => kind !== 'scalar' && resolver !== undefined))
      this.checkWholeSources(signal, sources);
    if (sources.length < 2) return;
    const overlaps: Extent[] = [];
    let reached = 0;
    for (const extent of sources.flatMap(({ extents }) => extents).sort((a, b) => a.start - b.start)) {
      if (extent.start < reached)
        overlaps.push({ start: extent.start, length: Math.min(reached, extentEnd(extent)) - extent.start });
      reached = Math.max(reached, extentEnd(extent));
    }
    const shared = mergeExtents(overlaps);
    this.shared.set(signal, shared);
    for (const extent of shared) {
      forEachResolutionUnit(signal.shape, extent, ({ resolver }, start) => {
        if (resolver) return;
        const clashing = sources.filter(({ extents }) => extents.some((other) => overlap(other, { start, length: 1 })));
        const places = clashing.map(({ description, span }) => relatedPlace(description, span));
        throw new Fault(elaborationMessages.manySources(signal.path), signal.span, places);
      });
    }
  }

  private checkWholeSources(signal: Signal, sources: readonly Source[]): void {
    for (const { extents, span } of sources) {
      const isDriven = (start: number): boolean => extents.some((extent) => overlap(extent, { start, length: 1 }));
      const checkUnit = (unit: Shape, start: number): void => {
        const scalars = withoutResolvers(unit);
        forEachResolutionUnit(scalars, { start: 0, length: Infinity }, (_, offset) => {
          if (!isDriven(start + offset)) throw new Fault(elaborationMessages.partialSource(signal.path), span);
        });
      };
      for (const extent of extents) forEachResolutionUnit(signal.shape, extent, checkUnit);
    }
  }
}

function withoutResolvers(shape: Shape): Shape {
  if (shape.kind === 'scalar') return shape;
  if (shape.kind === 'record') return { ...shape, resolver: undefined, fields: shape.fields.map(withoutResolvers) };
  return { ...shape, resolver: undefined, element: withoutResolvers(shape.element) };
}
