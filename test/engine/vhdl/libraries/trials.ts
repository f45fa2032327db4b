/** Random shapes and values for the operands of an operation. */
import { times, type Seeded } from '../../../support/seeded.ts';
import { isVector, type Operand, type Operation, type Range, type Subject } from './operation.ts';
import { each, NINE_VALUES } from './reference.ts';

export interface Shape {
  readonly type: string;
  /** Only a constant can be folded before the run. */
  readonly storage: 'variable' | 'signal' | 'constant';
  readonly width: number;
  readonly range: Range;
  /** How many elements the object has to the left and to the right of the slice that is the operand. */
  readonly margins: readonly [number, number];
}

/** One statement of a bench, run once for each sample. */
export interface Trial {
  readonly operation: Operation;
  readonly shapes: readonly Shape[];
  readonly samples: readonly { readonly operands: readonly Operand[]; readonly expected: string }[];
}

const WIDTHS = [1, 2, 3, 5, 8, 8, 16, 30, 31, 32, 32, 33, 52, 53, 54, 63, 64, 65, 96, 128, 300];
const SAMPLES = 12;
/** The first samples hold only 0 and 1, so that a warning on them shows even where later ones warn too. */
const CLEAN_SAMPLES = 8;

function randomShape(random: Seeded, type: string, width: number): Shape {
  const ascending = random.oneIn(3);
  const sliced = isVector(type) && width > 0 && random.oneIn(3);
  const margins = sliced ? ([random.below(40), random.below(40)] as const) : ([0, 0] as const);
  const low = margins[ascending ? 0 : 1] + (width === 0 ? 1 : 0) + random.pick([0, 0, 1, 7]);
  const high = low + width - 1;
  const constant = type === 'size' || random.oneIn(isVector(type) ? 8 : 4);
  return {
    type,
    storage: constant ? 'constant' : random.pick(['variable', 'signal'] as const),
    width,
    range: ascending ? { left: low, right: high, ascending } : { left: high, right: low, ascending },
    margins,
  };
}

/** Favours the values at which carries and signs turn over. */
export function randomBits(random: Seeded, width: number): string {
  const [fill, other] = random.pick(['01', '10']);
  const tail = random.pick([0, 1, random.below(6), random.below(width + 1), width, width, width]);
  const bits = random.text(Math.min(tail, width), '01').padStart(width, fill);
  return random.oneIn(6) ? bits.replace(/^./, other) : bits;
}

function spoil(random: Seeded, bits: string): string {
  const at = random.below(bits.length);
  return random.pick([
    () => bits,
    () => each(bits, (bit) => (random.oneIn(2) ? 'LH'[+bit] : bit)),
    () => each(bits, (bit, index) => (index === at ? random.pick('UXZW-') : bit)),
    () => random.text(bits.length, NINE_VALUES),
  ])();
}

function randomInteger(random: Seeded, signed: boolean): number {
  const limit = 2 ** random.pick([1, 2, 3, 4, 7, 8, 15, 29, 30, 31, 31]);
  const magnitude = random.pick([limit - 1, limit / 2, random.below(limit), random.below(limit)]);
  return signed && random.oneIn(2) ? -1 - magnitude : magnitude;
}

function randomOperand(random: Seeded, subject: Subject, shapes: readonly Shape[], index: number, clean: boolean) {
  const { type, width } = shapes[index];
  const reach = shapes[0].width;
  const places = random.pick([0, 1, 31, 32, reach, random.below(reach + 1), random.below(2 * reach + 2)]);
  if (type === 'size') return `${width}`;
  if (type === 'places') return `${places}`;
  if (type === 'count') return `${random.oneIn(3) ? 0 - places : places}`;
  if (type === 'natural' || type === 'integer') return `${randomInteger(random, type === 'integer')}`;
  const bits = randomBits(random, isVector(type) ? width : 1);
  return clean || subject.ofBits || type.startsWith('bit') ? bits : spoil(random, bits);
}

export function randomTrial(random: Seeded, subject: Subject, operation: Operation, forGhdl: boolean): Trial {
  const randomWidth = () => (!subject.noNulls && random.oneIn(20) ? 0 : random.pick(WIDTHS));
  const common = operation.sameWidths || random.oneIn(3) ? randomWidth() : undefined;
  const shapes = operation.operands.map((type) =>
    randomShape(random, type, type === 'size' ? randomWidth() : (common ?? randomWidth())),
  );
  const draw = (clean: boolean) => shapes.map((_, index) => randomOperand(random, subject, shapes, index, clean));
  const constants = draw(!random.oneIn(6));
  const twins = shapes.length === 2 && shapes[0].type === shapes[1].type && common !== undefined;
  const samples = times(SAMPLES, (sample) => {
    const drawn = draw(sample < CLEAN_SAMPLES);
    if (twins && random.oneIn(5)) drawn[1] = drawn[0];
    const operands = drawn.map((operand, index) => (shapes[index].storage === 'constant' ? constants[index] : operand));
    const expected = operation.reference(
      operands,
      shapes.map(({ range }) => range),
    );
    return expected === undefined || (forGhdl && operation.troublesGhdl?.(operands)) ? [] : [{ operands, expected }];
  }).flat();
  // GHDL crashes when it folds a matching operator.
  const crashes =
    forGhdl && operation.expression.includes('?') && shapes.every(({ storage }) => storage === 'constant');
  return samples.length > 0 && !crashes
    ? { operation, shapes, samples }
    : randomTrial(random, subject, operation, forGhdl);
}
