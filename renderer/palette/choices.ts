export interface Choice {
  readonly label: string;
  readonly detail?: string;
  readonly depth?: number;
  run(): unknown;
}

/** The choices that hold every word of the query, with those that have its first word earliest first. */
export function bestMatches(choices: readonly Choice[], query: string): Choice[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return choices
    .map((choice) => {
      const text = `${choice.label} ${choice.detail ?? ''}/${choice.label}`.toLowerCase();
      return { choice, positions: words.map((word) => text.indexOf(word)) };
    })
    .filter(({ positions }) => !positions.includes(-1))
    .sort((a, b) => (a.positions[0] ?? 0) - (b.positions[0] ?? 0))
    .map(({ choice }) => choice);
}
