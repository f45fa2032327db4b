/** Follows the path of an external name through the hierarchy. */
import { reshape } from '../codegen/conform.ts';
import type { Context } from '../codegen/context.ts';
import { denotation } from '../codegen/names.ts';
import type { ProtectedObject } from '../codegen/scope.ts';
import type { Local, Value } from '../codegen/value.ts';
import type { ExternalName } from '../model/index.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { Fault } from '../runtime/fault.ts';
import { image } from '../runtime/images.ts';
import type { ElaboratedDesign, Level } from './design.ts';
import { elaborationMessages } from './messages.ts';

function startOf(design: ElaboratedDesign, context: Context, { absolute, levelsUp }: ExternalName): Level | undefined {
  const [top] = design.roots;
  if (absolute) return { ...top, path: 'the design', children: [top] };
  let level = context.scope.nearestLevel() as Level | undefined;
  for (let i = 0; i < levelsUp; i++) level = level?.parent;
  return level;
}

export function resolveExternalName(
  design: ElaboratedDesign,
  context: Context,
  name: ExternalName,
): Value | Local | ProtectedObject {
  const { span, steps } = name;
  const labels = steps.map(({ name: label, index }) =>
    index ? `${label}(${image(index.type, context.scalar(index).code as Long)})` : label,
  );
  let level = startOf(design, context, name);
  for (const label of labels.slice(0, -1)) {
    const child = level?.children.find((candidate) => candidate.name === label);
    if (!child) throw new Fault(elaborationMessages.externalNotFound(label, level?.path ?? 'the design'), span);
    level = child;
  }
  const last = labels[labels.length - 1];
  const object = level?.objects.find((candidate) => candidate.name === last);
  if (!level || !object) throw new Fault(elaborationMessages.externalNotFound(last, level?.path ?? 'the design'), span);
  if (object.class !== name.class || object.subtype.type !== name.type) {
    throw new Fault(
      elaborationMessages.externalMismatch(`${level.path}:${last}`, `${name.class} of type ${name.type.name}`),
      span,
    );
  }
  const binding = level.scope.get(object);
  if (binding?.kind === 'protected') return binding;
  const found = denotation(context.with({ scope: level.scope }), {
    kind: 'object',
    object,
    span,
    type: name.type,
    staticness: 'none',
  });
  return found.kind === 'stored' && found.shape.kind !== 'scalar'
    ? reshape(context, found, context.shape(name.subtype), span)
    : found;
}
