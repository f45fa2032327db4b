/** Expressions in assembly text, with the operators and precedence of GNU as, in 64 bits. */

export interface Evaluated {
  readonly value: bigint;
  /** How many addresses are added in it: 1 for `label + 4`, 0 for a number or a distance. */
  readonly addresses: number;
}

export interface Parsed extends Evaluated {
  readonly end: number;
}

export type SymbolReader = (name: string) => Evaluated | undefined;

const ATOM = /\s*(?:(\d+[bf]|[a-z_.][\w.$]*)(?![\w.$])|(0x[\da-f]+|0b[01]+|\d+)|'(\\.|[^\\])'?|([-+~!(]))/iy;
const OPERATOR = /\s*(<<|>>|[=!<>]=|&&|\|\||[-+*/%&|^<>])/y;
const CLOSE = /\s*\)/y;
const LEVELS = ['||', '&&', '== != < <= > >=', '+ -', '| & ^', '* / % << >>'].map((row) => row.split(' '));
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };
const MAX_DEPTH = 200;

export function unescape(text: string): string {
  return text.replace(/\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gi, (_, octal?: string, hex?: string, other = '') =>
    octal || hex ? String.fromCharCode(parseInt(octal ?? hex!, octal ? 8 : 16)) : (ESCAPES[other] ?? other),
  );
}

function operate(operator: string, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return b ? a / b : undefined;
    case '%':
      return b ? a % b : undefined;
    case '<<':
      return b >= 0n && b < 64n ? a << b : 0n;
    case '>>':
      return b >= 0n && b < 64n ? BigInt.asUintN(64, a) >> b : 0n;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '&&':
      return a && b ? 1n : 0n;
    case '||':
      return a || b ? 1n : 0n;
    default: {
      const holds =
        a === b
          ? operator.endsWith('=') && operator !== '!='
          : operator === '!=' || operator[0] === (a < b ? '<' : '>');
      return holds ? -1n : 0n;
    }
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function atom(text: string, start: number, symbol: SymbolReader, depth: number): Parsed | undefined {
  const match = depth < MAX_DEPTH && matchAt(ATOM, text, start);
  if (!match) return undefined;
  const [whole, name, digits, character, prefix] = match;
  const end = start + whole.length;
  if (name) {
    const found = symbol(name);
    return found && { ...found, end };
  }
  if (digits) return { value: BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits), addresses: 0, end };
  if (character) return { value: BigInt(unescape(character).charCodeAt(0)), addresses: 0, end };
  const inner = prefix === '(' ? parseExpression(text, end, symbol, 0, depth + 1) : atom(text, end, symbol, depth + 1);
  if (!inner || prefix === '+') return inner;
  if (prefix === '(') {
    const close = matchAt(CLOSE, text, inner.end);
    return close ? { ...inner, end: inner.end + close[0].length } : undefined;
  }
  return {
    value: prefix === '-' ? -inner.value : prefix === '~' ? ~inner.value : inner.value ? 0n : 1n,
    addresses: 0,
    end: inner.end,
  };
}

/** Reads the longest expression that begins at `start`. The value is signed. */
export function parseExpression(
  text: string,
  start: number,
  symbol: SymbolReader,
  least = 0,
  depth = 0,
): Parsed | undefined {
  let left = atom(text, start, symbol, depth);
  while (left) {
    const short = left.value < 2n ** 64n ? BigInt.asIntN(64, left.value) : left.value;
    const match = matchAt(OPERATOR, text, left.end);
    const level = match ? LEVELS.findIndex((row) => row.includes(match[1])) : -1;
    const right =
      match && level >= least && parseExpression(text, left.end + match[0].length, symbol, level + 1, depth + 1);
    const value = right ? operate(match[1], short, right.value) : undefined;
    if (!right || value === undefined) return { ...left, value: short };
    const addresses =
      match[1] === '+' ? left.addresses + right.addresses : match[1] === '-' ? left.addresses - right.addresses : 0;
    left = { value: BigInt.asIntN(64, value), addresses, end: right.end };
  }
  return undefined;
}
