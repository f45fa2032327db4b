/** What `rtl` prints about a design: its cost, its state machines and its timing. */
import type { DescribedMachine, GraphDescription, TimedPath, Timing } from '../../engine/rtl/index.ts';
import { counted } from './wording.ts';

const row = (title: string, text: string | number): string => `${title.padEnd(13)}${text}`;
const nanoseconds = (time: number): string => `${time.toFixed(2)} ns`;

function costLines({ statistics }: GraphDescription): string[] {
  const { registers, registerBits, latches, boxes, memories, memoryBits, operators, operatorsByKind, depth } =
    statistics;
  const kinds = Object.entries(operatorsByKind).map(([kind, count]) => `${count} ${kind}`);
  return [
    row('registers', `${registers} (${counted(registerBits, 'bit')})`),
    ...(latches > 0 ? [row('latches', latches)] : []),
    row('memories', `${memories} (${counted(memoryBits, 'bit')})`),
    row('operators', `${operators}${kinds.length > 0 ? ` (${kinds.join(', ')})` : ''}`),
    ...(boxes > 0 ? [row('boxes', boxes)] : []),
    row('logic depth', depth),
  ];
}

function machineLines({ name, states, initial, transitions }: DescribedMachine): string[] {
  const arrows = transitions.map(({ from, to }) => `${states[from].name} -> ${states[to].name}`);
  const width = Math.max(...arrows.map(({ length }) => length));
  return [
    '',
    `state machine ${name}: ${counted(states.length, 'state')}, starting in ${states[initial].name}`,
    ...transitions.map(
      ({ condition }, index) => `  ${condition ? `${arrows[index].padEnd(width)}  when ${condition}` : arrows[index]}`,
    ),
  ];
}

function pathLine({ from, to, delay, cycles }: TimedPath): string {
  return `${from} -> ${to}, ${nanoseconds(delay)}${cycles === 1 ? '' : ` in ${cycles} cycles`}`;
}

/** A run of like operators from one line, as a loop makes, is one line. */
function stepLines(nodes: GraphDescription['nodes'], { steps }: TimedPath): string[] {
  const runs: { what: string; place: string; time: number; count: number }[] = [];
  for (const { node, time } of steps) {
    const { op, width, name, kind, caption, location } = nodes[node];
    const isNamed = caption !== undefined || !['operator', 'multiplexer', 'tristate'].includes(kind);
    const what = `${op}${width > 1 ? `, ${width} bits` : ''}${isNamed ? `: ${name}` : ''}`;
    const place = location ? `${location.file}:${location.line}` : '';
    const last = runs.at(-1);
    if (!isNamed && last?.what === what && last.place === place) Object.assign(last, { time, count: last.count + 1 });
    else if (kind !== 'wiring') runs.push({ what, place, time, count: 1 });
  }
  return runs.map(({ what, place, time, count }) =>
    `    ${time.toFixed(2).padStart(6)}  ${`${count > 1 ? `${count} × ` : ''}${what}`.padEnd(40)} ${place}`.trimEnd(),
  );
}

function timingLines({ nodes }: GraphDescription, { clocks, paths }: Timing): string[] {
  const [critical] = paths;
  if (!critical) return [];
  const { clockToOutput, logic, setup, skew } = critical;
  const terms = Object.entries({ 'clock to output': clockToOutput, logic, setup, skew }).filter(
    ([, time]) => time !== 0,
  );
  const others = [...Map.groupBy(paths, ({ kind }) => kind)].filter(([kind]) => kind !== critical.kind);
  return [
    '',
    'timing (an estimate, before synthesis and routing)',
    ...clocks.map(
      ({ name, period, frequency }) =>
        `  clock ${name}: minimum period ${nanoseconds(period)}, maximum frequency ${frequency} MHz`,
    ),
    `  critical path: ${pathLine(critical)}${terms.length > 1 ? ` (${terms.map(([name, time]) => `${name} ${time.toFixed(2)}`).join(', ')})` : ''}`,
    ...stepLines(nodes, critical),
    ...others.map(([kind, [worst]]) => `  longest ${kind.replace('-', ' to ')}: ${pathLine(worst)}`),
  ];
}

export function reportLines(graph: GraphDescription, timing: Timing): string[] {
  // The instances of one entity have the same machine.
  const shapes = Map.groupBy(graph.machines, ({ states, transitions }) => JSON.stringify([states, transitions]));
  const machines = [...shapes.values()].flatMap(([first, ...others]) => [
    ...machineLines(first),
    ...(others.length > 0 ? [`  and the same in ${counted(others.length, 'other instance')}`] : []),
  ]);
  return [...costLines(graph), ...machines, ...timingLines(graph, timing)];
}
