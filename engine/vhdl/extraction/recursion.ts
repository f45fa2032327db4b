/** Makes contexts, and so ties expressions, names and statements to one another. */
import { emptyState, Scope, type Context, type Pass, type Recursion, type Shared } from './context.ts';
import { evaluate } from './expressions.ts';
import { placeOf } from './places.ts';
import { execute } from './statements.ts';

const RECURSION: Recursion = {
  evaluate(expression, hint) {
    return evaluate(this, expression, hint);
  },
  placeOf(name) {
    return placeOf(this, name);
  },
  execute(statements) {
    return execute(this, statements);
  },
};

export function contextIn(shared: Shared, scope: Scope, pass?: Pass): Context {
  return {
    b: shared.b,
    shared,
    pass,
    scope,
    state: emptyState(),
    path: shared.b.high,
    depth: 0,
    inLibrary: false,
    ...RECURSION,
  };
}
