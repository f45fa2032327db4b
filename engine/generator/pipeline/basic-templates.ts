/** The basic templates of a pipeline: one for each hazard that its description allows. */
import type { Random } from '../../isa/index.ts';
import { bind, dependenciesBetween, type Dependency } from '../cases/dependencies.ts';
import type { Binding, Step } from '../cases/scenario.ts';
import { samePlace, type Profile } from '../instructions/catalogue.ts';
import type { Workshop } from '../workshop.ts';
import type { Core } from './core.ts';
import type { Route } from './description.ts';
import type { Hazard, Timed } from './timing.ts';

export interface BasicTemplate {
  readonly situation: string;
  readonly dependency: string;
  readonly kind: Hazard['kind'];
  /** The unit of a structural hazard. */
  readonly unit?: string;
  /** How many instructions stand between the two. Absent where no number gives the hazard. */
  readonly gap?: number;
  /** The conflicting instructions: two, or one branch. `name` is free for a shared register. */
  draw(random: Random, name: string): Step[];
}

interface Class {
  readonly name: string;
  readonly route: Route;
  readonly members: readonly Profile[];
}

interface Raiser {
  readonly name: string;
  readonly exception: string;
  readonly route: Route;
  readonly steps: readonly Step[];
}

/** So many instructions behind an exception get templates. */
const SHADOW = 2;
/** Every gap up to this one gets a template, and so does the widest. */
const NEAR = 3;
const MAX_GAP = 40;

const gapText = (gap: number): string => `${gap} between`;

export class Extractor {
  readonly #workshop: Workshop;
  readonly #core: Core;
  readonly #filler: Timed;

  /** `filler` is the route of the instructions that stand between. */
  constructor(workshop: Workshop, core: Core, filler: Route) {
    this.#workshop = workshop;
    this.#core = core;
    this.#filler = { text: '', route: filler, reads: [], writes: [] };
  }

