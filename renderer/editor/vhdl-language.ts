/** Colours for VHDL. CodeMirror's own mode takes the tick of an attribute for the start of a string. */
import { StreamLanguage, type StringStream } from '@codemirror/language';

export const VHDL_KEYWORDS = new Set(
  `abs access after alias all and architecture array assert attribute begin block body buffer bus case component
  configuration constant context disconnect downto else elsif end entity exit file for force function generate generic
  group guarded if impure in inertial inout is label library linkage literal loop map mod nand new next nor not null of
  on open or others out package parameter port postponed procedure process protected pure range record register reject
  release rem report return rol ror select severity shared signal sla sll sra srl subtype then to transport type
  unaffected units until use variable wait when while with xnor xor`.split(/\s+/),
);

const VHDL_TYPES = new Set(
  `bit bit_vector boolean character delay_length integer line natural positive real severity_level signed std_logic
  std_logic_vector std_ulogic std_ulogic_vector string text time unsigned`.split(/\s+/),
);

const CONSTANTS = new Set('true false note warning error failure fs ps ns us ms sec'.split(' '));

const IDENTIFIER_AHEAD = /^(\p{L}[\p{L}\d_]*|\\[^\\]*\\)/u;

interface State {
  inComment: boolean;
  /** What came just before: a tick after a name begins an attribute, and otherwise a character. */
  previous: 'name' | 'tick' | 'other';
}

function readToken(stream: StringStream, state: State): string | null {
  const { previous } = state;
  state.previous = 'other';
  if (stream.eatSpace()) return null;
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.match(/^--.*/)) return 'comment';
  if (stream.match(/^\d*[us]?[boxd]"[^"]*"?/i) || stream.match(/^\d[\d_.]*(#[\w.]*#)?(e[+-]?\d+)?/i)) return 'number';
  if (stream.match(/^"[^"]*"?/) || (previous !== 'name' && stream.match(/^'.'/))) return 'string';
  if (stream.match(IDENTIFIER_AHEAD)) {
    const word = stream.current().toLowerCase();
    if (previous !== 'tick' && VHDL_KEYWORDS.has(word)) return 'keyword';
    state.previous = 'name';
    if (previous === 'tick') return 'attributeName';
    return VHDL_TYPES.has(word) ? 'typeName' : CONSTANTS.has(word) ? 'atom' : 'variableName';
  }
  const character = stream.next();
  state.previous = character === ')' ? 'name' : character === "'" ? 'tick' : 'other';
  return null;
}

export const vhdlLanguage = StreamLanguage.define<State>({
  name: 'vhdl',
  startState: () => ({ inComment: false, previous: 'other' }),
  token: readToken,
  languageData: { commentTokens: { line: '--' } },
});
