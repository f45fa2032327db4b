/** The items whose text holds every word of the query, with those that have its first word earliest first. */
export function bestMatches<T>(items: readonly T[], query: string, textOf: (item: T) => string): T[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return items
    .map((item) => ({ item, positions: words.map((word) => textOf(item).toLowerCase().indexOf(word)) }))
    .filter(({ positions }) => !positions.includes(-1))
    .sort((a, b) => (a.positions[0] ?? 0) - (b.positions[0] ?? 0))
    .map(({ item }) => item);
}
