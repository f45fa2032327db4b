/** Arrays that are indexed by signals: RAM, and constant tables as ROM. */
import { spanText } from '../../core/source.ts';
import { addressWidth, type Node, type Origin, type Write } from '../../rtl/index.ts';
import type { Expression, ObjectDeclaration } from '../model/index.ts';
import type { Context, Place, Store } from './context.ts';
import { MAX_VECTOR_WIDTH } from './draft.ts';
import { tried, Unsupported } from './failures.ts';
import { bitsOf } from './numbers.ts';
import { addressIn, changed, select, type Step } from './selection.ts';
import { bitCount, closedBounds, fromBits, toBits } from './shapes.ts';
import { isVectorShape, type ArrayShape, type List, type Shape, type Value } from './values.ts';

/** A smaller array is registers and multiplexers. */
const LEAST_WORDS = 4;
/** An array that one process writes at more places than this is being cleared or shifted, which no memory can do. */
const MOST_WRITE_PORTS = 8;

export function couldBeMemory(shape: Shape): shape is ArrayShape {
  return shape.kind === 'array' && !isVectorShape(shape) && (shape.bounds?.length ?? 0) >= LEAST_WORDS;
}

/** `contents` is absent where they are not known. */
export function createStore(
  { b, shared }: Context,
  name: string,
  origin: Origin,
  shape: ArrayShape,
  contents?: List,
  object?: ObjectDeclaration,
): Store {
  const { length, ascending } = closedBounds(shape);
  const width = bitCount(b, shape.element);
  if (width === 0 || width > MAX_VECTOR_WIDTH) throw new Unsupported(`a memory cannot have words of ${width} bits`);
  const initial = new Array<bigint>(length).fill(0n);
  let word = 0n;
  contents?.items.forEach((item, offset, items) => {
    if (offset === 0 || item !== items[offset - 1]) {
      const bits = b.plain(toBits(b, item, shape.element));
      if (bits.op !== 'const') throw new Unsupported('the contents of a memory are not constant');
      word = bits.value;
    }
    initial[ascending ? offset : length - 1 - offset] = word;
  });
  const store = { memory: { name, width, initial, origin, hasUnknownContents: !contents }, object, shape };
  shared.stores.set(store.memory, store);
  return store;
}

/** The ROM that a constant array is when a signal indexes it. */
export function tableFor(context: Context, { root, steps, shape }: Place, name: Expression): Place | undefined {
  if (root.kind !== 'constant' || steps.length > 0 || root.value.kind !== 'list' || !couldBeMemory(shape))
    return undefined;
  const { b, shared, inLibrary } = context;
  const { value } = root;
  if (inLibrary) return undefined;
  const key = `${b.origin.scope} ${shape.bounds!.ascending} ${shape.bounds!.left} ${tried(() => bitCount(b, shape.element))}`;
  const tables = shared.tables.get(value.items) ?? new Map<string, Store | undefined>();
  shared.tables.set(value.items, tables);
  if (!tables.has(key)) {
    const { scope } = b.origin;
    const origin = { scope, span: name.kind === 'object' && !name.object.package ? name.object.span : name.span };
    const store = tried(() =>
      createStore(context, [...scope, spanText(name.span).toLowerCase()].join('.'), origin, shape, value),
    );
    // A `Z` in a table must stay visible to whatever it drives.
    const floats = value.items.some(
      (item) => 'node' in item && item.node && b.partsOf(item.node).some((part) => b.letterOf(part) === 'Z'),
    );
    tables.set(key, store instanceof Unsupported || floats ? undefined : store);
  }
  const store = tables.get(key);
  return store && { root: { kind: 'memory', store }, steps, shape };
}

export function refuseMemory({ shared }: Context, { object, memory }: Store, use: string): Unsupported {
  if (object) shared.notMemories.add(object);
  return new Unsupported(`the memory "${memory.name}" ${use}`);
}

function addressOf(context: Context, store: Store, step: Step | undefined): Node {
  if (step?.kind !== 'index') throw refuseMemory(context, store, 'is used as a whole');
  return bitsOf(context.b, addressIn(context.b, closedBounds(store.shape), step.index), addressWidth(store.memory));
}

/** A word as some writes, and then this pass so far, have left it. */
function latestWord({ b, pass }: Context, { memory }: Store, address: Node, before: readonly Write[] = []): Node {
  return [...before, ...(pass?.writes ?? [])]
    .filter((write) => write.memory === memory)
    .reduce(
      (word, write) => b.choose(b.and(write.enable, b.compare('eq', write.address, address)), write.data, word),
      b.read(memory, address),
    );
}

export function readMemory(context: Context, store: Store, [first, ...rest]: readonly Step[]): Value {
  const { b } = context;
  const address = addressOf(context, store, first);
  const word = store.object?.class === 'variable' ? latestWord(context, store, address) : b.read(store.memory, address);
  return rest.reduce((part, step) => select(b, part, step), fromBits(b, word, store.shape.element));
}

export function writeMemory(context: Context, store: Store, [first, ...rest]: readonly Step[], value: Value): void {
  const { b, pass, path } = context;
  const { memory, shape } = store;
  const address = addressOf(context, store, first);
  if (!pass?.edge || context.caller) throw refuseMemory(context, store, 'is written without a clock');
  const own = pass.writes.filter((write) => write.memory === memory);
  const last = own.at(-1)?.address === address ? pass.writes.splice(pass.writes.indexOf(own.pop()!), 1)[0] : undefined;
  if (own.length >= MOST_WRITE_PORTS) throw refuseMemory(context, store, 'is written at too many places at once');

  // Writes to one word, such as those of its bytes, share a port.
  // Other processes may write other parts of it at the same edge.
  const others = context.shared.writes.filter(
    ({ clock }) => clock!.node === pass.edge!.node && clock!.falling === pass.edge!.falling,
  );
  const stored = rest.length > 0 ? latestWord(context, store, address, others) : undefined;
  const before =
    stored && last ? (last.isMerged ? last.data : b.choose(last.enable, last.data, stored)) : (stored ?? last?.data);
  const word = stored ? changed(b, fromBits(b, before!, shape.element), rest, { value }) : value;
  const data = toBits(b, word, shape.element);
  pass.writes.push({
    memory,
    address,
    enable: b.or(path, last?.enable ?? b.low),
    data: before ? b.choose(path, data, before) : data,
    isMerged: stored !== undefined,
    clock: pass.edge,
  });
}
