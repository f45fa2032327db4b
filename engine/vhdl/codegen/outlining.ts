/**
 * Moves statements of a process into functions of their own.
 *
 * The JavaScript engine does not optimise a very long function at all, and optimises a loop better in a function that
 * is called many times than in one that it has to enter in mid-run. A process keeps its variables in memory, so its
 * statements can move freely; only the parameters of the loops around them must be passed.
 */
import type { Loop, Statement } from '../model/index.ts';
import type { Context } from './context.ts';
import { innerStatements } from './effects.ts';
import { INSTANCE, OWN_FUNCTION } from './unit.ts';

/** Roughly a quarter of the longest function that V8 will optimise. */
const LONGEST_RUN_OF_LINES = 600;
const LOOP_INDEX = /\bi\d+\b/g;
const DECLARED_INDEX = /let (i\d+) =/g;

/** Whether control can leave a statement other than by its end. `loops` are those that lie within it. */
function escapes(statement: Statement, loops: readonly Loop[] = []): boolean {
  if (statement.kind === 'next' || statement.kind === 'exit') return !loops.includes(statement.loop);
  const inner = statement.kind === 'loop' ? [...loops, statement] : loops;
  return innerStatements(statement).some((each) => escapes(each, inner));
}

function outline({ code }: Context, lines: readonly string[]): string {
  const text = lines.join('\n');
  const declared = new Set([...text.matchAll(DECLARED_INDEX)].map(([, name]) => name));
  const parameters = [INSTANCE, ...new Set(text.match(LOOP_INDEX)?.filter((name) => !declared.has(name)))].join(', ');
  const name = code.unit.newName(OWN_FUNCTION);
  code.unit.functions.push(`function ${name}(${parameters}) {\n${text}\n}`);
  return `${name}(${parameters});`;
}

/** Emits statements that do not wait, moving long runs out of the function, and in a test bench its loops too. */
export function emitOutlined(
  context: Context,
  statements: readonly Statement[],
  lower: (statement: Statement) => void,
): void {
  const { code } = context;
  const run: string[] = [];
  let isLong = false;
  const flush = (moves: boolean): void => {
    if (run.length > 0) code.append({ lines: moves ? [outline(context, run)] : run, completes: true });
    run.length = 0;
  };
  for (const statement of statements) {
    const captured = code.capture(() => lower(statement));
    if (!captured.completes || (context.loops && escapes(statement))) {
      flush(isLong);
      code.append(captured);
      if (!captured.completes) code.jump();
      continue;
    }
    if (statement.kind === 'loop' && context.mayWait) run.push(outline(context, captured.lines));
    else for (const line of captured.lines) run.push(line);
    if (run.length > LONGEST_RUN_OF_LINES) flush((isLong = true));
  }
  flush(isLong);
}
