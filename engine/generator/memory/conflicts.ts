/** Conflicts between accesses in a buffer: what they demand of addresses, and which hits and misses they allow. */
import { terms as T, type MmuBuffer, type Term } from '../../isa/index.ts';
import { backingOf, type Look, type Where } from './paths.ts';

/** They exclude each other. The three about tags imply the same set, which is IndexEqual. */
export const CONFLICTS = ['AddrEqual', 'TagEqual', 'TagReplaced', 'TagNotReplaced', 'IndexNotEqual'] as const;
export type Conflict = (typeof CONFLICTS)[number];

/** `from` is the earlier access. With TagReplaced, it evicts the line that `to` then uses. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly buffer: MmuBuffer;
  readonly conflict: Conflict;
}

export const sharesLine = (conflict: Conflict): boolean => conflict === 'AddrEqual' || conflict === 'TagEqual';

export function conflictTerm(conflict: Conflict, a: Where, b: Where): Term {
  const sameSet = T.equal(a.index, b.index);
  if (conflict === 'AddrEqual') return T.equal(a.address, b.address);
  if (conflict === 'IndexNotEqual') return T.not(sameSet);
  if (conflict === 'TagEqual') return T.all([sameSet, T.equal(a.tag, b.tag), T.not(T.equal(a.address, b.address))]);
  return T.all([sameSet, T.not(T.equal(a.tag, b.tag))]);
}

/** Why a buffer can never have a conflict. */
export function impossibility({ name, sets, eviction, kind }: MmuBuffer, conflict: Conflict): string | undefined {
  if (conflict === 'IndexNotEqual' && sets === 1n) return `${name} has one set`;
  if (conflict === 'TagReplaced' && (eviction === 'NONE' || kind !== 'cache')) return `${name} never evicts`;
  return undefined;
}

function contradictionIn(
  buffer: MmuBuffer,
  accesses: readonly (readonly Look[])[],
  links: readonly Link[],
): string | undefined {
  const { name, ways } = buffer;
  const looks = accesses.map((lookups) => lookups.find((look) => look.buffer === buffer));
  // Each line goes by the first access that uses it.
  const lineOf = looks.map((_, access) => access);
  for (const { from, to, conflict } of links) if (sharesLine(conflict)) lineOf[to] = Math.min(lineOf[to], lineOf[from]);
  const known = new Map<number, { present: boolean; since: string }>();
  for (const [access, look] of looks.entries()) {
    if (!look) continue;
    const who = `access ${access + 1}`;
    const before = known.get(lineOf[access]);
    if (before && before.present !== look.hit)
      return `${who} cannot ${look.hit ? 'hit' : 'miss'} in ${name}: ${before.since}`;
    const present = look.hit || look.allocates;
    known.set(lineOf[access], { present, since: `${who} leaves its line ${present ? 'in' : 'out of'} ${name}` });
    const own = links.filter(({ from }) => from === access);
    const victims = own.filter(({ conflict }) => conflict === 'TagReplaced');
    for (const { to } of victims) {
      if (!look.allocates) return `${who} evicts nothing from ${name}, as it ${look.hit ? 'hits' : 'takes no line'}`;
      if (lineOf[to] !== lineOf[victims[0].to] && links.some((link) => link.from === victims[0].to && link.to === to))
        return `${who} evicts only one line from ${name}`;
      const state = known.get(lineOf[to]);
      if (state?.present === false && to === victims[0].to)
        return `${who} cannot evict the line of access ${to + 1}: ${state.since}`;
      const absent = accesses[to].find((other) => other.buffer === backingOf(buffer) && !other.hit);
      if (buffer.isView && absent)
        return `${name} holds only entries of ${absent.buffer.name}, where access ${to + 1} misses`;
      known.set(lineOf[to], { present: false, since: `${who} has evicted its line` });
    }
    for (const { to, conflict } of own) {
      if (conflict !== 'TagNotReplaced') continue;
      if (victims.some((victim) => lineOf[victim.to] === lineOf[to]))
        return `${who} evicts the line of access ${to + 1}`;
      if (ways > 1 || !present) continue;
      if (look.allocates && known.get(lineOf[to])?.present)
        return `${name} has one way, so ${who} evicts the other line`;
      known.set(lineOf[to], { present: false, since: `${name} has one way, which ${who} takes` });
    }
  }
  return undefined;
}

/** Why no state of the buffers lets the accesses hit and miss as they must. The links are in the order of `to`. */
export function contradiction(accesses: readonly (readonly Look[])[], links: readonly Link[]): string | undefined {
  for (const [buffer, own] of Map.groupBy(links, (link) => link.buffer)) {
    const reason =
      own.map(({ conflict }) => impossibility(buffer, conflict)).find(Boolean) ??
      contradictionIn(buffer, accesses, own);
    if (reason) return reason;
  }
  return undefined;
}
