/** Colours for nML and for the MMU language. */
import { StreamLanguage, type StringStream } from '@codemirror/language';

export const words = (text: string): Set<string> => new Set(text.split(' '));
const COMMON = 'let struct var op if then elif else endif return function shared';
const BUILTINS = words(
  'format trace exception mark unpredicted undefined assert sign_extend zero_extend coerce cast int_to_float float_to_int ' +
    'float_to_float sqrt round is_nan is_signaling_nan size_of type_of is_type card int float ' +
    'NONE RANDOM FIFO LRU PLRU WN WT WTA WB NINE INCLUSIVE EXCLUSIVE',
);

interface State {
  inComment: boolean;
}

/** `attributes` are keywords only before `=`, since they are ordinary names anywhere else. */
export function wordLanguage(
  name: string,
  own: string,
  attributes: string,
  builtins: Set<string>,
): StreamLanguage<State> {
  const [keywords, beforeEquals] = [words(own), words(attributes)];

  function token(stream: StringStream, state: State): string | null {
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^"[^"]*"?/)) return 'string';
    if (stream.match(/^\d\w*/)) return 'number';
    if (stream.match(/^[#@]\w+/)) return 'keyword';
    if (!stream.match(/^\w+/)) return /[-+*/%<>=!|&^~:?@]/.test(stream.next() ?? '') ? 'operator' : null;
    const word = stream.current();
    if (keywords.has(word) || (beforeEquals.has(word) && stream.match(/^\s*=(?!=)/, false))) return 'keyword';
    return builtins.has(word) ? 'typeName' : 'variableName';
  }

  return StreamLanguage.define({
    name,
    token,
    startState: () => ({ inComment: false }),
    languageData: { commentTokens: { line: '//', block: { open: '/*', close: '*/' } } },
  });
}

const languageOf = (name: string, own: string, attributes: string): StreamLanguage<State> =>
  wordLanguage(name, `${COMMON} ${own}`, attributes, BUILTINS);

export const nmlLanguage = languageOf(
  'nml',
  'type mem reg alias mode pseudo internal label',
  'syntax image action init decode',
);
export const mmuLanguage = languageOf(
  'mmu',
  'extern address segment buffer viewof register memory mmu mask',
  'range ways associativity sets entry line index match policy next read write fetch init width',
);
