/** A random hierarchy of entities whose monitors log what their signals do. */
import { Seeded, times } from '../../../support/seeded.ts';
import { disconnectingProcess, drivers, guardedBlock, type DriverScope } from './drivers.ts';
import { isScalar, randomDelay } from './expressions.ts';
import * as types from './types.ts';
import { isVector, LOGIC, type Named, type Type } from './types.ts';

export interface RandomDesign {
  readonly text: string;
  readonly std: '93' | '08';
}

interface Port extends Named {
  readonly mode: 'in' | 'out' | 'inout';
  /** GHDL crashes on a port with one that is associated part by part, and loses it behind a conversion. */
  readonly hasDefault: boolean;
}

interface Entity {
  readonly name: string;
  readonly ports: readonly Port[];
}

const CONTEXT = 'library ieee;\nuse ieee.std_logic_1164.all, ieee.numeric_std.all, work.support.all;';

function declaration(random: Seeded, { text, type }: Named, initialised: boolean, mode = '', kind = ''): string {
  // GHDL does not always resolve a first value, which shows only on a '-'.
  const initial = !initialised ? '' : ` := ${types.literal(random, type).replaceAll('-', 'W')}`;
  return `${text} : ${mode}${types.subtypeText(type)}${kind}${initial}`;
}

class Architecture {
  private readonly random: Seeded;
  private readonly modern: boolean;
  private readonly declarations: string[] = [];
  /** Made once every signal is known, as a process may read those that come after its own. */
  private readonly statements: (() => string[])[] = [];
  private readonly signals: Named[];
  private names = 0;

  constructor(random: Seeded, modern: boolean, inputs: readonly Named[]) {
    this.random = random;
    this.modern = modern;
    this.signals = [...inputs];
  }

  private name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  private scope(covering = false): DriverScope {
    const { random, modern, signals } = this;
    return { random, modern, earlier: [...signals], all: signals, covering, label: () => this.name('b') };
  }

  private newSignal(type: Type, kind = '', initialised = !this.random.oneIn(8)): Named {
    const signal = { text: this.name('s'), type };
    this.declarations.push(`signal ${declaration(this.random, signal, initialised, '', kind)};`);
    return signal;
  }

  addClock(): void {
    const clock = { text: this.name('clock'), type: LOGIC, startsAsDeclared: true };
    this.declarations.push(`signal ${clock.text} : std_logic := '0';`);
    this.statements.push(() => [`${clock.text} <= not ${clock.text} after ${750 + randomDelay(this.random)} ps;`]);
    this.signals.push(clock);
  }

  drive(target: Named, isPort = false): Named {
    const scope = this.scope(isPort);
    this.statements.push(() => drivers(scope, target));
    if (!isPort) this.signals.push(target);
    return target;
  }

  addSignal(type = types.randomType(this.random)): Named {
    const signal = this.newSignal(type);
    return this.drive({ ...signal, startsAsDeclared: type.name !== 'total' });
  }

  addGuardedSignal(): void {
    const { random } = this;
    const scope = this.scope();
    const signal = this.newSignal(random.pick([LOGIC, { name: 'total' }]), random.pick([' bus', ' register']));
    if (random.oneIn(2))
      this.declarations.push(`disconnect ${signal.text} : ${signal.type.name} after ${randomDelay(random)} ps;`);
    this.statements.push(() =>
      times(random.between(1, 3), () => random.pick([guardedBlock, disconnectingProcess])(scope, signal)),
    );
    this.signals.push(signal);
  }

  /** A copy that is active only when it changes. Through a conversion, GHDL passes no other activity. */
  private eventsOf(source: Named): Named {
    const copy = this.newSignal(source.type);
    this.statements.push(() => [
      `process (${source.text}) begin if ${copy.text} /= ${source.text} then ${copy.text} <= ${source.text}; end if; end process;`,
    ]);
    return copy;
  }

  /** Each association with the signals that it needs, which `make` declares. */
  private associations(port: Port, make: (type: Type) => Named, whole = true): string[] {
    const { random } = this;
    const { text, type, mode, hasDefault } = port;
    const pieces = types.parts(random, port);
    if (whole && !hasDefault && pieces.length > 0 && random.oneIn(2)) {
      return pieces.flatMap((piece) => this.associations({ ...piece, mode, hasDefault }, make, false));
    }
    if (hasDefault && mode !== 'inout' && random.oneIn(8))
      return [`${text} => ${mode === 'in' && pieces.length === 0 ? types.literal(random, type) : 'open'}`];
    if (isVector(type) && random.oneIn(3)) {
      const wider = { ...type, width: type.width + random.below(40), ascending: random.oneIn(2) };
      return [
        `${text} => ${types.slice(make(wider).text, wider, random.below(wider.width - type.width + 1), type.width).text}`,
      ];
    }
    const converted = (other: Type, inwards: string, outwards: string) => {
      const signal = make(other);
      const copy = this.eventsOf(signal);
      if (mode !== 'in') this.signals[this.signals.indexOf(signal)] = copy;
      const actual = (mode === 'in' ? copy : signal).text;
      return [
        `${mode === 'in' ? text : `${outwards}(${text})`} => ${mode === 'out' ? actual : `${inwards}(${actual})`}`,
      ];
    };
    const convertible = whole && (mode === 'in' || !hasDefault);
    if (convertible && type.name === 'std_logic' && random.oneIn(4))
      return converted({ name: 'bit' }, 'logic_of', 'bit_of');
    if (convertible && isVector(type) && type.name.endsWith('signed') && random.oneIn(3)) {
      return converted({ ...type, name: 'std_logic_vector' }, type.name, 'std_logic_vector');
    }
    return [`${text} => ${make(type).text}`];
  }

