/** The executable trees of a specification, each lowered when it is first needed. */
import type { Span } from '../../core/source.ts';
import type { Code, Text } from '../ir/code.ts';
import type { Form, Instruction, Operand } from '../ir/specification.ts';
import type { Storage } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import { modeValue, runAttribute } from './instances.ts';
import {
  alternativesOf,
  capture,
  describeType,
  isRule,
  MAX_STATEMENTS,
  newScope,
  typed,
  variablePlace,
  type AndRule,
  type Binding,
  type Instance,
  type OrRule,
  type Rule,
  type Scope,
  type Unit,
} from './scope.ts';
import { imageVariants, textAttribute, type ImageVariant } from './text.ts';

const MAX_FORMS = 200_000;

/** An and-rule with one alternative chosen for each parameter that is not an immediate. */
interface Shape {
  readonly rule: AndRule;
  readonly children: readonly (Shape | undefined)[];
}

function shapesOf(rule: Rule, known: Map<Rule, Shape[]>): Shape[] {
  let shapes = known.get(rule);
  if (shapes) return shapes;
  shapes =
    rule.kind === 'or-rule' ? rule.alternatives.flatMap((each) => shapesOf(each, known)) : [{ rule, children: [] }];
  for (const { type } of rule.kind === 'and-rule' ? rule.parameters : []) {
    const choices: (Shape | undefined)[] = isRule(type) ? shapesOf(type, known) : [undefined];
    if (shapes.length * choices.length > MAX_FORMS) {
      fail(
        'too-large',
        `${rule.name} has more than ${MAX_FORMS} combinations of alternatives`,
        rule.declaration.name.span,
      );
    }
    shapes = shapes.flatMap((shape) => choices.map((child) => ({ ...shape, children: [...shape.children, child] })));
  }
  known.set(rule, shapes);
  return shapes;
}

/** The innermost ops: one, or one for each slot of a bundle. */
function leavesOf(shape: Shape): AndRule[] {
  const inner = shape.children.flatMap((child) => (child && !child.rule.isMode ? leavesOf(child) : []));
  return inner.length > 0 ? inner : [shape.rule];
}

/** Subroutines are often given an empty syntax instead of `internal`. */
function isSpelled({ declaration }: AndRule): boolean {
  const syntax = declaration.body.attributes.get('syntax');
  return syntax !== undefined && !(syntax.value?.kind === 'string' && syntax.value.text === '');
}

function hasModifier(shape: Shape, modifier: string): boolean {
  return (
    shape.rule.declaration.modifiers.includes(modifier) ||
    shape.children.some((child) => child && hasModifier(child, modifier))
  );
}

export function lowered<Result>(unit: Unit, work: (scope: Scope) => Result): [Code, Result] {
  const scope = newScope(unit, 'nml');
  unit.budget = MAX_STATEMENTS;
  return capture(scope, () => work(scope));
}

/** Runs the code that prepares a text, so that the text depends on the operands alone. Storage starts at zero. */
function closeOverOperands(code: Code, text: Text): { text: Text; valid: T.Term } {
  const values = new Map<T.Term, T.Term>();
  const writes: { target: T.Cell; value: T.Term; when: T.Term }[] = [];
  const demands: T.Term[] = [];
  const readCell = (cell: T.Cell): T.Term =>
    writes
      .filter(({ target }) => target.storage === cell.storage)
      .reduce<T.Term>(
        (old, { target, value, when }) => T.ite(T.all([when, T.equal(target.args[0], cell.args[0])]), value, old),
        T.constant(cell.width, 0),
      );
  const close = (term: T.Term): T.Term =>
    T.substitute(term, (leaf) => (leaf.op === 'var' ? values.get(leaf) : readCell(leaf)));

  /** Returns the condition under which the code runs to its end. */
  function run(statements: Code, entered: T.Term): T.Term {
    let when = entered;
    for (const statement of statements) {
      if (statement.kind === 'assign') {
        const { target } = statement;
        const value = close(statement.value);
        if (target.op === 'cell') writes.push({ target: T.cell(target.storage, close(target.args[0])), value, when });
        else values.set(target, T.ite(when, value, values.get(target) ?? value));
      } else if (statement.kind === 'if') {
        const condition = close(statement.condition);
        const arms = [T.all([when, condition]), T.all([when, T.not(condition)])];
        const ends = [run(statement.then, arms[0]), run(statement.otherwise, arms[1])];
        if (ends.some((end, arm) => end !== arms[arm])) when = T.any(ends);
      } else if (statement.kind === 'block') run(statement.body, when);
      else if (statement.kind === 'leave') return T.FALSE;
      else if (statement.kind === 'assert') demands.push(T.any([T.not(when), close(statement.condition)]));
    }
    return when;
  }

  function closeText(pieces: Text): Text {
    return pieces.flatMap((piece): Text => {
      if (piece.kind === 'literal') return [piece];
      if (piece.kind !== 'choice') return [{ ...piece, term: close(piece.term) }];
      const condition = close(piece.condition);
      if (condition.op === 'const') return closeText(condition.value ? piece.then : piece.otherwise);
      return [{ kind: 'choice', condition, then: closeText(piece.then), otherwise: closeText(piece.otherwise) }];
    });
  }

  run(code, T.TRUE);
  return { text: closeText(text), valid: T.all(demands) };
}

