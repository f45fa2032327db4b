/** Counts how often each statement and each branch of the user's sources runs. */
import { locate, type Span } from '../../core/source.ts';
import type { Code } from '../codegen/code.ts';
import { innerStatements } from '../codegen/effects.ts';
import type { Body, Case, ConcurrentStatement, Declaration, Design, If, Statement } from '../model/index.ts';
import { CELL, type Memory } from '../runtime/memory.ts';
import type { BranchCoverage, SourcePoint, StatementCoverage } from './result.ts';

export function pointOf(span: Span): SourcePoint {
  const { file, line, column } = locate(span);
  return { file, line, column };
}

const byPosition = (a: SourcePoint, b: SourcePoint): number =>
  a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;

function armSpans(statement: If | Case): Span[] {
  if (statement.kind === 'if') {
    return [...statement.branches.map(({ condition }) => condition.span), (statement.otherwise[0] ?? statement).span];
  }
  return statement.alternatives.map(({ choices: [choice], statements }) =>
    choice.kind === 'value' ? choice.value.span : (statements[0] ?? statement).span,
  );
}

interface Point {
  readonly span: Span;
  readonly arms: readonly Span[];
  /** Its index among the reals of the memory. The counters of its arms follow it. */
  readonly counter: number;
}

export class CoverageCounters {
  private readonly memory: Memory;
  /** A generic unit is analysed once for each instance, so several statements may stand for one stretch of text. */
  private readonly byText = new Map<string, Point>();
  private readonly byStatement = new Map<Statement, Point>();

  /** Every statement of the design gets a counter, so that what is never elaborated shows as not covered. */
  constructor(memory: Memory, design: Design) {
    this.memory = memory;
    for (const unit of design.units) {
      if (unit.kind === 'entity' || unit.kind === 'architecture') this.addBody(unit);
      else if (unit.kind === 'package') this.addDeclarations([unit]);
    }
  }

  countStatement(code: Code, statement: Statement): void {
    this.count(code, statement, 0);
  }

  countArm(code: Code, statement: If | Case, arm: number): void {
    this.count(code, statement, 1 + arm);
  }

  results(): { statements: StatementCoverage[]; branches: BranchCoverage[] } {
    const { reals } = this.memory;
    const points = [...this.byText.values()];
    const statements = new Map<string, StatementCoverage>();
    for (const { span, counter } of points) {
      // The statements that one conditional assignment is rewritten as are all one statement to its author.
      const key = `${span.start} ${span.source.path}`;
      statements.set(key, { ...pointOf(span), count: Math.max(reals[counter], statements.get(key)?.count ?? 0) });
    }
    const branches = points
      .filter(({ arms }) => arms.length > 0)
      .map(({ span, arms, counter }) => ({
        ...pointOf(span),
        arms: arms.map((arm, i) => ({ line: locate(arm).line, count: reals[counter + 1 + i] })),
      }));
    return { statements: [...statements.values()].sort(byPosition), branches: branches.sort(byPosition) };
  }

  private count(code: Code, statement: Statement, offset: number): void {
    const point = this.byStatement.get(statement);
    if (point) code.emit(`F[${point.counter + offset}]++;`);
  }

  private addBody({ declarations, statements }: Body): void {
    this.addDeclarations(declarations);
    for (const statement of statements) this.addConcurrent(statement);
  }

  private addConcurrent(statement: ConcurrentStatement): void {
    if (statement.kind === 'process') {
      this.addDeclarations(statement.declarations);
      this.addStatements(statement.statements);
    } else if (statement.kind === 'block') this.addBody(statement);
    else if (statement.kind === 'for-generate') this.addBody(statement.body);
    else if (statement.kind === 'if-generate') for (const { body } of statement.branches) this.addBody(body);
  }

  private addDeclarations(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      if (declaration.kind === 'package' && !declaration.standardName) {
        this.addDeclarations([...declaration.declarations, ...(declaration.body?.declarations ?? [])]);
      } else if (declaration.kind === 'subprogram' && declaration.body) {
        this.addDeclarations(declaration.body.declarations);
        this.addStatements(declaration.body.statements);
      } else if (declaration.kind === 'subtype' && declaration.subtype.type.kind === 'protected') {
        this.addDeclarations(declaration.subtype.type.body ?? []);
      }
    }
  }

  private addStatements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      const { span } = statement;
      const arms = statement.kind === 'if' || statement.kind === 'case' ? armSpans(statement) : [];
      const key = [statement.kind, span.start, ...arms.map(({ start }) => start), span.source.path].join();
      const point = this.byText.get(key) ?? { span, arms, counter: this.allocate(1 + arms.length) };
      this.byText.set(key, point);
      this.byStatement.set(statement, point);
      this.addStatements(innerStatements(statement));
    }
  }

  private allocate(counters: number): number {
    return this.memory.allocateStatic(counters * CELL) / CELL;
  }
}
