/** From the declarations of both languages to one specification. */
import type { Board } from '../board.ts';
import type { Code } from '../ir/code.ts';
import type { Algorithms, Instruction, Specification } from '../ir/specification.ts';
import type { Storage } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail, Problem, type Findings } from '../problem.ts';
import type { Language } from '../syntax/parser.ts';
import type { Declaration, DeclarationOf } from '../syntax/tree.ts';
import { allowAttributes } from './buffers.ts';
import { bindingOf } from './declarations.ts';
import { lowerExpression } from './expressions.ts';
import { instructionsOf, lowered } from './forms.ts';
import { modeValue, placeholder, runAttribute } from './instances.ts';
import { addressTypeOf, callFunction, declareLocals, segmentRead } from './mmu-access.ts';
import {
  card,
  isRule,
  lowerActions,
  MAX_STATEMENTS,
  newScope,
  typed,
  variablePlace,
  type AndRule,
  type Binding,
  type OrRule,
  type Scope,
  type Unit,
} from './scope.ts';
import { lowerBlock } from './statements.ts';
import { imageTerm, imageVariants, textAttribute } from './text.ts';
import { typeOf } from './types.ts';

function newUnit(findings: Findings): Unit {
  const flag = (name: string, width: number): Storage => ({
    name,
    kind: 'var',
    count: 1n,
    type: card(width),
    sparse: false,
  });
  const builtIn = {
    raised: flag('raised', 32),
    fetching: flag('fetching', 1),
    float_rounding_mode: flag('float_rounding_mode', 32),
    float_exception_flags: flag('float_exception_flags', 32),
  };
  const globals = { nml: new Map(), mmu: new Map() };
  return {
    findings,
    lowerExpression,
    lowerBlock,
    globals,
    exceptions: [],
    obstacles: [],
    builtIn,
    code: [],
    checking: true,
    inlining: [],
    budget: MAX_STATEMENTS,
  };
}

function declareAll(unit: Unit, language: Language, declarations: readonly Declaration[]): void {
  const globals = unit.globals[language];
  for (const declaration of declarations) {
    if (declaration.kind === 'mmu') continue;
    const { text, span } = declaration.name;
    // `let PC = "PC"` labels a register with the name that it has already.
    if (declaration.kind === 'let' && declaration.value.kind === 'string' && declaration.value.text === text) continue;
    if (globals.has(text)) unit.findings.error(new Problem('duplicate', `${text} is declared twice`, span));
    else
      globals.set(
        text,
        unit.findings.attempt(() => bindingOf(newScope(unit, language), declaration)) ?? { kind: 'failed' },
      );
  }
}

function checkAndRule(scope: Scope, rule: AndRule): void {
  const { findings } = scope.unit;
  const instance = placeholder(scope, rule);
  const { value, body, name: own } = rule.declaration;
  if (value) findings.attempt(() => typed(modeValue(scope, instance, own.span)));
  for (const { name } of body.attributes.values()) {
    findings.attempt(() => {
      if (name.text !== 'syntax' && name.text !== 'image') return runAttribute(scope, instance, name, true);
      const text = textAttribute(scope, instance, name.text, name.span);
      if (name.text === 'syntax' || imageTerm(text)) return;
      if (imageVariants(text).length > 0) scope.unit.hasVariableImages = true;
      else
        findings.warn(
          'bad-image',
          `the image of ${rule.name} is not binary digits`,
          name.span,
          'It cannot be encoded.',
        );
    });
  }
}

function checkOrRule(scope: Scope, declared: OrRule): void {
  const [first, ...others] = declared.alternatives;
  const { span } = declared.declaration.name;
  for (const other of others) {
    const has = (rule: AndRule, name: string): boolean => rule.declaration.body.attributes.has(name);
    const odd = ['syntax', 'image'].find((name) => has(first, name) !== has(other, name));
    if (odd) fail('unlike-alternatives', `only one of ${first.name} and ${other.name} has ${odd}`, span);
    if (first.declaration.value) modeValue(scope, { ...placeholder(scope, other), declared }, span);
  }
}

function checkBody(scope: Scope, binding: Binding): void {
  if (binding.kind === 'and-rule') checkAndRule(scope, binding);
  if (binding.kind === 'or-rule') checkOrRule(scope, binding);
  if (binding.kind === 'function') callFunction(scope, binding.declaration);
  if (binding.kind === 'segment' && binding.declaration.result) segmentRead(scope, binding.declaration);
  if (binding.kind === 'operation') {
    declareLocals(scope, binding.declaration.parameters);
    lowerActions(scope, binding.declaration.body.attributes.get('init')?.block ?? []);
  }
}

