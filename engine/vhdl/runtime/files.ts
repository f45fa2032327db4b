/** VHDL file objects. A file holds bytes: one per character or small enumeration, else little-endian words. */
import type { FileHost, HostFile, OpenMode } from '../../core/host.ts';
import { highWord, joinLong, lowWord, type Long } from './arithmetic.ts';
import type { Raise } from './fault.ts';
import { CELL, type Memory } from './memory.ts';
import { runMessages } from './messages.ts';
import type { Text } from './text.ts';

/** In the order of `file_open_kind`. */
const OPEN_MODES: readonly OpenMode[] = ['read', 'write', 'append'];
const OPEN_OK = 0;
const STATUS_ERROR = 1;
const NAME_ERROR = 2;
const MODE_ERROR = 3;
const BUFFER_BYTES = 1 << 16;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
/** A `line` designates the four words of its bounds, then its characters. */
const LINE_HEADER = 4;

interface OpenFile {
  readonly path: string;
  readonly writes: boolean;
  readonly isConsole: boolean;
  readonly stream: HostFile;
  readonly buffer: Uint8Array;
  position: number;
  filled: number;
}

export interface FileOperations {
  declareFile(): number;
  /** Returns a `file_open_status`; with `mustOpen`, a failure is a fault instead. */
  openFile(file: number, name: number, nameLength: number, kind: number, mustOpen: number, site: number): number;
  closeFile(file: number): void;
  /** Closes the file of a subprogram that is returning. */
  retireFile(file: number): void;
  flushFile(file: number, site: number): void;
  endOfFile(file: number, site: number): number;
  readInteger(file: number, bytes: number, site: number): Long;
  writeInteger(file: number, bytes: number, value: Long, site: number): void;
  readReal(file: number, site: number): number;
  writeReal(file: number, value: number, site: number): void;
  /** Both take the old value of the line, release it and return the new one. */
  readLine(file: number, line: number, site: number): number;
  writeLine(file: number, line: number, site: number): number;
}

export interface Files {
  readonly operations: FileOperations;
  closeAll(): void;
}

export interface FileEnvironment {
  readonly memory: Memory;
  readonly text: Text;
  readonly characters: readonly string[];
  readonly host: FileHost;
  readonly raise: Raise;
  output(text: string): void;
}

