/** What source text reads and writes, found without following it. */
import { innerStatements, operandsOf, waits } from '../codegen/effects.ts';
import type * as model from '../model/index.ts';

export interface Mention {
  /** With all its indexes and fields. */
  readonly name: model.Expression;
  /** An alias is replaced by what it stands for. */
  readonly object: model.ObjectDeclaration;
  readonly isWrite: boolean;
}

const isPart = (name: model.Expression): name is model.IndexedName | model.SliceName | model.FieldName =>
  name.kind === 'index' || name.kind === 'slice' || name.kind === 'field';

export function rootOf(name: model.Expression): model.ObjectDeclaration | undefined {
  if (isPart(name)) return rootOf(name.prefix);
  if (name.kind !== 'object') return undefined;
  return name.object.role === 'alias' && name.object.value ? rootOf(name.object.value) : name.object;
}

export function prefixOf(name: model.Expression): model.Expression | undefined {
  return isPart(name) ? name.prefix : undefined;
}

export class Mentions {
  readonly all: Mention[] = [];
  private readonly entered = new Set<model.Subprogram>();

  read(expression: model.Expression | undefined): this {
    if (!expression) return this;
    if (expression.kind === 'call') this.call(expression);
    else if (!this.name(expression, false)) for (const operand of operandsOf(expression)) this.read(operand);
    return this;
  }

  write(target: model.Expression): this {
    if (!this.name(target, true)) for (const part of operandsOf(target)) this.write(part);
    return this;
  }

  statements(statements: readonly model.Statement[]): this {
    for (const statement of statements) {
      if ('target' in statement) this.write(statement.target);
      if ('value' in statement) this.read(statement.value);
      if ('condition' in statement) this.read(statement.condition);
      if (statement.kind === 'signal-assignment')
        for (const { value, after } of statement.waveform) this.read(value).read(after);
      if (statement.kind === 'wait') for (const each of [...statement.sensitivity, statement.timeout]) this.read(each);
      if (statement.kind === 'assertion') this.read(statement.message);
      if (statement.kind === 'procedure-call') this.call(statement);
      if (statement.kind === 'if') for (const { condition } of statement.branches) this.read(condition);
      if (statement.kind === 'case') this.read(statement.selector);
      if (statement.kind === 'loop') this.read(statement.while);
      if (statement.kind === 'loop' && statement.for?.range.kind === 'bounds')
        this.read(statement.for.range.left).read(statement.for.range.right);
      this.statements(innerStatements(statement));
    }
    return this;
  }

  concurrent(statements: readonly model.ConcurrentStatement[]): this {
    for (const statement of statements) {
      if (statement.kind === 'process') {
        for (const name of statement.sensitivity ?? []) this.read(name);
        this.statements(statement.statements);
      } else if (statement.kind === 'instance') {
        const { unit } = statement;
        const { ports } =
          unit.kind === 'component' ? unit : unit.kind === 'entity-aspect' ? unit.entity : unit.configuration.entity;
        this.associations(ports, statement.portMap);
      } else if (statement.kind === 'block') {
        this.read(statement.guard?.condition)
          .associations(statement.ports, statement.portMap)
          .concurrent(statement.statements);
      } else {
        for (const { body } of statement.kind === 'for-generate' ? [statement] : statement.branches)
          this.concurrent(body.statements);
      }
    }
    return this;
  }

  private associations(formals: readonly model.ObjectDeclaration[], list: model.AssociationList): this {
    formals.forEach(({ mode = 'in' }, index) => {
      for (const { actual } of list[index] ?? []) {
        if (mode !== 'out' && mode !== 'buffer') this.read(actual);
        if (mode !== 'in' && actual) this.write(actual);
      }
    });
    return this;
  }

  private call({ callee, arguments: list }: model.Call | model.ProcedureCall): void {
    this.associations(callee.parameters, list);
    if (!callee.body || callee.package?.standardName || (callee.result && callee.package) || this.entered.has(callee))
      return;
    this.entered.add(callee);
    for (const declaration of callee.body.declarations)
      if (declaration.kind === 'object' && declaration.role !== 'alias') this.read(declaration.value);
    this.statements(callee.body.statements);
  }

  private name(name: model.Expression, isWrite: boolean): boolean {
    const object = rootOf(name);
    if (!object) return false;
    this.all.push({ name, object, isWrite });
    for (let part: model.Expression | undefined = name; part; part = prefixOf(part)) {
      for (const index of operandsOf(part).slice(1)) this.read(index);
    }
    return true;
  }
}

export interface Usage {
  readonly read: ReadonlySet<model.ObjectDeclaration>;
  readonly written: ReadonlySet<model.ObjectDeclaration>;
  /** The arrays that are written at an index which neither constants nor loops fix. */
  readonly addressed: ReadonlySet<model.ObjectDeclaration>;
}

function isAddressed(name: model.Expression): boolean {
  const prefix = prefixOf(name);
  if (!prefix || prefix.kind !== 'object') return prefix !== undefined && isAddressed(prefix);
  const isComputed = ({ object }: Mention): boolean => object.class !== 'constant' || object.role === 'parameter';
  return name.kind === 'index' && new Mentions().read(name.indexes[0]).all.some(isComputed);
}

const usages = new WeakMap<model.Architecture, Usage>();

/** Also of the parts that its generics switch off. */
export function usageIn(architecture: model.Architecture): Usage {
  let usage = usages.get(architecture);
  if (!usage) {
    const { all } = new Mentions().concurrent([...architecture.entity.statements, ...architecture.statements]);
    const objectsOf = (wanted: (mention: Mention) => boolean): Set<model.ObjectDeclaration> =>
      new Set(all.filter(wanted).map(({ object }) => object));
    usage = {
      read: objectsOf(({ isWrite }) => !isWrite),
      written: objectsOf(({ isWrite }) => isWrite),
      addressed: objectsOf(({ isWrite, name }) => isWrite && isAddressed(name)),
    };
    usages.set(architecture, usage);
  }
  return usage;
}

const holdsHardware = ({ subtype: { type } }: model.ObjectDeclaration): boolean =>
  type.kind !== 'access' && type.kind !== 'file';
const effects = new WeakMap<model.Statement, boolean>();

function changesSomething(statement: model.Statement): boolean {
  switch (statement.kind) {
    case 'assertion':
      return false;
    case 'if':
    case 'case':
    case 'loop':
      return innerStatements(statement).some(hasEffect);
    case 'variable-assignment':
      return statement.target.type.kind !== 'access';
    case 'procedure-call': {
      const { callee } = statement;
      if (waits(callee) || callee.parameters.some((formal) => formal.mode !== 'in' && holdsHardware(formal)))
        return true;
      if (!callee.body || callee.package?.standardName) return false;
      // A procedure in a package can reach no variable of its caller.
      const isOuter = (object: model.ObjectDeclaration): boolean =>
        callee.package
          ? object.class === 'signal'
          : holdsHardware(object) && !callee.body!.declarations.includes(object);
      return new Mentions()
        .statements(callee.body.statements)
        .all.some(({ object, isWrite }) => isWrite && isOuter(object));
    }
    default:
      return true;
  }
}

/** False for what only checks or prints, which hardware leaves out. */
export function hasEffect(statement: model.Statement): boolean {
  if (!effects.has(statement)) effects.set(statement, changesSomething(statement));
  return effects.get(statement)!;
}
