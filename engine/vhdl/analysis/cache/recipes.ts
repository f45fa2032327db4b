/** How a stored body finds again what it names outside itself: a look-up in its scope, then a path of properties. */
import type { Context } from '../context.ts';
import { UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../types/classes.ts';

/** A name, or '' for the things that need none; then a position among what it denotes; then properties. */
export type Recipe = readonly [name: string, ...steps: (string | number)[]];

/** What leads from a declaration to the types and subtypes that the statements around it may mention. */
const LEADS = [
  'subtype',
  'type',
  'parent',
  'element',
  'indexes',
  'fields',
  'parameters',
  'result',
  'designated',
  'target',
  'standsFor',
];
const MOST_STEPS = 12;

function rootsNamed({ scope, region }: Context, name: string): readonly unknown[] {
  return name === '' ? [UNIVERSAL_INTEGER, UNIVERSAL_REAL, region] : scope.lookup(name);
}

export function follow(context: Context, [name, ...steps]: Recipe): object | undefined {
  let found: unknown = rootsNamed(context, name);
  for (const step of steps) found = (found as Record<string | number, unknown> | undefined)?.[step];
  return found as object | undefined;
}

/** Recipes for as many of the wanted objects as can be found from their own names. */
export function findRecipes(context: Context, wanted: ReadonlySet<object>): Map<object, Recipe> {
  const found = new Map<object, Recipe>();
  const seen = new Set<unknown>();
  const queue: [object, Recipe][] = [];
  const meet = (value: unknown, recipe: Recipe): void => {
    if (typeof value !== 'object' || value === null || seen.has(value) || recipe.length > MOST_STEPS) return;
    seen.add(value);
    queue.push([value, recipe]);
    if (wanted.has(value)) found.set(value, recipe);
  };

  const names = [...wanted].map((each) => ('name' in each && typeof each.name === 'string' ? each.name : ''));
  for (const name of new Set(['', ...names])) {
    rootsNamed(context, name).forEach((root, position) => {
      const isOtherOverload =
        (root as { kind?: string } | undefined)?.kind === 'subprogram' && !wanted.has(root as object);
      if (!isOtherOverload) meet(root, [name, position]);
    });
  }
  for (let next = 0; next < queue.length && found.size < wanted.size; next++) {
    const [value, recipe] = queue[next];
    if (Array.isArray(value)) value.forEach((item, position) => meet(item, [...recipe, position]));
    else for (const key of LEADS) if (key in value) meet((value as Record<string, unknown>)[key], [...recipe, key]);
  }
  return found;
}
