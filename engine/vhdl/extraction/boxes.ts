/** What is not hardware becomes a box, connected to the signals that its text names. */
import type { Span } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import type { Expression } from '../model/index.ts';
import type { Context, Root } from './context.ts';
import { tried, Unsupported } from './failures.ts';
import { refuseMemory } from './memories.ts';
import { Mentions, prefixOf, type Mention } from './mentions.ts';
import { noteRead, placeOf, windowsOf } from './places.ts';

/** The longest prefix of a name that is known here. */
function rootOf(context: Context, name: Expression): Root | undefined {
  const place = tried(() => placeOf(context, name));
  const prefix = prefixOf(name);
  return place instanceof Unsupported ? prefix && rootOf(context, prefix) : place.root;
}

function withGuards({ scope }: Context, mentions: readonly Mention[]): Mention[] {
  return mentions.flatMap((mention) => {
    const binding = scope.find(mention.object);
    return binding && 'condition' in binding ? new Mentions().read(binding.condition).all : mention;
  });
}

export function addBox(
  context: Context,
  label: string,
  span: Span,
  why: Unsupported,
  mentions: readonly Mention[],
): void {
  const { b, shared } = context;
  const origin = { scope: b.origin.scope, span };
  const inputs = new Set<Node>();
  const outputs = new Map<Node, Node>();
  for (const { name, object, isWrite } of withGuards(context, mentions)) {
    const root = object.class === 'signal' || object.shared ? rootOf(context, name) : undefined;
    b.origin = origin;
    if (root?.kind === 'memory' && isWrite) refuseMemory(context, root.store, 'is written by a box');
    if (root?.kind !== 'signal') continue;
    if (!isWrite) noteRead(context, root.value, name.span);
    for (const { whole, lowest, width } of windowsOf(context, root.value)) {
      const bits = b.slice(whole, lowest, width);
      const leaf = shared.leaves.get(whole)!;
      if (!isWrite) inputs.add(bits);
      if (!isWrite || outputs.has(bits) || outputs.has(whole)) continue;
      outputs.set(bits, b.opaque(leaf.partName(lowest, width), width));
      leaf.drivers.push({ lowest, tree: outputs.get(bits)!, span });
      leaf.assignments.push(name.span);
    }
  }
  shared.boxes.push({
    label,
    reason: why.message,
    origin,
    span: why.span ?? span,
    inputs: [...inputs].filter((bits) => !outputs.has(bits)),
    outputs: [...outputs.values()],
  });
}
