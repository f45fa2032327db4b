/** The ports of an elaborated top, for a caller that writes a bench around it. */
import type { Span } from '../../core/source.ts';
import { isLogic, lengthOf } from '../codegen/shape.ts';
import type { Mode } from '../model/index.ts';
import type { Level } from './design.ts';

export interface TopPort {
  readonly name: string;
  readonly span: Span;
  readonly mode: Mode;
  readonly hasDefault: boolean;
  /** Set on a `std_ulogic` and on a vector of them. A vector's type is named as in `ieee.numeric_std.unsigned`. */
  readonly logic?: { readonly width: number; readonly vectorType?: string };
}

export function portsOf({ objects, scope }: Level): TopPort[] {
  return objects.flatMap((object) => {
    const { name, span, role, mode = 'in', value } = object;
    const binding = scope.get(object);
    if (role !== 'port' || binding?.kind !== 'signal') return [];
    const { shape } = binding.signal;
    const port = { name, span, mode, hasDefault: value !== undefined };
    if (shape.kind === 'scalar' && isLogic(shape.type)) return [{ ...port, logic: { width: 1 } }];
    const vectorType = shape.type.standardName;
    if (shape.kind !== 'array' || !isLogic(shape.element.type) || !shape.packed || !vectorType) return [port];
    return [{ ...port, logic: { width: Number(lengthOf(shape)), vectorType } }];
  });
}
