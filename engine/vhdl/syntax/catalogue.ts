/** Builds message catalogues. The code of a message comes from its key: `notDeclared` gives `vhdl-not-declared`. */
import type { Message } from '../../core/diagnostic.ts';

type Wording = string | readonly [text: string, hint: string | undefined];
type Wordings = Record<string, (...values: never[]) => Wording>;
type Catalogue<W extends Wordings> = { readonly [Key in keyof W]: (...values: Parameters<W[Key]>) => Message };

export function catalogue<W extends Wordings>(wordings: W): Catalogue<W> {
  const messages: Record<string, (...values: never[]) => Message> = {};
  for (const key in wordings) {
    messages[key] = (...values) => {
      const code = `vhdl-${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
      const wording = wordings[key](...values);
      return typeof wording === 'string' ? { code, text: wording } : { code, text: wording[0], hint: wording[1] };
    };
  }
  return messages as unknown as Catalogue<W>;
}

/** A name as it stands in a message. Operator symbols and character literals bring their own quotes. */
export function quote(name: string): string {
  return name.startsWith('"') || name.startsWith("'") ? name : `'${name}'`;
}

/** `a`, `a or b`, `a, b or c`. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function withArticle(noun: string): string {
  return `${/^(?!un[is])[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}