export function createFiles({ memory, text, characters, host, raise, output }: FileEnvironment): Files {
  const M = memory.words;
  const files: (OpenFile | undefined)[] = [undefined];
  const retired: number[] = [];
  const realBytes = new DataView(new ArrayBuffer(8));
  const consoleStream: HostFile = {
    read: () => 0,
    write: (bytes) => output(Array.from(bytes, (byte) => characters[byte]).join('')),
    close: () => undefined,
  };

  function openFile(file: number, name: number, length: number, kind: number, mustOpen: number, site: number): number {
    if (files[file]) return mustOpen ? raise(site, runMessages.alreadyOpen()) : STATUS_ERROR;
    const path = text.read(name, length);
    const writes = OPEN_MODES[kind] !== 'read';
    const isConsole = path === 'STD_OUTPUT';
    if (path === (writes ? 'STD_INPUT' : 'STD_OUTPUT')) {
      return mustOpen ? raise(site, runMessages.cannotOpen(path, 'it goes the other way')) : MODE_ERROR;
    }
    const stream = isConsole ? consoleStream : host.open(path, OPEN_MODES[kind]);
    if ('refused' in stream) return mustOpen ? raise(site, runMessages.cannotOpen(path, stream.refused)) : NAME_ERROR;
    files[file] = { path, writes, isConsole, stream, buffer: new Uint8Array(BUFFER_BYTES), position: 0, filled: 0 };
    return OPEN_OK;
  }

  function opened(file: number, writes: boolean, site: number): OpenFile {
    const open = files[file];
    return open?.writes === writes ? open : raise(site, runMessages.notOpenFor(writes ? 'writing' : 'reading'));
  }

  function flush(open: OpenFile): void {
    if (open.filled > 0) open.stream.write(open.buffer.slice(0, open.filled));
    open.filled = 0;
  }

  function closeFile(file: number): void {
    const open = files[file];
    files[file] = undefined;
    if (open?.writes) flush(open);
    open?.stream.close();
  }

  function isExhausted(open: OpenFile): boolean {
    if (open.position < open.filled) return false;
    open.position = 0;
    open.filled = open.stream.read(open.buffer);
    return open.filled === 0;
  }

  function readByte(open: OpenFile, site: number): number {
    return isExhausted(open) ? raise(site, runMessages.endOfFile(open.path)) : open.buffer[open.position++];
  }

  function writeByte(open: OpenFile, byte: number): void {
    open.buffer[open.filled++] = byte;
    // Lines go out at once, to keep their order among the reports.
    if (open.filled === BUFFER_BYTES || (open.isConsole && byte === LINE_FEED)) flush(open);
  }

  function readInteger(file: number, bytes: number, site: number): Long {
    if (bytes === 8) return joinLong(Number(readInteger(file, 4, site)), Number(readInteger(file, 4, site)));
    const open = opened(file, false, site);
    let value = 0;
    for (let i = 0; i < bytes; i++) value |= readByte(open, site) << (8 * i);
    return value;
  }

  function writeInteger(file: number, bytes: number, value: Long, site: number): void {
    const open = opened(file, true, site);
    for (let i = 0; i < bytes; i++)
      writeByte(open, ((i < 4 ? lowWord(value) : highWord(value)) >> (8 * (i & 3))) & 255);
  }

  function readReal(file: number, site: number): number {
    for (let i = 0; i < 8; i++) realBytes.setUint8(i, Number(readInteger(file, 1, site)));
    return realBytes.getFloat64(0, true);
  }

  function writeReal(file: number, value: number, site: number): void {
    realBytes.setFloat64(0, value, true);
    for (let i = 0; i < 8; i++) writeInteger(file, 1, realBytes.getUint8(i), site);
  }

  function replaceLine(old: number, bytes: readonly number[]): number {
    memory.operations.release(old);
    const line = memory.operations.allocate(LINE_HEADER + bytes.length * CELL);
    M[line] = 1;
    M[line + 1] = bytes.length;
    M[line + 2] = 1;
    M[line + 3] = bytes.length;
    bytes.forEach((byte, i) => {
      M[line + LINE_HEADER + i * CELL] = byte;
      M[line + LINE_HEADER + i * CELL + 1] = 0;
    });
    return line;
  }

  function readLine(file: number, line: number, site: number): number {
    const open = opened(file, false, site);
    const bytes: number[] = [];
    let byte = readByte(open, site);
    while (byte !== LINE_FEED && byte !== CARRIAGE_RETURN) {
      bytes.push(byte);
      byte = isExhausted(open) ? LINE_FEED : readByte(open, site);
    }
    if (byte === CARRIAGE_RETURN && !isExhausted(open) && open.buffer[open.position] === LINE_FEED) open.position++;
    return replaceLine(line, bytes);
  }

  function writeLine(file: number, line: number, site: number): number {
    const open = opened(file, true, site);
    const length = line === 0 ? 0 : M[line + 3];
    for (let i = 0; i < length; i++) writeByte(open, M[line + LINE_HEADER + i * CELL]);
    writeByte(open, LINE_FEED);
    return replaceLine(line, []);
  }

  function retireFile(file: number): void {
    closeFile(file);
    retired.push(file);
  }

  function endOfFile(file: number, site: number): number {
    return files[file]?.writes || isExhausted(opened(file, false, site)) ? 1 : 0;
  }

  return {
    closeAll: () => files.forEach((_, file) => closeFile(file)),
    operations: {
      declareFile: () => retired.pop() ?? files.push(undefined) - 1,
      openFile,
      closeFile,
      retireFile,
      flushFile: (file, site) => flush(opened(file, true, site)),
      endOfFile,
      readInteger,
      writeInteger,
      readReal,
      writeReal,
      readLine,
      writeLine,
    },
  };
}
