/** Terms over an instruction's operands as plain functions, for those that are evaluated for every instruction. */
import { evaluate, terms as T, type Form, type Machine, type Term } from '../../isa/index.ts';

export type Reader = (values: readonly bigint[]) => bigint;

/** A larger term may share so many parts that it must not be walked as a tree. */
const MAX_NODES = 24;

/** `machine` supplies the registers. */
export function readerOf({ operands }: Form, root: Term, machine?: Machine): Reader {
  const placeOf = (wanted: Term): number => operands.findIndex(({ variable }) => variable === wanted);

  function compile(term: Term): Reader {
    const [a, b, c] = term.args.map(compile);
    const mask = T.ones(term.width);
    switch (term.op) {
      case 'const':
        return () => term.value;
      case 'var': {
        const place = placeOf(term);
        return (values) => values[place] ?? 0n;
      }
      case 'cell':
        return (values) => machine?.read(term.storage.name, Number(a(values))) ?? 0n;
      case 'extract': {
        const low = BigInt(term.low);
        return (values) => (a(values) >> low) & mask;
      }
      case 'concat': {
        const shift = BigInt(term.args[1].width);
        return (values) => (a(values) << shift) | b(values);
      }
      case 'ite':
        return (values) => (a(values) ? b(values) : c(values));
      case 'add':
        return (values) => (a(values) + b(values)) & mask;
      case 'sub':
        return (values) => (a(values) - b(values)) & mask;
      default:
        return (values) => T.apply(term, a(values), b ? b(values) : 0n, c ? c(values) : 0n);
    }
  }

  if (T.subterms([root]).length <= MAX_NODES) return compile(root);
  return (values) =>
    evaluate(root, {
      variable: (variable) => values[placeOf(variable)] ?? 0n,
      cell: (storage, index) => machine?.read(storage.name, Number(index)) ?? 0n,
    });
}
