/** Which signals a process drives, and which it is sensitive to (clauses 10.2, 11.3 and 14.7.2). */
import type { AssociationList, Expression, Range, Statement, Subprogram } from '../../model/index.ts';
import { report, type Context } from '../context.ts';
import { foldedLiteral } from '../expressions/literals.ts';
import { classOf, describeValue, objectOf } from '../expressions/objects.ts';
import { longestStaticPrefix, selectorsOf } from '../expressions/staticness.ts';
import { statementMessages as say } from '../messages/statements.ts';
import { NameList } from './name-list.ts';

type Part = Expression | Range;

function actualsIn(list: AssociationList): Expression[] {
  return list.flatMap((associations) => associations.flatMap(({ actual }) => actual ?? []));
}

/** The expressions whose values go into this one. Bounds are no values, so their prefixes are left out. */
function operandsOf(part: Part): readonly Part[] {
  switch (part.kind) {
    case 'index':
    case 'slice':
    case 'field':
      return [part.prefix, ...selectorsOf(part)];
    case 'dereference':
    case 'signal-attribute':
      return [part.prefix];
    case 'call':
      return actualsIn(part.arguments);
    case 'array-aggregate':
      return part.associations.flatMap(({ choices, value }) => [
        value,
        ...choices.flatMap((choice): Part[] =>
          choice.kind === 'others' ? [] : [choice.kind === 'value' ? choice.value : choice.range],
        ),
      ]);
    case 'record-aggregate':
      return part.fields;
    case 'qualified':
    case 'conversion':
      return [part.operand];
    case 'allocator':
      return part.initial ? [part.initial] : [];
    case 'scalar-attribute':
      return [part.argument];
    case 'bounds':
      return [part.left, part.right];
    default:
      return [];
  }
}

function isOfSubprogram(part: Part): boolean {
  if (part.kind === 'object') return part.object.depth !== undefined;
  if (part.kind === 'attribute' || part.kind === 'bounds-attribute') {
    return part.prefix.kind === 'subtype' || isOfSubprogram(part.prefix.value);
  }
  return part.kind === 'subtype' || operandsOf(part).some(isOfSubprogram);
}

/** The longest prefix of a static name that can be evaluated outside the subprogram where it stands. */
function seenFromProcess(name: Expression): { name: Expression; isWhole: boolean } {
  if (name.kind === 'object' && name.object.depth && name.object.value) {
    return { name: seenFromProcess(longestStaticPrefix(name.object.value)).name, isWhole: false };
  }
  if (name.kind !== 'index' && name.kind !== 'slice' && name.kind !== 'field') return { name, isWhole: true };
  const prefix = seenFromProcess(name.prefix);
  const folded = name.kind === 'index' ? { ...name, indexes: name.indexes.map(foldedLiteral) } : name;
  if (!prefix.isWhole || selectorsOf(folded).some(isOfSubprogram)) return { name: prefix.name, isWhole: false };
  return { name: { ...folded, prefix: prefix.name }, isWhole: true };
}

export function noteDriver(context: Context, target: Expression): void {
  const { process, subprogram } = context;
  if (objectOf(target)?.role === 'parameter') return;
  if (!process) return report(context, target, say.driverOutsideProcess(describeValue(target)));
  if (process.isPassive) return report(context, target, say.notPassive());
  const prefix = longestStaticPrefix(target);
  process.driven.add(subprogram ? seenFromProcess(prefix).name : prefix);
}

/** The names that an assignment's target is made of. */
export function targetNames(target: Expression): Expression[] {
  if (target.kind === 'record-aggregate') return target.fields.flatMap(targetNames);
  return target.kind === 'array-aggregate' ? target.associations.flatMap(({ value }) => targetNames(value)) : [target];
}

/** Gathers the longest static prefixes of the signals that are read. */
export class SensitivitySet extends NameList {
  /** For `process (all)`: the subprograms already looked into. */
  private readonly followed: Set<Subprogram> | undefined;
  private isInSubprogram = false;

  constructor(followsCalls = false) {
    super();
    this.followed = followsCalls ? new Set() : undefined;
  }

  addReads(part: Part | undefined): void {
    if (!part || part.staticness !== 'none') return;
    if (part.kind !== 'bounds' && part.kind !== 'attribute' && part.kind !== 'subtype' && classOf(part) === 'signal') {
      this.addSignal(part);
      return this.addSelectors(part);
    }
    for (const operand of operandsOf(part)) this.addReads(operand);
    if (part.kind === 'call') this.follow(part.callee);
  }

  private addSignal(name: Expression): void {
    const prefix = longestStaticPrefix(name);
    if (!this.isInSubprogram) this.add(prefix);
    else if (objectOf(name)?.role !== 'parameter') this.add(seenFromProcess(prefix).name);
  }

  private addSelectors(name: Expression): void {
    for (let part = name; part.kind === 'index' || part.kind === 'slice' || part.kind === 'field'; part = part.prefix) {
      for (const selector of selectorsOf(part)) this.addReads(selector);
    }
  }

  private follow(callee: Subprogram): void {
    if (!this.followed || callee.pure || callee.package?.standardName || this.followed.has(callee)) return;
    this.followed.add(callee);
    const wasInSubprogram = this.isInSubprogram;
    this.isInSubprogram = true;
    for (const declaration of callee.body?.declarations ?? []) {
      if (declaration.kind === 'object' && declaration.role !== 'alias') this.addReads(declaration.value);
    }
    this.addStatements(callee.body?.statements ?? []);
    this.isInSubprogram = wasInSubprogram;
  }

  addStatements(statements: readonly Statement[]): void {
    for (const statement of statements) this.addStatement(statement);
  }

  private addStatement(statement: Statement): void {
    if ('target' in statement) for (const name of targetNames(statement.target)) this.addSelectors(name);
    if ('value' in statement) this.addReads(statement.value);
    if ('condition' in statement) this.addReads(statement.condition);
    switch (statement.kind) {
      case 'signal-assignment':
        this.addReads(statement.reject);
        for (const { value, after } of statement.waveform) for (const part of [value, after]) this.addReads(part);
        break;
      case 'assertion':
        // A concurrent assertion waits on its condition alone.
        if (this.followed) for (const part of [statement.message, statement.severity]) this.addReads(part);
        break;
      case 'procedure-call':
        statement.callee.parameters.forEach(({ mode }, position) => {
          for (const actual of actualsIn([statement.arguments[position]])) {
            if (mode === 'out') this.addSelectors(actual);
            else this.addReads(actual);
          }
        });
        this.follow(statement.callee);
        break;
      case 'if':
        for (const { condition, statements } of statement.branches) {
          this.addReads(condition);
          this.addStatements(statements);
        }
        this.addStatements(statement.otherwise);
        break;
      case 'case':
        this.addReads(statement.selector);
        for (const { statements } of statement.alternatives) this.addStatements(statements);
        break;
      case 'loop':
        this.addReads(statement.while ?? statement.for?.range);
        this.addStatements(statement.statements);
        break;
    }
  }
}
