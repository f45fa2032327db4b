/** Random expressions that cannot fail at run time. */
import { times, type Seeded } from '../../../support/seeded.ts';
import * as types from './types.ts';
import { BOOLEAN, INTEGER, isVector, LOGIC, MODE, vector, type Named, type Type, type VectorType } from './types.ts';

const GATES = ['and', 'or', 'xor', 'xor', 'nand', 'nor', 'xnor'];
const RELATIONS = ['=', '/=', '<', '<=', '>', '>='];

export const randomDelay = (random: Seeded) => 250 * random.pick([1, 2, 4, 4, 4, 6, 8, 12, 20]);

const isSlice = (text: string) => / (down)?to /.test(text);

export const isScalar = ({ type }: Named) => !isVector(type) && type.name !== 'packet' && type.name !== 'memory';

type Choices = (() => string)[];

export class Expressions {
  private readonly random: Seeded;
  private readonly signals: readonly Named[];
  private readonly variables: readonly Named[];
  private readonly modern: boolean;

  constructor(random: Seeded, signals: readonly Named[], variables: readonly Named[], modern: boolean) {
    this.random = random;
    this.signals = signals;
    this.variables = variables;
    this.modern = modern;
  }

  /** A vector has the width of the type, but any index range. */
  of(type: Type, depth = 2): string {
    if (depth <= 0 || this.random.oneIn(5)) return this.leaf(type);
    const of = (operand: Type) => this.of(operand, depth - 1);
    return this.random.pick(isVector(type) ? this.vectorChoices(type, of) : this.simpleChoices(type, of))();
  }

  /** A natural below the limit. It is never static: GHDL gives drivers too widely where a static index has a call. */
  index(limit: number): string {
    return `(${this.of(INTEGER, 1)} mod ${limit} + now / 1 sec)`;
  }

  /** A signal or a static part of one. */
  signalPart(among = this.signals): Named {
    const signal = this.random.pick(among);
    return this.random.pick([signal, signal, ...types.parts(this.random, signal)]);
  }

  /** What may stand before an attribute. GHDL crashes on slices there. */
  private prefix(among = this.signals): string {
    const { text } = this.signalPart(among);
    return isSlice(text) ? this.prefix(among) : text;
  }

  /** A signal that is implied by another. GHDL's 'stable, 'quiet and 'transaction miss changes in a composite. */
  implicitSignal(attribute = this.random.pick(['stable', 'quiet'])): string {
    const prefix = this.prefix(this.signals.filter((signal) => signal.startsAsDeclared && isScalar(signal)));
    // They also turn true for a moment when the prefix changes just as the time runs out. A clock keeps to the grid.
    const hasTime = attribute !== 'transaction' && prefix.startsWith('clock') && !this.random.oneIn(8);
    return `${prefix}'${attribute}${hasTime ? `(${randomDelay(this.random) + 7} ps)` : ''}`;
  }

  private leaf(type: Type): string {
    const { random } = this;
    const readings = (objects: readonly Named[]) =>
      objects.flatMap((object) => [object, ...types.parts(random, object)]).filter((object) => readable(object, type));
    const signals = readings(this.signals);
    const candidates = [...signals, ...readings(this.variables)];
    if (candidates.length === 0 || random.oneIn(10)) return types.literal(random, type);
    const object = random.pick(candidates);
    let { text } = object;
    if (signals.includes(object) && !isSlice(text) && random.oneIn(6)) {
      // GHDL keeps 'last_value for each element rather than for the whole of a composite, and starts it unresolved.
      if (isScalar(object) && object.startsAsDeclared && random.oneIn(2)) text += "'last_value";
      else if (text.startsWith('clock')) {
        // Its 'delayed loses events with no delay or with several on their way, so we stay within half a clock.
        text += `'delayed(${250 * random.between(1, 3)} ps)`;
      }
    }
    if (isVector(type) && isVector(object.type)) return this.fitted({ text, type: object.type }, type);
    return type.name === 'integer' || type.name === 'total' ? `(${text} mod 1000)` : text;
  }

  private fitted(source: { text: string; type: VectorType }, type: VectorType): string {
    const spare = source.type.width - type.width;
    const sliced = spare > 0 && !source.text.includes("'");
    const text = sliced
      ? types.slice(source.text, source.type, this.random.below(spare + 1), type.width).text
      : source.text;
    if (sliced || spare === 0) return source.type.name === type.name ? text : `${type.name}(${text})`;
    return `${type.name}(resize(${this.random.pick(['signed', 'unsigned'])}(${text}), ${type.width}))`;
  }

  private numeric(width = types.randomWidth(this.random)): VectorType {
    return vector(this.random.pick(['unsigned', 'signed'] as const), width);
  }

