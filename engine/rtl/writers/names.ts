/** Identifiers that are legal and distinct in both VHDL and Verilog, and as near to the source's as that allows. */
import type { Graph, Memory, Node, Output } from '../graph.ts';

const VHDL_WORDS = `abs access after alias all and architecture array assert assume assume_guarantee attribute begin block
  body buffer bus case component configuration constant context cover default disconnect downto else elsif end entity
  exit fairness file for force function generate generic group guarded if impure in inertial inherit inout is label
  library linkage literal loop map mod nand new next nor not null of on open or others out package parameter port
  postponed procedure process property protected pure range record register reject release rem report restrict
  restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong subtype then to
  transport type unaffected units until use variable vmode vprop vunit wait when while with xnor xor`;
const VERILOG_WORDS = `always assign automatic bit bool buf bufif0 bufif1 byte casex casez cell cmos config deassign defparam
  design disable edge endcase endconfig endfunction endgenerate endmodule endprimitive endspecify endtable endtask event
  forever fork genvar highz0 highz1 ifnone incdir include initial input instance int integer join large liblist
  localparam logic macromodule medium module negedge nmos noshowcancelled notif0 notif1 output pmos posedge primitive
  pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg repeat rnmos rpmos rtran
  rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task time
  tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned uwire vectored wand weak0 weak1 wire wone wor wreal`;
/** What the written text itself refers to. */
const OWN_WORDS = `rtl ieee std work std_logic std_logic_vector boolean natural resize shift_left shift_right
  to_integer to_unsigned rising_edge to_logic to_word pick quotient remainder word_index true false`;
const RESERVED = `${VHDL_WORDS} ${VERILOG_WORDS} ${OWN_WORDS}`.split(/\s+/);

export class Identifiers {
  /** For each name in use, in lower case, the last number that was appended to it. */
  private readonly taken = new Map(RESERVED.map((word) => [word, 0]));

  claim(wanted: string): string {
    const plain = wanted.replace(/[^a-z\d]+/gi, '_').replace(/^_|_$/g, '');
    const base = /^[a-z]/i.test(plain) ? plain : `n${plain}`;
    let name = base;
    while (this.taken.has(name.toLowerCase())) {
      const count = this.taken.get(base.toLowerCase())! + 1;
      this.taken.set(base.toLowerCase(), count);
      name = `${base}_${count}`;
    }
    this.taken.set(name.toLowerCase(), 0);
    return name;
  }
}

export interface Naming {
  readonly design: string;
  readonly identifiers: Identifiers;
  of(item: Node | Output | Memory): string;
}

export function nameGraph(graph: Graph): Naming {
  const identifiers = new Identifiers();
  const names = new Map<Node | Output | Memory, string>();
  if (!graph.extracted) for (const implied of ['clk', 'rst']) identifiers.claim(implied);
  for (const { callee } of graph.nodes) if (callee) identifiers.claim(callee.path.split('.')[0]);
  // Ports and state choose first, so that logic never takes a name from them.
  const registers = graph.updates.map(({ register }) => register);
  const logic = graph.nodes.filter(({ op }) => op !== 'const');
  for (const item of [...graph.inputs, ...graph.outputs, ...graph.memories, ...registers, ...logic]) {
    const twin =
      'isBidirectional' in item && item.isBidirectional && graph.inputs.find(({ name }) => name === item.name);
    if (twin) names.set(item, names.get(twin)!);
    if (!names.has(item)) names.set(item, identifiers.claim(item.name ?? `${(item as Node).op}_${names.size}`));
  }
  return { design: new Identifiers().claim(graph.name), identifiers, of: (item) => names.get(item)! };
}
