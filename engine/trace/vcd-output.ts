/** Gathers the text of a VCD file as bytes, which is several times as fast as joining strings. */
import { textToBytes } from '../core/utf8.ts';
import { BYTE_BITS } from './vcd-values.ts';

const CAPACITY = 1 << 18;
/** The `b`, 32 digits and the blank. */
const LONGEST_WORD = 34;
const LETTER_B = 0x62;
const BLANK = 0x20;
const LAST_ASCII = 0x7f;

/** The eight digits of each byte, each set read as one double so that it is copied in one move. */
const DIGITS = new Float64Array(textToBytes(BYTE_BITS.join('')).buffer);

export class VcdOutput {
  private readonly write: (bytes: Uint8Array) => void;
  private readonly bytes = new Uint8Array(CAPACITY);
  private readonly view = new DataView(this.bytes.buffer);
  private length = 0;

  constructor(write: (bytes: Uint8Array) => void) {
    this.write = write;
  }

  text(text: string): void {
    if (this.length + text.length > CAPACITY) return this.writeApart(text);
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > LAST_ASCII) return this.encode(text);
      bytes[length + index] = code;
    }
    this.length = length + text.length;
  }

  /** The low 32 bits as the value of a vector, without leading zeros. */
  word(value: number): void {
    if (this.length + LONGEST_WORD > CAPACITY) this.flush();
    const { bytes, view, length } = this;
    const zeros = Math.clz32(value | 1);
    const bits = value << zeros;
    bytes[length] = LETTER_B;
    view.setFloat64(length + 1, DIGITS[bits >>> 24], true);
    view.setFloat64(length + 9, DIGITS[(bits >>> 16) & 255], true);
    view.setFloat64(length + 17, DIGITS[(bits >>> 8) & 255], true);
    view.setFloat64(length + 25, DIGITS[bits & 255], true);
    this.length = length + LONGEST_WORD - zeros;
    bytes[this.length - 1] = BLANK;
  }

  flush(): void {
    if (this.length > 0) this.write(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  private encode(text: string): void {
    const encoded = textToBytes(text);
    if (this.length + encoded.length > CAPACITY) return this.writeApart(text);
    this.bytes.set(encoded, this.length);
    this.length += encoded.length;
  }

  private writeApart(text: string): void {
    this.flush();
    if (text.length < CAPACITY / 4) this.text(text);
    else this.write(textToBytes(text));
  }
}