  private vectorChoices(type: VectorType, of: (type: Type) => string): Choices {
    const { random } = this;
    const { name, width } = type;
    const cut = random.between(1, Math.max(1, width - 1));
    const joined = (left: Type) => `${name}'(${of(left)} & ${of(vector(name, width - cut))})`;
    const common: Choices = [
      () => `(${of(type)} ${random.pick(GATES)} ${of(type)})`,
      () => `(not ${of(type)})`,
      () => (width === 1 ? of(type) : joined(cut === 1 ? types.elementType(type) : vector(name, cut))),
      () => `${name}'(${width - 1} downto 0 => ${of(types.elementType(type))})`,
    ];
    const shifted = (operators: string[]) => () =>
      `(${of(type)} ${random.pick(operators)} (${this.index(2 * width + 1)} - ${width}))`;
    if (name === 'bit_vector') {
      const converted = () => `to_bitvector(${of(vector('std_logic_vector', width))})`;
      return [...common, converted, shifted(['sll', 'srl', 'sla', 'sra', 'rol', 'ror'])];
    }
    if (name === 'std_logic_vector') {
      return [
        ...common,
        ...times(3, () => () => `${name}(${of(this.numeric(width))})`),
        () => `std_logic_vector'(to_x01(${of(type)}))`,
        () => `to_stdlogicvector(${of(vector('bit_vector', width))})`,
      ];
    }
    const other = vector(name, types.randomWidth(random));
    // A divisor ends in 1, and holds no H: GHDL's signed mod misreads that as a sign.
    const divisor = () => `${name}'(to_01(${of(other)}) & '1')`;
    return [
      ...common,
      () => `(${of(type)} ${random.pick('+-')} ${of(type)})`,
      () => `(${of(type)} ${random.pick('+-')} ${this.index(1000)})`,
      () => `resize(${of(type)} ${random.pick('+-*')} ${of(other)}, ${width})`,
      () => `resize(to_01(${of(type)}, 'X') ${random.pick(['/', 'rem', 'mod'])} ${divisor()}, ${width})`,
      () =>
        `${random.pick(['shift', 'rotate'])}_${random.pick(['left', 'right'])}(${of(type)}, ${this.index(width + 2)})`,
      shifted(['sll', 'srl', 'rol', 'ror']),
      () => `to_${name}(${this.index(1000)}, ${width})`,
      () => `to_01(${of(type)})`,
      () =>
        name === 'signed' ? `(${random.pick(['-', 'abs '])}${of(type)})` : `unsigned(${of(vector('signed', width))})`,
    ];
  }

  private simpleChoices(type: Type, of: (type: Type) => string): Choices {
    const { random } = this;
    const gates: Choices = [() => `(${of(type)} ${random.pick(GATES)} ${of(type)})`, () => `(not ${of(type)})`];
    const compared = (operand: Type) => `(${of(operand)} ${random.pick(RELATIONS)} ${of(operand)})`;
    switch (type.name) {
      case 'std_logic':
        return [
          ...gates,
          () => `logic_of(${of(BOOLEAN)})`,
          () => this.element() ?? of(type),
          () => (this.modern ? `(${random.pick(GATES)} ${of(this.numeric())})` : `to_x01(${of(type)})`),
        ];
      case 'bit':
        return [...gates, () => `to_bit(${of(LOGIC)})`];
      case 'boolean':
        return [
          ...gates,
          () => compared(random.pick([LOGIC, INTEGER, MODE, this.numeric(), vector('std_logic_vector', 3)])),
          () => `(${of(this.numeric())} ${random.pick(RELATIONS)} ${this.index(9)})`,
          () => `is_x(${of(vector('std_logic_vector', types.randomWidth(random)))})`,
          () => `${this.prefix()}'${random.pick(['event', 'active'])}`,
          () => `(${this.prefix()}'${random.pick(['last_event', 'last_active'])} < ${randomDelay(random)} ps)`,
          () => this.implicitSignal(),
        ];
      case 'mode':
        return [() => `mode'val(${this.index(types.MODES.length)})`];
      case 'packet':
        return [() => `packet'(${Object.values(types.PACKET_FIELDS).map(of).join(', ')})`];
      case 'memory':
        return [() => `memory'(1 => ${of(types.WORD)}, others => ${of(types.WORD)})`];
      default:
        return [
          () => `((${of(INTEGER)} ${random.pick('+-*')} ${of(INTEGER)}) ${random.pick(['mod', 'rem'])} 1000)`,
          () => `(${of(INTEGER)} ${random.pick(['/', 'mod', 'rem'])} (${random.pick([-7, -2, 3, 8])}))`,
          () => `to_integer(${of(this.numeric(random.between(2, 9)))})`,
          () => `mode'pos(${of(MODE)})`,
          () => `boolean'pos(${of(BOOLEAN)})`,
        ].map((choice) => () => `integer'(${choice()})`);
    }
  }

  /** One logic value out of a vector or a memory, at an index that varies. */
  private element(): string | undefined {
    const { text, type } = this.random.pick([...this.signals, ...this.variables]);
    if (type.name === 'memory') return `${text}(${this.index(types.MEMORY_WORDS)})(${this.index(types.WORD.width)})`;
    return isVector(type) && type.name !== 'bit_vector'
      ? `${text}(${type.low} + ${this.index(type.width)})`
      : undefined;
  }
}

function readable({ type }: Named, wanted: Type): boolean {
  if (!isVector(type) || !isVector(wanted))
    return type.name.replace('total', 'integer') === wanted.name.replace('total', 'integer');
  if (type.name !== 'bit_vector' && wanted.name !== 'bit_vector') return true;
  return type.name === wanted.name && type.width === wanted.width;
}
