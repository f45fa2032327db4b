/**
 * Compiles a process that waits into a state machine: a switch with a case for each place where it can go on.
 *
 * Only the statements that hold a wait are taken apart; the rest stay structured code within one case. No JavaScript
 * variable lives across a case, so the parameters of loops that wait are kept in memory.
 */
import type { Case, If, Loop, ProcedureCall, Statement, Wait } from '../model/index.ts';
import { CELL } from '../runtime/memory.ts';
import { lowerCase } from './case.ts';
import type { Context } from './context.ts';
import { containsWait } from './effects.ts';
import { choose, compare, isKnown, isNonZero, js, not, type Word } from './operand.ts';
import { Scope } from './scope.ts';
import { highOf, lowOf, scalarShape } from './shape.ts';
import { beginStatement } from './statements.ts';
import { INSTANCE, OWN_FUNCTION, SUSPENDED_CALLS, type ProcessPlan } from './unit.ts';
import { scalar, scalarIn, type Scalar } from './value.ts';
import { beginWait, lowerCondition, type WaitSteps } from './waits.ts';

const PLACE = 'at';
const DISPATCH = 'run';

export class Machine {
  private readonly root: Context;
  private readonly plan: ProcessPlan;
  /** Where the process goes on when it is next resumed. */
  private readonly state: Word;
  private places = 0;

  constructor(root: Context) {
    this.root = root;
    this.plan = root.code.unit.process as ProcessPlan;
    this.state = root.code.allocate(CELL);
  }

  /** `listWait` is the wait on the sensitivity list, if there is one. */
  compile(statements: readonly Statement[], listWait?: number): void {
    const { code } = this.root;
    code.emit(js`let ${PLACE} = ${code.load(this.state)};`);
    code.emit(`${DISPATCH}: for (;;) switch (${PLACE}) {\ncase 0: {`);
    this.postpone();
    const start = this.mark();
    this.statements(this.root, statements);
    if (listWait !== undefined) this.suspend({ wait: listWait, endings: [() => true], finish: () => undefined });
    code.emit(`${this.goto(start)}\n}\n}`);
  }

  private newPlace(): number {
    return ++this.places;
  }

  private mark(place = this.newPlace()): number {
    this.root.code.emit(`}\ncase ${place}: {`);
    return place;
  }

  private goto(place: number): string {
    return `${PLACE} = ${place}; continue ${DISPATCH};`;
  }

  /** Emits code that may end in a jump. Returns nothing when it does. */
  private segment<Result>(body: () => Result): Result | undefined {
    const { code } = this.root;
    let result: Result | undefined;
    code.append(code.capture(() => void (result = body())));
    return result;
  }

  private jumpWhen(
    context: Context,
    condition: If['branches'][number]['condition'],
    value: boolean,
    place: number,
  ): boolean | undefined {
    return this.segment(() => {
      const test = lowerCondition(context, condition);
      context.code.when(value ? test : not(test), () => context.code.emit(this.goto(place)));
      return isKnown(test) ? test : undefined;
    });
  }

  private statements(context: Context, statements: readonly Statement[]): void {
    let plain: Statement[] = [];
    for (const statement of statements) {
      if (!containsWait([statement])) {
        plain.push(statement);
        continue;
      }
      this.segment(() => context.statements(plain));
      plain = [];
      if (statement.kind !== 'procedure-call') beginStatement(context, statement);
      if (statement.kind === 'wait') this.wait(context, statement);
      else if (statement.kind === 'if') this.if(context, statement);
      else if (statement.kind === 'case') this.case(context, statement);
      else if (statement.kind === 'loop') this.loop(context, statement);
      else this.call(context, statement as ProcedureCall);
    }
    this.segment(() => context.statements(plain));
  }

  private pause(wait: number): void {
    const place = this.newPlace();
    this.root.code.store(this.state, place);
    this.root.code.emit(`return ${wait};`);
    this.mark(place);
  }

  /** A postponed process that has been woken goes on only when the last delta cycle is over. */
  private postpone(): void {
    if (!this.plan.postponed) return;
    this.root.code.call('postpone');
    this.pause(0);
  }

  private suspend({ wait, endings, finish }: WaitSteps): void {
    const { code } = this.root;
    const label = code.unit.newName('wait');
    this.pause(wait);
    code.block(`${label}:`, () => {
      for (const ending of endings) code.when(ending(), () => code.jump(`break ${label};`));
      code.emit(`return ${wait};`);
    });
    finish();
    this.postpone();
  }