/** The 2015 form names no result: it is `data`, and variables need no declaration. */
function lowerAlgorithms(unit: Unit, { name, parameter, result, body }: DeclarationOf<'mmu'>): Algorithms {
  allowAttributes(body.attributes, ['read', 'write', 'fetch']);
  const outer = newScope(unit, 'mmu');
  const addressType = addressTypeOf(outer, parameter!);
  const dataType = result ? typeOf(outer, result.type) : card(unit.memory?.type.width ?? 64);
  const address = T.variable(parameter!.name.text, addressType.type.width);
  const data = T.variable(result?.name.text ?? 'data', dataType.width);
  if (unit.memory && unit.memory.type.width !== data.width) {
    const text = `${name.text} moves ${data.width} bits, but a cell of ${unit.memory.name} has ${unit.memory.type.width}`;
    unit.findings.warn('width-mismatch', text, result?.type.span, 'The value is cut, or filled with zeros.');
  }
  function algorithm(key: string): Code {
    const block =
      body.attributes.get(key)?.block ?? fail('missing-attribute', `${name.text} needs a ${key} block`, name.span);
    const scope: Scope = { ...newScope(unit, 'mmu'), declaresByUse: !result };
    scope.locals.set(address.name, { kind: 'value', value: variablePlace(scope, address, addressType.type) });
    scope.locals.set(data.name, { kind: 'value', value: variablePlace(scope, data, dataType) });
    return lowered(unit, () => {
      declareLocals(scope, body.locals);
      lowerActions(scope, block);
    })[0];
  }
  const [read, write] = [algorithm('read'), algorithm('write')];
  const fetch = body.attributes.has('fetch') ? algorithm('fetch') : read;
  return { name: name.text, span: name.span, addressType, address, data, read, write, fetch };
}

function programCounter(unit: Unit): T.Cell | undefined {
  const label = unit.globals.nml.get('PC');
  const [, name = 'PC', index = '0'] =
    (label?.kind === 'string' && /^\s*(\w+)\s*(?:\[\s*(\d+)\s*\])?\s*$/.exec(label.text)) || [];
  const cells = unit.globals.nml.get(name);
  if (cells?.kind !== 'cells' || BigInt(index) >= cells.count) return undefined;
  const { declaration } = ([...unit.globals.nml.values()].find(isRule) ?? {}) as Partial<AndRule>;
  if (!declaration) return undefined;
  const [, term] = lowered(unit, (scope) =>
    cells.at(scope, T.constant(32, BigInt(index)), declaration.name.span).read(),
  );
  return term.op === 'cell' && term.width <= 64 ? term : undefined;
}

export function analyse(
  name: string,
  declarations: Record<Language, readonly Declaration[]>,
  board: Board,
  findings: Findings,
): Specification | undefined {
  const unit = newUnit(findings);
  declareAll(unit, 'nml', declarations.nml);
  declareAll(unit, 'mmu', declarations.mmu);
  const [nml, mmu] = [[...unit.globals.nml.values()], [...unit.globals.mmu.values()]];
  const storages = nml.flatMap((binding) => (binding.kind === 'cells' && binding.storage) || []);
  const buffers = mmu.flatMap((binding) => (binding.kind === 'buffer' ? binding.buffer : []));
  const [block, extra] = declarations.mmu.filter((each): each is DeclarationOf<'mmu'> => each.kind === 'mmu');
  if (extra) findings.error(new Problem('duplicate', 'a specification has one mmu block', extra.name.span));
  const memories = storages.filter(({ sparse }) => sparse).sort((a, b) => (a.count > b.count ? -1 : 1));
  unit.memory =
    buffers.find(({ kind }) => kind === 'main')?.storage ??
    memories.find((each) => each.name === block?.name.text) ??
    memories[0];
  unit.virtualAddress = block && findings.attempt(() => addressTypeOf(newScope(unit, 'mmu'), block.parameter!));

  for (const language of ['nml', 'mmu'] as const) {
    for (const binding of unit.globals[language].values()) {
      findings.attempt(() => lowered(unit, () => checkBody(newScope(unit, language), binding)));
    }
  }
  if (block) findings.attempt(() => lowerAlgorithms(unit, block));
  if (findings.errorCount > 0) return undefined;

  unit.checking = false;
  function actionOf(op: string): Code | undefined {
    const rule = unit.globals.nml.get(op);
    if (rule?.kind !== 'and-rule' || rule.parameters.length > 0) return undefined;
    const action = { text: 'action', span: rule.declaration.name.span };
    return lowered(unit, (scope) => runAttribute(scope, placeholder(scope, rule), action))[0];
  }
  return findings.attempt((): Specification => {
    const instructions = instructionsOf(unit, nml.filter(isRule));
    const groups = new Map<string, Instruction[]>();
    for (const instruction of instructions) {
      for (const group of instruction.groups) {
        if (!groups.has(group)) groups.set(group, []);
        groups.get(group)!.push(instruction);
      }
    }
    return {
      name,
      board,
      instructions,
      groups,
      buffers,
      storages: [...storages, ...Object.values(unit.builtIn)],
      pc: programCounter(unit),
      memory: unit.memory,
      onException: actionOf('exception'),
      onInvalidInstruction: actionOf('invalid_instruction'),
      exceptions: unit.exceptions,
      obstacles: unit.obstacles,
      raised: unit.builtIn.raised,
      fetching: unit.builtIn.fetching,
      addresses: mmu.flatMap((binding) => (binding.kind === 'type' && binding.address) || []),
      segments: mmu.flatMap((binding) => (binding.kind === 'segment' ? binding.segment : [])),
      mmu: block && lowerAlgorithms(unit, block),
    };
  });
}
