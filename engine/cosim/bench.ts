/** Writes the VHDL-93 bench that joins a core to the memory and prints its trace port. */
import { EVENT_FIELDS, isStage, type Attachment, type Wire } from './channels.ts';

export const BENCH = 'verstak_bench';
export const CORE_LABEL = 'core';
export const PROGRAMS_FILE = 'verstak-programs.txt';
/** In femtoseconds, as `verstak_memory.vhd` makes it. Cycle n begins at the rising edge at n periods. */
export const CLOCK_PERIOD = 10_000_000n;
export const MEMORY_DOUBLEWORDS = 2 ** 18;
/** A core that retires nothing for so many cycles is taken to have hung. */
export const PATIENCE = 5000;

const MEMORY_INPUTS = ['fetch_address', 'request_address', 'request_data', 'request_mask'];
const MEMORY_OUTPUTS = ['start_address', 'fetched_data', 'reply_data'];

export interface BenchRequest {
  /** The core as VHDL names it: `library.entity`. */
  readonly library: string;
  readonly entity: string;
  readonly attachment: Attachment;
  readonly isBigEndian: boolean;
}

function typeOf({ port, width }: Wire): string {
  return port.logic?.vectorType ? `${port.logic.vectorType}(${width - 1} downto 0)` : 'std_logic';
}

const isVector = (wire: Wire): boolean => wire.port.logic?.vectorType !== undefined;

class BenchWriter {
  private readonly wires: Attachment['wires'];

  constructor(attachment: Attachment) {
    this.wires = attachment.wires;
  }

  /** `absent` is the value where the core has no such port. */
  bit(name: string, absent: '0' | '1'): string {
    const wire = this.wires.get(name);
    return wire ? `${name}${isVector(wire) ? '(0)' : ''}` : `'${absent}'`;
  }

  bytes(name: string): number | undefined {
    const wire = this.wires.get(name);
    return wire && wire.width / 8;
  }

  /** Joins a port to the signal of the memory that has its name and 64 bits. */
  widened(name: string): string {
    const wire = this.wires.get(name);
    if (!wire) return `memory_${name} <= (others => '${name === 'request_mask' ? 1 : 0}');`;
    const bits = isVector(wire) ? `unsigned(${name})` : `unsigned'(0 => ${name})`;
    return `memory_${name} <= std_logic_vector(resize(${bits}, 64));`;
  }

  narrowed(name: string): string[] {
    const wire = this.wires.get(name);
    if (!wire) return [];
    const { vectorType } = wire.port.logic ?? {};
    return [
      `${name} <= ${vectorType ? `${vectorType}(memory_${name}(${wire.width - 1} downto 0))` : `memory_${name}(0)`};`,
    ];
  }

  /** The clock goes through no assignment, so that the core and the monitor see one edge. */
  handshakes(): string[] {
    return [...this.wires].flatMap(([name, { port }]) => {
      if (port.mode !== 'in' || !/_(valid|ready)$/.test(name)) return [];
      const isReply = name === 'fetched_valid' || name === 'reply_valid';
      return [`${this.bit(name, '1')} <= ${isReply ? `memory_${name}` : "'1'"};`];
    });
  }

  printing(channel: string, fields: readonly string[]): string {
    const events = EVENT_FIELDS.filter((field) => fields.includes(field));
    const tests = [
      `${this.bit(`${channel}_valid`, '1')} /= std_logic'('0')`,
      ...(events.length > 0
        ? [`(${events.map((field) => `${this.bit(`${channel}_${field}`, '0')} /= '0'`).join(' or ')})`]
        : []),
      ...(isStage(channel) ? ['prints_stages'] : []),
    ];
    const values = fields.map((field) => {
      const name = `${channel}_${field}`;
      return `field(${isVector(this.wires.get(name) as Wire) ? `std_logic_vector(${name})` : name})`;
    });
    return `if ${tests.join(' and ')} then print("${channel}", cycle, ${values.join(' & ')}); end if;`;
  }
}

export function benchText({ library, entity, attachment, isBigEndian }: BenchRequest): string {
  const { wires, watched } = attachment;
  const writer = new BenchWriter(attachment);
  const dataBytes = writer.bytes('request_data') ?? writer.bytes('reply_data') ?? 8;
  // What belongs to an instruction must be printed before the instruction is.
  const channels = [...watched].sort(([a], [b]) => Number(a === 'retire') - Number(b === 'retire'));
  const lines = (indent: number, items: readonly string[]): string => items.join(`\n${' '.repeat(indent)}`);
  return `library ieee${library === 'work' ? '' : `, ${library}`};
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.verstak_transcript.all;

entity ${BENCH} is
  generic (programs : string := "${PROGRAMS_FILE}"; prints_stages : boolean := false);
end entity;

architecture generated of ${BENCH} is
  signal cycle : natural;
  ${lines(
    2,
    [...wires].map(([name, wire]) => `signal ${name} : ${typeOf(wire)};`),
  )}
  signal ${[...MEMORY_INPUTS, ...MEMORY_OUTPUTS].map((name) => `memory_${name}`).join(', ')} : std_logic_vector(63 downto 0);
  signal memory_fetched_valid, memory_reply_valid : std_logic;
begin
  ${CORE_LABEL} : entity ${library}.${entity} port map (
    ${lines(
      4,
      [...wires].map(([name, { port }], i) => `${port.name} => ${name}${i + 1 < wires.size ? ',' : ');'}`),
    )}

  memory : entity work.verstak_memory
    generic map (programs, ${isBigEndian}, ${writer.bytes('fetched_data') ?? 8}, ${dataBytes}, ${MEMORY_DOUBLEWORDS}, ${PATIENCE})
    port map (
      clk => ${writer.bit('clk', '0')}, rst => ${writer.bit('rst', '0')}, cycle => cycle,
      ${lines(
        6,
        [...MEMORY_INPUTS, ...MEMORY_OUTPUTS, 'fetched_valid', 'reply_valid'].map(
          (name) => `${name} => memory_${name},`,
        ),
      )}
      fetch_valid => ${writer.bit('fetch_valid', '1')}, request_valid => ${writer.bit('request_valid', '0')},
      request_write => ${writer.bit('request_write', '0')}, retire_valid => ${writer.bit('retire_valid', '0')});

  ${lines(
    2,
    MEMORY_INPUTS.map((name) => writer.widened(name)),
  )}
  ${lines(2, [...MEMORY_OUTPUTS.flatMap((name) => writer.narrowed(name)), ...writer.handshakes()])}

  monitor : process (clk)
  begin
    if rising_edge(${writer.bit('clk', '0')}) and ${writer.bit('rst', '0')} = '0' then
      ${lines(
        6,
        channels.map(([channel, fields]) => writer.printing(channel, fields)),
      )}
    end if;
  end process;
end architecture;
`;
}
