/**
 * Lets instances share their code.
 *
 * Every process is compiled with its own addresses and constants written in. Processes whose code differs only in such
 * numbers have one form, and can share one function that reads the numbers that differ from a table. So the code that
 * the JavaScript engine must parse and optimise does not grow with the count of instances.
 */

/** A whole number that fits a word, and is no part of a name or of a real. */
const NUMBER = /(?<![\w$.])\d{1,9}(?![\w.])(?<!e[-+]\d+)/g;
const GAP = '#';

export class Form {
  readonly length: number;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
    this.length = text.length;
  }

  /** The code of one member. */
  fill(numbers: readonly (number | string)[]): string {
    const pieces = this.text.split(GAP);
    let text = pieces[0];
    for (let i = 1; i < pieces.length; i++) text += numbers[i - 1] + pieces[i];
    return text;
  }

  /** The code that serves all the members, and for each the row of numbers that `read` is to find. */
  share(members: readonly (readonly number[])[], read: (column: number) => string): { text: string; rows: number[][] } {
    const [first] = members;
    /** For each column, the gap that it was made for. */
    const columns: number[] = [];
    const byHash = new Map<number, number[]>();
    // Neighbouring words of one object differ by the same amount in every member, so they share a column.
    const keepsPace = (gap: number, other: number): boolean =>
      members.every((numbers) => numbers[gap] - numbers[other] === first[gap] - first[other]);
    const operands = first.map((number, gap) => {
      if (members.every((numbers) => numbers[gap] === number)) return number;
      const hash = members.reduce((sum, numbers) => (Math.imul(sum, 31) + numbers[gap] - number) | 0, 0);
      const candidates = byHash.get(hash) ?? [];
      let column = candidates.find((candidate) => keepsPace(gap, columns[candidate]));
      if (column === undefined) byHash.set(hash, [...candidates, (column = columns.push(gap) - 1)]);
      const difference = number - first[columns[column]];
      return difference === 0 ? read(column) : `(${read(column)} + (${difference}) | 0)`;
    });
    return { text: this.fill(operands), rows: members.map((numbers) => columns.map((gap) => numbers[gap])) };
  }
}

export interface Sealed {
  readonly form: Form;
  readonly numbers: readonly number[];
}

export class Forms {
  private readonly known = new Map<string, Form>();

  seal(code: string): Sealed {
    const numbers: number[] = [];
    const text = code.replace(NUMBER, (digits) => {
      numbers.push(Number(digits));
      return GAP;
    });
    const form = this.known.get(text) ?? new Form(text);
    this.known.set(text, form);
    return { form, numbers };
  }
}
