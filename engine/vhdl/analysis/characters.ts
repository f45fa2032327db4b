/** Finds room among the 256 values of `character` for the letters outside Latin-1 that a design's literals use. */

const CP1251_LETTERS: readonly (readonly [character: string, position: number])[] = [
  ['Ё', 168],
  ['Є', 170],
  ['Ї', 175],
  ['І', 178],
  ['і', 179],
  ['ё', 184],
  ['№', 185],
  ['є', 186],
  ['ї', 191],
];

function positionInCp1251(character: string): number | undefined {
  const offset = character.charCodeAt(0) - 'А'.charCodeAt(0);
  return offset >= 0 && offset < 64 ? 192 + offset : CP1251_LETTERS.find(([letter]) => letter === character)?.[1];
}

export class CharacterTable {
  /** The text of each position. */
  readonly texts: string[] = Array.from({ length: 256 }, (_, position) => String.fromCharCode(position));
  private readonly borrowed = new Map<string, number>();

  /** `used` holds every character beyond ASCII in the design's literals. */
  constructor(used: ReadonlySet<string>) {
    const foreign = [...used].filter((character) => character > '\u00ff').sort();
    const free = new Set(Array.from({ length: 128 }, (_, offset) => 128 + offset));
    for (const character of used) free.delete(character.charCodeAt(0));
    const lend = (character: string, position: number | undefined): void => {
      if (position === undefined || this.borrowed.has(character) || !free.delete(position)) return;
      this.borrowed.set(character, position);
      this.texts[position] = character;
    };
    for (const character of foreign) lend(character, positionInCp1251(character));
    for (const character of foreign) lend(character, free.values().next().value);
  }

  /** Undefined for Latin-1, and when no position was left. */
  positionOf(character: string): number | undefined {
    return this.borrowed.get(character);
  }
}
