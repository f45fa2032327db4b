/** Matches the operands that a line of a template writes with those of an instruction, in the order of its syntax. */
import { terms as T, type Form } from '../../isa/index.ts';
import type { Binding } from '../cases/scenario.ts';
import { readerOf } from '../program/readers.ts';
import type { Target } from '../target/target.ts';
import type { Atom } from './parser.ts';

export interface Matched {
  readonly bindings: ReadonlyMap<number, Binding>;
  readonly label?: Atom & { kind: 'name' };
}

interface Slot {
  readonly place: number;
  readonly term: T.Term;
  readonly isLabel: boolean;
  /** What the syntax puts before the number, such as `$f`. */
  readonly prefix: string;
}

const MAX_SEARCHED_BITS = 10;

function slotsOf({ syntax, operands }: Form): Slot[] {
  const slots: Slot[] = [];
  let before = '';
  for (const piece of syntax) {
    if (piece.kind === 'number' || piece.kind === 'label') {
      const inside = T.subterms([piece.term]);
      const place = operands.findIndex(
        ({ variable }, each) => inside.includes(variable) && !slots.some((slot) => slot.place === each),
      );
      if (place >= 0)
        slots.push({ place, term: piece.term, isLabel: piece.kind === 'label', prefix: /[\w$]*$/.exec(before)![0] });
    }
    before = piece.kind === 'literal' ? before + piece.text : '';
  }
  return slots;
}

export const operandsText = (form: Form): string =>
  slotsOf(form)
    .map(({ place }) => form.operands[place].parameter)
    .join(', ') || 'none';

/** The operand that makes a slot show a number. */
function operandShowing(form: Form, { place, term }: Slot, value: bigint): bigint | undefined {
  const { variable, type } = form.operands[place];
  const bits = BigInt.asUintN(term.width, value);
  if (bits !== value && BigInt.asIntN(term.width, bits) !== value) return undefined;
  if (term === variable) return bits;
  if (type.width > MAX_SEARCHED_BITS || T.subterms([term]).some((each) => each.op === 'var' && each !== variable))
    return undefined;
  const read = readerOf(form, term);
  return Array.from({ length: 2 ** type.width }, (_, each) => BigInt(each)).find(
    (each) => read(form.operands.map(() => each)) === bits,
  );
}

/** What the atoms bind, or why they do not fit. No atoms at all leave every operand free. */
export function matchOperands(
  target: Target,
  form: Form,
  atoms: readonly Atom[],
): Matched | { atom?: Atom; why: string } {
  const slots = slotsOf(form);
  if (atoms.length > 0 && atoms.length !== slots.length) return { why: `takes these operands: ${operandsText(form)}` };
  const { aliases } = target.specification.board;
  const bindings = new Map<number, Binding>();
  let label: Matched['label'];
  for (const [position, atom] of atoms.entries()) {
    const slot = slots[position];
    const { register, parameter } = form.operands[slot.place];
    if (atom.kind === 'any') continue;
    if (slot.isLabel) {
      if (atom.kind !== 'name') return { atom, why: 'takes a label here' };
      label = atom;
      continue;
    }
    if (atom.kind === 'number' && register) return { atom, why: `takes a register for ${parameter}` };
    let number = atom.kind === 'number' ? atom.value : undefined;
    if (atom.kind === 'name') {
      const name =
        target.aliases.get(atom.name) ?? (Object.hasOwn(aliases, atom.name) ? aliases[atom.name] : atom.name);
      const digits = slot.prefix && name.startsWith(slot.prefix) ? name.slice(slot.prefix.length) : '';
      if (/^\d+$/.test(digits)) number = BigInt(digits);
      else if (name !== atom.name || name.startsWith('$'))
        return { atom, why: `does not take ${atom.name} for ${parameter}` };
      else bindings.set(slot.place, name);
    }
    if (number === undefined) continue;
    const value = operandShowing(form, slot, number);
    if (value === undefined) return { atom, why: `cannot take this value for ${parameter}` };
    const { use = [], zero } = (register && target.registers.get(register)) ?? {};
    if (register && Number(value) !== zero && !use.includes(Number(value)))
      return { atom, why: 'may not use this register, which the target keeps for itself' };
    bindings.set(slot.place, value);
  }
  return { bindings, label };
}
