/** Turns the analysed statements of one body into numbers, and back. That takes a fraction of analysing them. */
import type { Span } from '../../../core/source.ts';
import type { Context } from '../context.ts';
import { findRecipes, follow, type Recipe } from './recipes.ts';

export interface Coded {
  readonly recipes: readonly Recipe[];
  /** The property names of each kind of object, joined by commas. */
  readonly shapes: readonly string[];
  /** An integer too long for JSON is a list of its digits. */
  readonly constants: readonly (string | number | boolean | null | [string])[];
  /** The values in prefix order. The low bits of a word are a tag, and the rest its operand. */
  readonly words: readonly number[];
}

const TAG_BITS = 3;
const [CONSTANT, SPAN, LIST, OBJECT, OUTSIDE, SHARED, AGAIN] = [0, 1, 2, 3, 4, 5, 6];

type Node = Record<string, unknown>;

const TYPE_KINDS = new Set([
  'enumeration',
  'integer',
  'real',
  'physical',
  'array',
  'record',
  'access',
  'file',
  'protected',
]);

const isSubtype = (node: Node): boolean => 'type' in node && !('kind' in node);

/** Sorts what a value reaches into its own parts and what was declared outside the body. */
class Survey {
  /** True for a part that is reached more than once. */
  readonly parts = new Map<object, boolean>();
  readonly outside = new Set<object>();
  readonly subtypes = new Set<object>();
  private readonly body: Span;

  constructor(body: Span) {
    this.body = body;
  }

  isWithin({ source, start, end }: Span): boolean {
    return source === this.body.source && start >= this.body.start && end <= this.body.end;
  }

  visit(value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    if (Array.isArray(value)) return value.forEach((item) => this.visit(item));
    const node = value as Node;
    const span = node.span as Span | undefined;
    if (isSubtype(node)) this.subtypes.add(node);
    else if (span ? !this.isWithin(span) : 'name' in node && TYPE_KINDS.has(node.kind as string))
      this.outside.add(node);
    else this.visitPart(node);
  }

  visitPart(node: Node): void {
    const isKnown = this.parts.has(node);
    this.parts.set(node, isKnown);
    if (!isKnown) for (const key in node) if (key !== 'span') this.visit(node[key]);
  }
}

/** Undefined where the value names something that no recipe finds. `body` is the text that it was made from. */
export function encode(context: Context, body: Span, value: object): Coded | undefined {
  const survey = new Survey(body);
  survey.visit(value);
  let recipes = new Map<object, Recipe>();
  // A subtype that no recipe finds was written in the body, or else what it is made of will not be found either.
  for (let made = [{}]; made.length > 0; made.forEach((subtype) => survey.visitPart(subtype))) {
    recipes = findRecipes(context, new Set([...survey.outside, ...survey.subtypes]));
    made = [...survey.subtypes].filter((subtype) => !recipes.has(subtype) && !survey.parts.has(subtype));
  }
  if ([...survey.outside].some((each) => !recipes.has(each))) return undefined;

  const words: number[] = [];
  const [outside, shapes, constants, shared] = Array.from({ length: 4 }, () => new Map<unknown, number>());
  const put = (tag: number, operand: number): void => void words.push((operand << TAG_BITS) | tag);
  const numberIn = (table: Map<unknown, number>, item: unknown): number =>
    table.get(item) ?? table.set(item, table.size).size - 1;

  function write(item: unknown): void {
    if (typeof item !== 'object' || item === null) return put(CONSTANT, numberIn(constants, item));
    if (recipes.has(item)) return put(OUTSIDE, numberIn(outside, item));
    if (shared.has(item)) return put(AGAIN, numberIn(shared, item));
    if (Array.isArray(item)) {
      put(LIST, item.length);
      return item.forEach(write);
    }
    if (survey.parts.get(item) || isSubtype(item as Node)) put(SHARED, numberIn(shared, item));
    put(OBJECT, numberIn(shapes, Object.keys(item).join()));
    for (const [key, part] of Object.entries(item)) {
      if (key !== 'span') write(part);
      else
        words.push((((part as Span).start - body.start) << TAG_BITS) | SPAN, (part as Span).end - (part as Span).start);
    }
  }
  write(value);

  const values = [...constants.keys()];
  if (values.some((each) => typeof each === 'number' && !Number.isFinite(each))) return undefined;
  return {
    recipes: [...outside.keys()].map((each) => recipes.get(each as object) as Recipe),
    shapes: [...shapes.keys()] as string[],
    constants: values.map((each) => (typeof each === 'bigint' ? [String(each)] : ((each ?? null) as string))),
    words,
  };
}

type Builder = (read: () => unknown) => object;
const builders = new Map<string, Builder>();

/** An object literal is several times quicker than setting properties by name. */
function builderOf(shape: string): Builder {
  if (!builders.has(shape)) {
    const properties = shape.split(',').flatMap((key) => (key === '' ? [] : `${JSON.stringify(key)}: read()`));
    builders.set(shape, new Function('read', `return { ${properties.join(', ')} };`) as Builder);
  }
  return builders.get(shape) as Builder;
}

export function decode(context: Context, { source, start }: Span, coded: Coded): unknown {
  const { words } = coded;
  const outside = coded.recipes.map((recipe) => follow(context, recipe));
  if (outside.includes(undefined)) return undefined;
  const build = coded.shapes.map(builderOf);
  const constants = coded.constants.map((each) => (Array.isArray(each) ? BigInt(each[0]) : (each ?? undefined)));
  const shared: object[] = [];
  let at = 0;

  function read(): unknown {
    const word = words[at++];
    const operand = word >> TAG_BITS;
    switch (word & ((1 << TAG_BITS) - 1)) {
      case CONSTANT:
        return constants[operand];
      case SPAN:
        return { source, start: start + operand, end: start + operand + words[at++] };
      case LIST: {
        const list = [];
        for (let i = 0; i < operand; i++) list.push(read());
        return list;
      }
      case OBJECT:
        return build[operand](read);
      case OUTSIDE:
        return outside[operand];
      case SHARED:
        // It exists before its parts do, since a `next` or an `exit` names the loop around it.
        return Object.assign((shared[operand] = {}), read());
      default:
        return shared[operand];
    }
  }
  return read();
}
