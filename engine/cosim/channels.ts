/** The ports by which a core is attached, found by their names. */
import { diagnose, type Diagnostic } from '../core/diagnostic.ts';
import type { Span } from '../core/source.ts';
import type { TopPort } from '../vhdl/index.ts';

/** In the order in which they happen to one buffer within a cycle. */
export const EVENT_FIELDS = ['hit', 'miss', 'evict', 'write_back', 'fill', 'write'] as const;

interface ChannelKind {
  readonly fields: readonly string[];
  readonly isInput?: boolean;
}

const FIXED_CHANNELS: Readonly<Record<string, ChannelKind>> = {
  start: { fields: ['address'], isInput: true },
  fetch: { fields: ['address'] },
  fetched: { fields: ['data'], isInput: true },
  request: { fields: ['write', 'address', 'data', 'mask'] },
  reply: { fields: ['data'], isInput: true },
  retire: { fields: ['pc', 'instruction', 'trapped', 'writes', 'register', 'value'] },
  store: { fields: ['address', 'data', 'mask'] },
};
const BUFFER_CHANNEL: ChannelKind = { fields: [...EVENT_FIELDS, 'set', 'way'] };
const STAGE_CHANNEL: ChannelKind = { fields: ['pc', 'stalled'] };
export const STAGE_PREFIX = 'stage_';
const STAGE_PORT = /^(stage_\w+?)_(valid|ready|pc|stalled|data\d?)$/;

/** A port that needs others to mean anything. */
const COMPANIONS: readonly (readonly string[])[] = [
  ['fetch_address', 'fetched_data'],
  ['request_valid', 'request_address'],
  ['request_write', 'request_data'],
  ['retire_register', 'retire_value'],
  ['store_valid', 'store_address', 'store_data'],
];
const REQUIRED = ['clk', 'rst', 'retire_valid', 'retire_pc'];
const IS_ONE_BIT = new RegExp(`^(clk|rst)$|_(valid|ready|writes|trapped|stalled|${EVENT_FIELDS.join('|')})$`);
const MOST_BITS = 64;

export interface Wire {
  readonly port: TopPort;
  readonly width: number;
}

export interface Attachment {
  /** By the name `channel_field`, whatever the port is called. */
  readonly wires: ReadonlyMap<string, Wire>;
  /** The channels that are written to the transcript, each with the fields that the core has. */
  readonly watched: ReadonlyMap<string, readonly string[]>;
}

export const isStage = (channel: string): boolean => channel.startsWith(STAGE_PREFIX);

/** The name of a port in the form `channel_field`. HaSCoL numbers the fields of a channel instead. */
function wireName(port: string, channels: ReadonlyMap<string, ChannelKind>): string | undefined {
  if (port === 'clk' || port === 'rst') return port;
  for (const [channel, { fields }] of channels) {
    const field = port.startsWith(`${channel}_`) ? port.slice(channel.length + 1) : '';
    if (['valid', 'ready', ...fields].includes(field)) return port;
    const position = /^data(\d?)$/.exec(field)?.[1];
    if (position !== undefined && fields[Number(position)]) return `${channel}_${fields[Number(position)]}`;
  }
  return undefined;
}

function isDrivenByBench(name: string, channels: ReadonlyMap<string, ChannelKind>): boolean {
  const isInput = [...channels].some(([channel, kind]) => kind.isInput && name.startsWith(`${channel}_`));
  return name === 'clk' || name === 'rst' || isInput !== name.endsWith('_ready');
}

function objection(name: string, { mode, logic }: TopPort, isInput: boolean): string | undefined {
  if (!logic) return 'must be a std_logic, a std_logic_vector or an unsigned';
  if (isInput !== (mode === 'in')) return `must be an ${isInput ? 'input' : 'output'}`;
  if (logic.width < 1 || logic.width > MOST_BITS) return `must have 1 to ${MOST_BITS} bits`;
  if (IS_ONE_BIT.test(name) && logic.width !== 1) return 'must have one bit';
  if (name.endsWith('_data') && ![8, 16, 32, 64].includes(logic.width)) return 'must have 8, 16, 32 or 64 bits';
  return undefined;
}

/** `buffers` are the names of the model's caches and TLBs; `core` is where the entity is declared. */
export function attach(
  ports: readonly TopPort[],
  buffers: readonly string[],
  core: Span,
): { attachment: Attachment; diagnostics: Diagnostic[] } {
  const stages = ports.flatMap(({ name }) => STAGE_PORT.exec(name)?.[1] ?? []);
  const channels = new Map<string, ChannelKind>([
    ...buffers.map((name) => [name.toLowerCase(), BUFFER_CHANNEL] as const),
    ...Object.entries(FIXED_CHANNELS),
    ...stages.map((name) => [name, STAGE_CHANNEL] as const),
  ]);
  const wires = new Map<string, Wire>();
  const diagnostics: Diagnostic[] = [];
  const refuse = (text: string, span: Span): void => {
    const hint = 'The ports that a core may have are listed under "Attaching a core" in the manual.';
    diagnostics.push(diagnose('error', { code: 'trace-port', text, hint }, span));
  };

  for (const port of ports) {
    const name = wireName(port.name, channels);
    if (name === undefined) {
      const isUndriven = port.mode === 'in' && !port.hasDefault;
      if (isUndriven) refuse(`nothing drives the input ${port.name}: give it a default value`, port.span);
      continue;
    }
    const problem = objection(name, port, isDrivenByBench(name, channels));
    if (problem) refuse(`the port ${port.name} ${problem}`, port.span);
    wires.set(name, { port, width: port.logic?.width ?? 1 });
  }
  const begun = COMPANIONS.filter((names) => names.some((name) => wires.has(name)));
  for (const name of new Set([...REQUIRED, ...begun.flat()])) {
    if (!wires.has(name)) refuse(`the core needs a port named ${name}`, core);
  }

  const watched = [...channels]
    .filter(([name, kind]) => name === 'retire' || name === 'store' || kind !== FIXED_CHANNELS[name])
    .map(([name, { fields }]) => [name, fields.filter((field) => wires.has(`${name}_${field}`))] as const)
    .filter(([, fields]) => fields.length > 0);
  return { attachment: { wires, watched: new Map(watched) }, diagnostics };
}
