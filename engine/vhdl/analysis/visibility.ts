/** How declarations of one name hide one another and clash (clauses 12.3 and 12.4). */
import { denoted, isImplicit, isOverloadable, profileOf, type Declared } from './symbols.ts';

/** Never changed once made, so that a list can stand for its content in a cache. */
type Symbols = readonly Declared[];

/** The inner declarations, and the outer ones of which they are no homographs. */
export function hide(inner: Symbols, outer: Symbols): Symbols {
  if (inner.length === 0) return outer;
  if (outer.length === 0 || !isOverloadable(inner[0])) return inner;
  const hidden = new Set(inner.map(profileOf));
  return inner.concat(outer.filter((symbol) => isOverloadable(symbol) && !hidden.has(profileOf(symbol))));
}

function isFrom2008(symbol: Declared): boolean {
  const target = denoted(symbol);
  return target.kind === 'subprogram' && target.since2008 === true;
}

function remembered<Value>(cache: Map<Symbols, Value>, key: Symbols, compute: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute()));
  return value;
}

/** Most units have the same use clauses, so each answer is worked out once. */
export class VisibilityRules {
  private readonly hides2008: boolean;
  private readonly givesWay: (symbol: Declared) => boolean;
  private readonly filtered = new Map<Symbols, Symbols>();
  private readonly merged = new Map<Symbols, Map<Symbols, Symbols>>();
  private readonly settled = new Map<Symbols, Symbols>();

  /** `givesWay` says which declarations lose when use clauses clash. */
  constructor(hides2008 = false, givesWay: (symbol: Declared) => boolean = () => false) {
    this.hides2008 = hides2008;
    this.givesWay = givesWay;
  }

  /** Before VHDL-2008, leaves out the operations that it added. */
  ofThisRevision(symbols: Symbols): Symbols {
    if (!this.hides2008 || symbols.length === 0) return symbols;
    return remembered(this.filtered, symbols, () => symbols.filter((symbol) => !isFrom2008(symbol)));
  }

  /** Several names for one thing count once. */
  merge(known: Symbols, offered: Symbols): Symbols {
    if (offered.length === 0 || known === offered) return known;
    if (known.length === 0) return offered;
    const withKnown = remembered(this.merged, known, () => new Map<Symbols, Symbols>());
    return remembered(withKnown, offered, () => {
      const targets = new Set(known.map(denoted));
      const added = offered.filter((symbol) => !targets.has(denoted(symbol)));
      return added.length > 0 ? known.concat(added) : known;
    });
  }

  /**
   * Among homographs, an explicit declaration beats an implicit one. That is the rule of VHDL-2008, and the Synopsys
   * packages need it in every revision.
   */
  settleClashes(potential: Symbols): Symbols {
    if (potential.length < 2) return potential;
    return remembered(this.settled, potential, () => {
      if (!potential.every(isOverloadable)) {
        const strong = potential.filter((symbol) => !this.givesWay(symbol));
        return strong.length > 0 ? strong : potential;
      }
      const ranks = potential.map((symbol) => (isImplicit(symbol) ? 0 : this.givesWay(symbol) ? 1 : 2));
      if (ranks.every((rank) => rank === ranks[0])) return potential;
      const profiles = potential.map(profileOf);
      const best = new Map<string, number>();
      profiles.forEach((profile, index) => best.set(profile, Math.max(ranks[index], best.get(profile) ?? 0)));
      return potential.filter((_, index) => ranks[index] === best.get(profiles[index]));
    });
  }
}