  addInstance({ name, ports }: Entity): void {
    const { random } = this;
    const input = (type: Type) => {
      const same = this.signals.filter((signal) => types.subtypeText(signal.type) === types.subtypeText(type));
      return same.length > 0 && !random.oneIn(4) ? random.pick(same) : this.addSignal(type);
    };
    const output = (port: Port) => (type: Type) => {
      // GHDL starts every driver of a signal from the default of a port on it, so here they all start from 'U'.
      if (types.isResolved(type) && !port.hasDefault && !random.oneIn(3))
        return this.drive(this.newSignal(type, '', false));
      const signal = this.newSignal(type);
      this.signals.push(signal);
      return signal;
    };
    const map = ports.flatMap((port) => this.associations(port, port.mode === 'in' ? input : output(port)));
    this.statements.push(() => [`${this.name('u')} : entity work.${name} port map (${map.join(', ')});`]);
  }

  /** A monitor's lines are in order whatever the order of processes; one over several signals shows their deltas. */
  private monitor(watched: readonly Named[]): string {
    const { random } = this;
    const label = this.name('m');
    const list = watched.map((signal) =>
      signal.startsAsDeclared && isScalar(signal) && random.oneIn(3) ? `${signal.text}'transaction` : signal.text,
    );
    const values = watched.map((signal) => `" ${signal.text}=" & ${types.image(signal)}`);
    return `${label} : process (${list.join(', ')}) begin log(${label}'path_name, ${values.join(' & ')}); end process;`;
  }

  text(entity: string, alsoWatched: readonly Named[]): string {
    const { random } = this;
    const watched = [...this.signals, ...alsoWatched];
    const statements = [
      ...this.statements.flatMap((make) => make()),
      ...watched.filter(() => !random.oneIn(4)).map((signal) => this.monitor([signal])),
      this.monitor([...new Set(times(4, () => random.pick(watched)))]),
    ];
    return `architecture random of ${entity} is
    ${this.declarations.join('\n    ')}
begin
    ${statements.join('\n    ')}
end architecture;`;
  }
}

/** GHDL resolves all the drivers below a signal at once, which differs from level by level for a `total`. */
function portType(random: Seeded, mode: Port['mode']): Type {
  const type = types.randomType(random);
  return type.name === 'total' && mode !== 'in' ? LOGIC : type;
}

function randomPorts(random: Seeded): Port[] {
  const port = (mode: Port['mode']) => (index: number) => ({
    text: `p_${mode}${index}`,
    type: portType(random, mode),
    mode,
    hasDefault: !random.oneIn(3),
  });
  return [
    { text: 'tick', type: LOGIC, mode: 'in', hasDefault: false },
    ...times(random.below(3), port('in')),
    ...times(random.between(1, 2), port('out')),
    ...times(random.below(2), port('inout')),
  ];
}

function entityText(random: Seeded, modern: boolean, { name, ports }: Entity, available: readonly Entity[]): string {
  const architecture = new Architecture(
    random,
    modern,
    ports.filter(({ mode }) => mode === 'in'),
  );
  const top = ports.length === 0;
  times(top ? random.between(1, 2) : 1, () => architecture.addClock());
  for (let count = top ? random.between(3, 9) : random.below(4); count > 0; count--) {
    if (available.length > 0 && random.oneIn(3)) architecture.addInstance(random.pick(available));
    else if (random.oneIn(8)) architecture.addGuardedSignal();
    else architecture.addSignal();
  }
  const outputs = ports.filter(({ mode }) => mode !== 'in');
  for (const port of outputs) architecture.drive(port, true);
  const list = ports.map((port) => declaration(random, port, port.hasDefault, `${port.mode} `));
  return `${CONTEXT}
entity ${name} is ${top ? '' : `port (${list.join('; ')}); `}end entity;
${architecture.text(
  name,
  outputs.filter(({ mode }) => mode === 'inout'),
)}
`;
}

/** The top is called `bench`, and runs for ever. */
export function randomDesign(seed: number): RandomDesign {
  const random = new Seeded(seed);
  const modern = random.oneIn(2);
  const entities: Entity[] = [
    ...times(random.below(3), (index) => ({ name: `unit${index}`, ports: randomPorts(random) })),
    { name: 'bench', ports: [] },
  ];
  const units = entities.map((entity, index) => entityText(random, modern, entity, entities.slice(0, index)));
  return { text: [types.SUPPORT_PACKAGE, ...units].join('\n'), std: modern ? '08' : '93' };
}
