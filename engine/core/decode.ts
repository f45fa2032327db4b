/** Files as people save them: bytes to text and back. */
import { guessCodePage } from './decode-guess.ts';

declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array, options?: { stream: boolean }): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'cp1251', 'koi8-r', 'cp866', 'latin-1'] as const;
export type Encoding = (typeof ENCODINGS)[number];
export type LineEnd = '\n' | '\r\n' | '\r';

/** How a file was saved, which is all that is needed to save it the same way again. */
export interface SourceFormat {
  readonly encoding: Encoding;
  /** Whether it begins with a byte-order mark. */
  readonly mark: boolean;
  /** The commonest one. */
  readonly lineEnd: LineEnd;
}

export interface DecodedSource extends SourceFormat {
  /** Without the mark, and with line ends as they were. */
  readonly text: string;
  /** The encoding is a weak guess, or some bytes are not valid in it. */
  readonly unsure: boolean;
}

/** A character that the chosen encoding lacks, and its offset in the text. */
export interface Unencodable {
  readonly unencodable: string;
  readonly offset: number;
}

/** Latin-1 is read as its Windows superset, which has the curly quotes and dashes of pasted text. */
const DECODER_LABELS: Partial<Record<Encoding, string>> = { 'latin-1': 'windows-1252' };

const MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const OTHER_NAMES = new Map<string, Encoding>([
  ['windows1251', 'cp1251'],
  ['ibm866', 'cp866'],
  ['iso88591', 'latin-1'],
  ['windows1252', 'latin-1'],
  ['cp1252', 'latin-1'],
  ['utf16', 'utf-16le'],
]);

/** Reads the name of an encoding as people spell it: `UTF8`, `Windows-1251`, `koi8r`. */
export function parseEncoding(name: string): Encoding | undefined {
  const bare = name.toLowerCase().replace(/[-_ ]/g, '');
  return ENCODINGS.find((encoding) => encoding.replace('-', '') === bare) ?? OTHER_NAMES.get(bare);
}

function decodeAs(encoding: Encoding, bytes: Uint8Array, fatal = false): string {
  return new TextDecoder(DECODER_LABELS[encoding] ?? encoding, { fatal, ignoreBOM: true }).decode(bytes);
}

function decodeIfValid(encoding: Encoding, bytes: Uint8Array): string | undefined {
  try {
    return decodeAs(encoding, bytes, true);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the high bytes: 0 for ASCII and 4 for Cyrillic. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const head = bytes.subarray(0, 1024);
  if (!head.includes(0)) return undefined;
  const small = [0, 0];
  head.forEach((byte, index) => (small[index & 1] += byte <= 4 ? 1 : 0));
  if (Math.max(...small) < head.length / 3 || Math.min(...small) > head.length / 8) return undefined;
  return small[1] > small[0] ? 'utf-16le' : 'utf-16be';
}

function countOf(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function commonestLineEnd(text: string): LineEnd {
  if (!text.includes('\r')) return '\n';
  const both = countOf(text, /\r\n/g);
  const returns = countOf(text, /\r/g) - both;
  const feeds = countOf(text, /\n/g) - both;
  if (both >= returns && both >= feeds) return '\r\n';
  return returns > feeds ? '\r' : '\n';
}

function decoded(text: string, encoding: Encoding, mark: boolean, unsure: boolean): DecodedSource {
  return { text, encoding, mark, lineEnd: commonestLineEnd(text), unsure };
}

/** Detects the encoding unless one is given. A byte-order mark overrules both. */
export function decodeSource(bytes: Uint8Array, encoding?: Encoding): DecodedSource {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const body = marked ? bytes.subarray(marked[1].length) : bytes;
  const known = marked?.[0] ?? encoding ?? unmarkedUtf16(bytes);
  const chosen = known ?? 'utf-8';
  const valid = decodeIfValid(chosen, body);
  if (valid !== undefined) return decoded(valid, chosen, marked !== undefined, false);

  const repaired = decodeAs(chosen, body);
  const mostlyValid = countOf(repaired, /[\u0080-\ufffc]/g) > 3 * countOf(repaired, /\ufffd/g);
  if (known || mostlyValid) return decoded(repaired, chosen, marked !== undefined, true);

  const readings = (['latin-1', 'cp1251', 'koi8-r', 'cp866'] as const).map((page) => ({
    page,
    text: decodeAs(page, body),
  }));
  const { best, unsure } = guessCodePage(body, readings);
  return decoded(best.text, best.page, false, unsure);
}

/** Decodes a file too large to hold, a piece at a time. The encoding is detected on its `head`; a mark is dropped. */
export function createPieceDecoder(head: Uint8Array): (piece: Uint8Array) => string {
  const { encoding } = decodeSource(head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1));
  const decoder = new TextDecoder(DECODER_LABELS[encoding] ?? encoding, { fatal: false, ignoreBOM: false });
  return (piece) => decoder.decode(piece, { stream: true });
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

/** Writes every line end as the format's. Refuses a character that the encoding lacks, so that nothing is lost. */
export function encodeSource(text: string, { encoding, mark, lineEnd }: SourceFormat): Uint8Array | Unencodable {
  const body = text.replace(/\r\n?|\n/g, lineEnd);
  if (encoding.startsWith('utf')) {
    const whole = mark ? `\ufeff${body}` : body;
    return encoding === 'utf-8' ? new TextEncoder().encode(whole) : encodeUtf16(whole, encoding === 'utf-16le');
  }
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const byteOf = new Map([...decodeAs(encoding, everyByte)].map((character, byte) => [character, byte]));
  const bytes = new Uint8Array(body.length);
  let length = 0;
  for (const character of body) {
    const byte = byteOf.get(character);
    if (byte === undefined) return { unencodable: character, offset: text.indexOf(character) };
    bytes[length++] = byte;
  }
  return bytes;
}
