/** Variable-length numbers in a byte buffer. */

/** Reads or writes in order. A writer must be given a buffer that is large enough. */
export class ByteCursor {
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  writeByte(value: number): void {
    this.bytes[this.position++] = value;
  }

  readByte(): number {
    return this.bytes[this.position++];
  }

  /** Writes the low 32 bits, seven at a time. */
  writeVarying(value: number): void {
    let rest = value | 0;
    for (; rest & ~0x7f; rest >>>= 7) this.bytes[this.position++] = rest | 0x80;
    this.bytes[this.position++] = rest;
  }

  /** The 32 bits as a signed number. */
  readVarying(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.position++];
      value |= (byte & 0x7f) << shift;
      if ((byte & 0x80) === 0) return value;
    }
  }

  writeDouble(value: number): void {
    this.view.setFloat64(this.position, value, true);
    this.position += 8;
  }

  readDouble(): number {
    this.position += 8;
    return this.view.getFloat64(this.position - 8, true);
  }
}
