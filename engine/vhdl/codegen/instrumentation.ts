/** The calls that are compiled in for a debugger, and the tables that give them meaning. */
import type { Span } from '../../core/source.ts';
import type { Extent } from '../kernel/netlist.ts';
import type { Expression, ObjectDeclaration, Statement, Subprogram } from '../model/index.ts';
import type { Context } from './context.ts';
import { innerStatements, operandsOf } from './effects.ts';
import { isKnown, list, type Operand } from './operand.ts';
import { signalsIn } from './reads.ts';
import type { Scope } from './scope.ts';
import { boundsWords, type Shape } from './shape.ts';

export interface DebugOperations {
  /** `read` gives the operands that the view leaves to run time. */
  atStatement(site: number, view: number, read: () => readonly Operand[]): void;
  enterFrame(subprogram: number): void;
  leaveFrame(): void;
  /** The transactions that follow come from this assignment. */
  assigning(assignment: number): void;
}

export const DEBUG_OPERATIONS: readonly (keyof DebugOperations)[] = [
  'atStatement',
  'enterFrame',
  'leaveFrame',
  'assigning',
];

/** A constant, variable or parameter. A scalar in a JavaScript variable has one operand, its value. */
export interface Watched {
  readonly object: ObjectDeclaration;
  /** Set when it is in memory; its operands are then its address, its lane and the words of its bounds. */
  readonly shape?: Shape;
  readonly inVector?: boolean;
  readonly operands: readonly Operand[];
}

export interface Assignment {
  readonly span: Span;
  /** What its value, and the conditions that lead to it, read. */
  readonly inputs: readonly Extent[];
  /** Through a variable it may depend on anything that its process reads. */
  readonly readsVariables: boolean;
}

/** The objects of one process or subprogram call, innermost first. */
export function watchedIn(scope: Scope): Watched[] {
  const own = scope.objects().flatMap(([object, binding]): Watched[] => {
    if (object.class === 'file') return [];
    if (binding.kind === 'scalar') return [{ object, operands: [binding.code] }];
    if (binding.kind === 'local') return [{ object, operands: [binding.name] }];
    if (binding.kind !== 'stored') return [];
    const { shape, address, lane } = binding;
    return [{ object, shape, inVector: lane !== undefined, operands: [address, lane ?? 0, ...boundsWords(shape)] }];
  });
  const { parent } = scope;
  const goesOn = parent && parent.owner === scope.owner && !parent.level && !parent.isGlobal;
  return goesOn ? [...own, ...watchedIn(parent)] : own;
}

function conditionsOf(statement: Statement): Expression[] {
  if (statement.kind === 'if') return statement.branches.map(({ condition }) => condition);
  return statement.kind === 'case' ? [statement.selector] : [];
}

const readsVariable = (expression: Expression): boolean =>
  (expression.kind === 'object' && expression.object.class === 'variable') ||
  operandsOf(expression).some(readsVariable);

export class Instrumentation {
  readonly views: (readonly Watched[])[] = [];
  readonly assignments: Assignment[] = [];
  /** By process number: all that the process reads. */
  readonly reads: Extent[][] = [];
  private readonly viewOfScope = new Map<Scope, number>();
  private readonly conditions = new Map<Statement, readonly Expression[]>();

  beforeStatement(context: Context, statement: Statement): void {
    if (context.inLibrary) return;
    const { code, scope } = context;
    const view = this.viewOfScope.get(scope) ?? this.views.push(watchedIn(scope)) - 1;
    this.viewOfScope.set(scope, view);
    const varying = this.views[view].flatMap(({ operands }) => operands.filter((operand) => !isKnown(operand)));
    code.emit(`atStatement(${context.site(statement.span)}, ${view}, () => [${list(varying)}]);`);
    const conditions = [...(this.conditions.get(statement) ?? []), ...conditionsOf(statement)];
    for (const inner of innerStatements(statement)) this.conditions.set(inner, conditions);
    const inputsOf = (expressions: readonly Expression[]): Extent[] => this.noteReads(context, expressions);
    if (statement.kind === 'variable-assignment') inputsOf([statement.value, ...conditions]);
    if (statement.kind !== 'signal-assignment') return;
    const expressions = [...statement.waveform.flatMap(({ value }) => value ?? []), ...conditions];
    const assignment = {
      span: statement.span,
      inputs: inputsOf(expressions),
      readsVariables: expressions.some(readsVariable),
    };
    code.emit(`assigning(${this.assignments.push(assignment) - 1});`);
  }

  /** Surrounds the body of a subprogram. */
  inFrame(context: Context, subprogram: Subprogram, body: () => void): void {
    if (context.inLibrary) return body();
    context.code.emit(`enterFrame(${context.program.subprograms.indexOf(subprogram)});`);
    body();
    context.code.emit('leaveFrame();');
  }

  private noteReads(context: Context, expressions: readonly Expression[]): Extent[] {
    const extents = expressions.flatMap((expression) => signalsIn(context, expression)).map(({ extent }) => extent);
    const process = context.code.unit.process?.number;
    if (process !== undefined) (this.reads[process] ??= []).push(...extents);
    return extents;
  }
}