function registerOf(unit: Unit, instance: Instance, operand: T.Variable): Storage | undefined {
  const { value, name } = instance.rule.declaration;
  if (!value) return undefined;
  const [, term] = lowered(unit, (scope) => typed(modeValue(scope, instance, name.span)).read());
  const selects = (each: T.Term): each is T.Cell => each.op === 'cell' && T.subterms(each.args).includes(operand);
  return T.subterms([term]).find(selects)?.storage;
}

function instantiate(unit: Unit, { rule, children }: Shape, path: readonly string[], operands: Operand[]): Instance {
  const instance: Instance = { kind: 'instance', rule, args: new Map<string, Binding>() };
  const own: number[] = [];
  const inBundle = children.filter((child) => child && !child.rule.isMode).length > 1;
  rule.parameters.forEach(({ name, type }, index) => {
    if (isRule(type)) {
      const inner = instantiate(unit, children[index]!, type.isMode || inBundle ? [...path, name] : path, operands);
      instance.args.set(name, { ...inner, declared: type });
      return;
    }
    const variable = T.variable([...path, name].join('.'), type.width);
    const role = rule.declaration.modifiers.includes('label') ? (index === 0 ? 'label' : 'here') : undefined;
    own.push(operands.push({ name: variable.name, parameter: path[0] ?? name, type, variable, role }) - 1);
    instance.args.set(name, { kind: 'value', value: variablePlace(newScope(unit, 'nml'), variable, type) });
  });
  for (const index of own)
    operands[index] = { ...operands[index], register: registerOf(unit, instance, operands[index].variable) };
  return instance;
}

function once<Result>(compute: () => Result): () => Result {
  let known: [Result] | undefined;
  return () => (known ??= [compute()])[0];
}

/** One form, or one for each length where that of the image depends on the operands. */
function formsOf(unit: Unit, shape: Shape, name: string, span: Span): Form[] {
  const tree = once(() => {
    const operands: Operand[] = [];
    return { operands, instance: instantiate(unit, shape, [], operands) };
  });
  const textOf = (attribute: 'syntax' | 'image'): ReturnType<typeof closeOverOperands> =>
    closeOverOperands(...lowered(unit, (scope) => textAttribute(scope, tree().instance, attribute, span)));
  const syntax = once(() => textOf('syntax'));
  const hasImage = [shape.rule, ...leavesOf(shape)].every((rule) => rule.declaration.body.attributes.has('image'));
  const images = once(() => (hasImage ? imageVariants(textOf('image').text) : []));
  const action = once(
    () => lowered(unit, (scope) => runAttribute(scope, tree().instance, { text: 'action', span }))[0],
  );
  const form = (variant?: ImageVariant): Form => ({
    name,
    span,
    pseudo: hasModifier(shape, 'pseudo'),
    hasLabel: hasModifier(shape, 'label'),
    get operands() {
      return tree().operands;
    },
    get syntax() {
      return syntax().text;
    },
    get valid() {
      return variant ? T.all([syntax().valid, variant.when]) : syntax().valid;
    },
    get image() {
      const { image } = variant ?? images()[0] ?? {};
      return image?.width ? image : undefined;
    },
    get action() {
      return action();
    },
  });
  return unit.hasVariableImages && images().length > 1 ? images().map(form) : [form()];
}

/** A root is an op with a syntax that no op with a syntax takes as a parameter. */
export function instructionsOf(unit: Unit, rules: readonly Rule[]): Instruction[] {
  const ops = rules.filter((rule): rule is AndRule => rule.kind === 'and-rule' && !rule.isMode);
  const spelled = ops.filter(isSpelled);
  const taken = new Set(
    spelled.flatMap((op) => op.parameters.flatMap(({ type }) => (isRule(type) ? alternativesOf(type) : []))),
  );
  const known = new Map<Rule, Shape[]>();
  const trees = spelled.filter((op) => !taken.has(op)).flatMap((root) => shapesOf(root, known));
  const shapes = Map.groupBy(trees, (shape) => leavesOf(shape)[0]);
  // An op that never stands first in a bundle is listed with the bundles that hold it.
  const laterSlots = Map.groupBy(
    trees.flatMap((shape) => leavesOf(shape).flatMap((leaf) => (shapes.has(leaf) ? [] : { leaf, shape }))),
    ({ leaf }) => leaf,
  );
  const groups = rules
    .filter((rule): rule is OrRule => rule.kind === 'or-rule' && !rule.isMode)
    .sort((a, b) => a.alternatives.length - b.alternatives.length);
  return ops
    .filter((op) => (shapes.has(op) || laterSlots.has(op)) && !op.declaration.modifiers.includes('internal'))
    .map((op) => {
      const { name, declaration, parameters } = op;
      const forms = once(() =>
        (shapes.get(op) ?? laterSlots.get(op)!.map(({ shape }) => shape))
          .flatMap((shape) => formsOf(unit, shape, name, declaration.name.span))
          .sort((a, b) => Number(a.hasLabel) - Number(b.hasLabel)),
      );
      return {
        name,
        span: declaration.name.span,
        pseudo: declaration.modifiers.includes('pseudo'),
        parameters: parameters.map(({ name, type }) => ({ name, type: isRule(type) ? type.name : describeType(type) })),
        groups: groups.filter((group) => group.alternatives.includes(op)).map((group) => group.name),
        get forms() {
          return forms();
        },
      };
    });
}
