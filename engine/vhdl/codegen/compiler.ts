/** Ties the parts of the compiler together. They call each other through this, so that none imports another in a ring. */
import type { Span } from '../../core/source.ts';
import type { Declaration, Expression, Range, Statement, Subprogram, Subtype } from '../model/index.ts';
import { CALLER_SITE } from '../runtime/memory.ts';
import { callWith } from './calls.ts';
import type { Code } from './code.ts';
import { conform } from './conform.ts';
import type { Context, Surroundings } from './context.ts';
import { declare } from './declarations.ts';
import { containsWait } from './effects.ts';
import { evaluate } from './evaluate.ts';
import { lowerExpression } from './expressions.ts';
import { lowerPlace } from './names.ts';
import type { Word } from './operand.ts';
import { emitOutlined } from './outlining.ts';
import type { Program } from './program.ts';
import type { Scope } from './scope.ts';
import type { Bounds, ScalarRange, Shape } from './shape.ts';
import { lowerStatement } from './statements.ts';
import { load } from './storage.ts';
import { evaluateBounds, evaluateRange, subtypeShape } from './subtypes.ts';
import { isConstant, packedWidth, type Place, type Scalar, type Value } from './value.ts';

class Compiler implements Context {
  readonly program: Program;
  readonly code: Code;
  readonly scope: Scope;
  readonly loops: Surroundings['loops'];
  readonly leave: Surroundings['leave'];
  readonly mayWait?: boolean;
  readonly inLibrary?: boolean;
  readonly runsOnce?: boolean;

  constructor(program: Program, surroundings: Surroundings) {
    this.program = program;
    this.code = surroundings.code;
    this.scope = surroundings.scope;
    this.loops = surroundings.loops;
    this.leave = surroundings.leave;
    this.mayWait = surroundings.mayWait;
    this.inLibrary = surroundings.inLibrary;
    this.runsOnce = surroundings.runsOnce;
  }

  with(changes: Partial<Surroundings>): Context {
    return Object.assign(new Compiler(this.program, this), changes);
  }

  /** During elaboration every value is a constant, got by running its code if need be. */
  value(expression: Expression, target?: Shape): Value {
    if (expression.kind === 'literal') return lowerExpression(this, expression);
    if (!this.code.immediate) return this.noteIfGeneral(lowerExpression(this, expression, target), expression);
    const bound = expression.kind === 'object' ? this.scope.get(expression.object) : undefined;
    if ((bound?.kind === 'scalar' || bound?.kind === 'stored') && isConstant(bound))
      return bound.kind === 'scalar' ? bound : load(this.code, bound);
    return evaluate(this, (context) => lowerExpression(context, expression, target));
  }

  private noteIfGeneral(value: Value, { span }: Expression): Value {
    const isVector = value.kind === 'stored' && value.shape.kind === 'array' && value.shape.packed;
    if (isVector && !this.inLibrary && packedWidth(value.shape) === undefined) this.code.unit.generalAt.push(span);
    return value;
  }

  valueAs(expression: Expression, target: Shape, subject?: string): Value {
    return conform(this, this.value(expression, target), target, expression.span, subject);
  }

  scalar(expression: Expression): Scalar {
    return this.value(expression) as Scalar;
  }

  place(expression: Expression): Place {
    return lowerPlace(this, expression);
  }

  shape(subtype: Subtype): Shape {
    return subtypeShape(this, subtype);
  }

  range(range: Range): ScalarRange {
    return evaluateRange(this, range);
  }

  bounds(range: Range): Bounds {
    return evaluateBounds(this, range);
  }

  callWith(callee: Subprogram, values: readonly Value[], span: Span): Value {
    const call = (context: Context): Value => callWith(context, callee, values, span);
    return this.code.immediate ? evaluate(this, call) : call(this);
  }

  statements(statements: readonly Statement[]): void {
    const lower = (statement: Statement): void => lowerStatement(this, statement);
    if (this.leave || (this.mayWait && containsWait(statements))) statements.forEach(lower);
    else emitOutlined(this, statements, lower);
  }

  declare(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) declare(this, declaration);
  }

  site(span: Span): Word {
    return this.inLibrary ? this.code.load(CALLER_SITE) : this.program.runtime.sites.indexOf(span);
  }
}

/** The context in which design units are elaborated. */
export function elaborationContext(program: Program): Context {
  return new Compiler(program, { code: program.immediateCode, scope: program.root });
}