  /** Instructions that take one route are one class, which goes by the groups that it is made of. */
  #classes(profiles: readonly Profile[]): Class[] {
    const { groups } = this.#workshop.target.specification;
    const routeText = (profile: Profile): string => JSON.stringify([this.#core.routeOf(profile), profile.jumps]);
    return [...Map.groupBy(profiles, routeText).values()].map((members) => {
      const others = profiles.filter((profile) => !members.includes(profile)).map(({ instruction }) => instruction);
      const names = members.map(
        ({ instruction }) =>
          instruction.groups.findLast((group) => !groups.get(group)!.some((each) => others.includes(each))) ??
          instruction.name,
      );
      const distinct = [...new Set(names)];
      const name = distinct.slice(0, 3).join('/') + (distinct.length > 3 ? '/...' : '');
      return { name, route: this.#core.routeOf(members[0]), members };
    });
  }

  /** The gaps at which the timing model shows a hazard, whatever the delays turn out to be. */
  #gaps(first: Partial<Timed>, second: Partial<Timed>, kind: Hazard['kind'], unit?: string): number[] {
    const delays = kind === 'exceptions' ? (['least'] as const) : (['least', 'most'] as const);
    const shows = (gap: number): boolean => {
      const items = [
        { ...this.#filler, ...first },
        ...Array<Timed>(gap).fill(this.#filler),
        { ...this.#filler, ...second },
      ];
      const isWanted = (hazard: Hazard): boolean =>
        hazard.kind === kind && hazard.first === 0 && hazard.second === gap + 1 && (!unit || hazard.subject === unit);
      return delays.every((delay) => this.#core.time(items, delay).hazards.some(isWanted));
    };
    const reach = Math.min(
      MAX_GAP,
      first.route!.legs.reduce((sum, { least }) => sum + least, 0),
    );
    const near = Array.from({ length: Math.min(reach, NEAR + 1) }, (_, gap) => gap).filter(shows);
    for (let gap = reach; gap > NEAR; gap--) if (shows(gap)) return [...near, gap];
    return near;
  }

  #step(profile: Profile, bindings?: Map<number, Binding>): Step {
    return {
      profile,
      bindings,
      situations: profile.plain.filter((path) => this.#workshop.catalogue.flowOf(path) !== 'skip'),
    };
  }

  #data(a: Class, b: Class): BasicTemplate[] {
    const { target } = this.#workshop;
    // After a jump, only its delay slot is at a known distance.
    const firsts = a.members.filter(({ jumps, delayed }) => !jumps || (delayed && !b.members[0].jumps));
    const ways = firsts.flatMap((first) =>
      b.members.flatMap((second) =>
        dependenciesBetween(target, first, second).map((dependency) => ({ first, second, dependency })),
      ),
    );
    const tracked = ways.filter(({ dependency }) => this.#core.isTracked(dependency.from));
    const nameOf = ({ kind, from }: Dependency): string => `${kind} on ${from.storage.name}`;
    return [...Map.groupBy(tracked, ({ dependency }) => nameOf(dependency))].flatMap(([name, own]) => {
      const { kind } = own[0].dependency;
      const ends = [kind[2], kind[0]].map((letter) => (letter === 'W' ? { writes: ['r'] } : { reads: ['r'] }));
      const gaps = this.#gaps({ route: a.route, ...ends[0] }, { route: b.route, ...ends[1] }, kind);
      const draw = (random: Random, shared: string): Step[] => {
        const { first, second, dependency } = random.pick(own);
        const bindings = [new Map<number, Binding>(), new Map<number, Binding>()];
        bind(bindings, 0, 1, dependency, shared);
        return [this.#step(first, bindings[0]), this.#step(second, bindings[1])];
      };
      const kept = gaps.filter((gap) => gap === 0 || !a.members[0].jumps);
      return kept.map((gap) => ({
        situation: `${a.name}; ${b.name}`,
        dependency: `${name}, ${gapText(gap)}`,
        kind,
        gap,
        draw,
      }));
    });
  }

  #structural(a: Class, b: Class): BasicTemplate[] {
    if (a.members[0].jumps) return [];
    const shared = a.route.legs.filter(({ unit }) => b.route.legs.some((leg) => leg.unit === unit));
    const draw = (random: Random): Step[] => [a, b].map(({ members }) => this.#step(random.pick(members)));
    return [...new Set(shared.map(({ unit }) => unit))].flatMap((unit) =>
      this.#gaps({ route: a.route }, { route: b.route }, 'structural', unit).map((gap) => {
        const dependency = `structural in ${unit}, ${gapText(gap)}`;
        return { situation: `${a.name}; ${b.name}`, dependency, kind: 'structural', unit, gap, draw };
      }),
    );
  }

  #control(profile: Profile): BasicTemplate[] {
    const hasHazard = this.#core.routeOf(profile).points.BRANCH > 0;
    return profile.plain.map((path) => ({
      situation: `${profile.instruction.name} @ ${path.name}`,
      dependency: 'control',
      kind: 'control',
      gap: hasHazard ? 0 : undefined,
      draw: () => [{ profile, situations: [path] }],
    }));
  }

  /** For each exception that a unit throws to instructions of one route, the steps that raise it. */
  async #raisers(profiles: readonly Profile[]): Promise<Raiser[]> {
    const { catalogue, memory, target } = this.#workshop;
    const paths = await memory.paths.all();
    const found: { name: string; exception: string; route: Route; step: Step }[] = [];
    for (const profile of target.specification.onException ? profiles : []) {
      const route = this.#core.routeOf(profile);
      for (const exception of new Set(route.legs.flatMap(({ throws }) => throws))) {
        const name = `${exception} in ${route.legs.find(({ throws }) => throws.includes(exception))!.unit}`;
        const all = profile.labels.has(exception) ? await catalogue.ordinarySituations(profile) : [];
        const situations = all.filter((each) => each.exception !== undefined && each.labels.includes(exception));
        const own = paths.filter(
          (path) => path.exception === exception && profile.access === (path.isWrite ? 'write' : 'read'),
        );
        if (situations.length > 0) found.push({ name, exception, route, step: { profile, situations } });
        else if (own.length > 0 && catalogue.isTame(profile))
          found.push({ name, exception, route, step: { ...this.#step(profile), paths: own } });
      }
    }
    return [...Map.groupBy(found, ({ name }) => name).values()].map((own) => {
      const alike = own.filter(({ route }) => JSON.stringify(route.legs) === JSON.stringify(own[0].route.legs));
      return { ...own[0], steps: alike.map(({ step }) => step) };
    });
  }

  /** An instruction behind one that raises an exception must leave no mark, whatever kind of state it changes. */
  #flushes(raisers: readonly Raiser[], { name, route, members }: Class): BasicTemplate[] {
    const effectOf = ({ reads, writes, access }: Profile): string => {
      const own = writes.filter((place) => this.#core.isTracked(place));
      const verb = own.some((place) => reads.some((read) => samePlace(read, place))) ? 'updating' : 'writing';
      return access === 'write' ? 'writing memory' : own.length > 0 ? `${verb} ${own[0].storage.name}` : '';
    };
    const groups = [...Map.groupBy(members, effectOf)].filter(([effect, [{ jumps }]]) => effect && !jumps);
    return raisers.flatMap((raiser) => {
      const gaps = this.#gaps({ route: raiser.route, raises: [raiser.exception] }, { route }, 'flush').filter(
        (gap) => gap < SHADOW,
      );
      return groups.flatMap(([effect, own]) => {
        const draw = (random: Random): Step[] => [random.pick(raiser.steps), this.#step(random.pick(own))];
        const situation = `${raiser.name}; ${name} ${effect}`;
        return gaps.map((gap): BasicTemplate => ({
          situation,
          dependency: `flush, ${gapText(gap)}`,
          kind: 'flush',
          gap,
          draw,
        }));
      });
    });
  }

  #exceptions(raisers: readonly Raiser[]): BasicTemplate[] {
    return raisers.flatMap((a) =>
      raisers.map((b): BasicTemplate => {
        const [gap] = this.#gaps(
          { route: a.route, raises: [a.exception] },
          { route: b.route, raises: [b.exception] },
          'exceptions',
        );
        const draw = (random: Random): Step[] => [a, b].map(({ steps }) => ({ ...random.pick(steps) }));
        return {
          situation: `${a.name}; ${b.name}`,
          dependency: 'simultaneous exceptions',
          kind: 'exceptions',
          gap,
          draw,
        };
      }),
    );
  }

  async extract(): Promise<BasicTemplate[]> {
    const { catalogue } = this.#workshop;
    const all = await catalogue.all();
    const tame = all.filter((profile) => catalogue.isTame(profile));
    const classes = this.#classes(tame);
    const pairs = classes.flatMap((a) => classes.map((b) => [a, b] as const));
    const raising = all.filter((profile) => !profile.jumps && (tame.includes(profile) || catalogue.isTrap(profile)));
    const raisers = await this.#raisers(raising);
    return [
      ...pairs.flatMap(([a, b]) => this.#data(a, b)),
      ...pairs.flatMap(([a, b]) => this.#structural(a, b)),
      ...tame.filter(({ jumps }) => jumps).flatMap((profile) => this.#control(profile)),
      ...this.#exceptions(raisers),
      ...classes.flatMap((each) => this.#flushes(raisers, each)),
    ];
  }
}