  private wait(context: Context, statement: Wait): void {
    const steps = this.segment(() => beginWait(context, statement));
    if (steps) this.suspend(steps);
  }

  private arm(context: Context, statement: If, arm: number): void {
    context.program.settings.coverage?.countArm(context.code, statement, arm);
    this.statements(context, statement.branches[arm]?.statements ?? statement.otherwise);
  }

  private if(context: Context, statement: If): void {
    const end = this.newPlace();
    let isDecided = false;
    for (const [arm, { condition }] of statement.branches.entries()) {
      const next = this.newPlace();
      const known = this.jumpWhen(context, condition, false, next);
      if (known !== false) this.arm(context, statement, arm);
      isDecided = known === true;
      if (isDecided) break;
      context.code.emit(this.goto(end));
      this.mark(next);
    }
    if (!isDecided) this.arm(context, statement, statement.branches.length);
    this.mark(end);
  }

  private case(context: Context, statement: Case): void {
    const reached = new Map<readonly Statement[], number>();
    const end = this.newPlace();
    this.segment(() =>
      lowerCase(context, statement, (statements) => {
        const place = reached.get(statements) ?? this.newPlace();
        reached.set(statements, place);
        context.code.jump(this.goto(place));
      }),
    );
    for (const [statements, place] of reached) {
      this.mark(place);
      this.statements(context, statements);
      context.code.emit(this.goto(end));
    }
    this.mark(end);
  }

  /** Starts a `for` loop. Returns its parameter, and the code that steps it or leaves the loop. */
  private count(context: Context, { range }: NonNullable<Loop['for']>, exit: number): [Scalar, string] {
    const { code } = context;
    const shape = scalarShape(range.type);
    const cell = (): string =>
      shape.storage === 'word' ? js`M[${code.allocate(CELL)}]` : js`F[${Number(code.allocate(CELL)) / CELL}]`;
    const kept = (word: Word): Word => {
      if (isKnown(word)) return word;
      const copy = cell();
      code.emit(js`${copy} = ${word};`);
      return copy;
    };
    const bounds = code.withTemporaries(() => context.bounds(range));
    const [index, last, step] = [cell(), kept(bounds.right), kept(choose(isNonZero(bounds.ascending), 1, -1))];
    code.when(compare(bounds.length, '===', 0), () => code.jump(this.goto(exit)));
    code.emit(js`${index} = ${bounds.left};`);
    const [low, high] = [lowOf(bounds), highOf(bounds)].map((end) => scalarIn(end, shape));
    return [
      scalar(index, low.low, high.high),
      js`if (${index} === ${last}) { ${this.goto(exit)} } ${index} += ${step};`,
    ];
  }

  private loop(context: Context, loop: Loop): void {
    const [next, exit] = [this.newPlace(), this.newPlace()];
    const scope = new Scope(context.scope);
    const counting = loop.for;
    const [parameter, step] = (counting && this.segment(() => this.count(context, counting, exit))) ?? [];
    if (counting && !parameter) return void this.mark(exit);
    if (counting && parameter) scope.set(counting.parameter, parameter);
    const top = this.mark();
    if (loop.while) this.jumpWhen(context, loop.while, false, exit);
    const loops = new Map(context.loops).set(loop, { next: this.goto(next), exit: this.goto(exit) });
    this.statements(context.with({ scope, loops }), loop.statements);
    this.mark(next);
    context.code.emit(`${step ?? ''} ${this.goto(top)}`);
    this.mark(exit);
  }

  /** The whole statement becomes a generator, since what it copies back afterwards is held in variables. */
  private call(context: Context, statement: ProcedureCall): void {
    const { code } = context;
    const name = code.unit.newName(OWN_FUNCTION);
    const { lines } = code.capture(() => context.statements([statement]));
    code.unit.functions.push([`function* ${name}(${INSTANCE}) {`, ...lines, '}'].join('\n'));
    const suspended = `${SUSPENDED_CALLS}[${this.plan.number}]`;
    const place = this.newPlace();
    code.emit(`${suspended} = ${name}(${INSTANCE});`);
    code.store(this.state, place);
    this.mark(place);
    const wait = code.pin(`${suspended}.next().value`);
    code.emit(`if (${wait} !== undefined) return ${wait};`);
  }
}
