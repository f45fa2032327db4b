/** What an engine may ask of the machine it runs on. */

export type OpenMode = 'read' | 'write' | 'append';

export interface HostFile {
  /** Fills as much of `into` as it can and returns the count; 0 means the end of the file. */
  read(into: Uint8Array): number;
  write(bytes: Uint8Array): void;
  close(): void;
}

export interface FileHost {
  /** Returns the reason, in words for the user, when the file cannot be opened. */
  open(path: string, mode: OpenMode): HostFile | { readonly refused: string };
}
