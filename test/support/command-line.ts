import { runCommandLine } from '../../main/commands/run.ts';
import { splitWords } from '../../main/commands/words.ts';
import { openWorkspace } from '../../main/files/workspace.ts';
import { scratchFolder } from './scratch.ts';

/** Runs a command in this process, in a new folder with these files or in a folder that exists. */
export async function verstak(line: string, files: Record<string, string | Uint8Array> | string = {}) {
  const folder = typeof files === 'string' ? files : scratchFolder(files);
  const printed = { out: '', err: '' };
  const terminal = {
    colour: false,
    out: (text: string) => (printed.out += text),
    err: (text: string) => (printed.err += text),
    flush() {},
  };
  const { status, diagnostics } = await runCommandLine(splitWords(line), {
    workspace: openWorkspace(folder),
    terminal,
  });
  return { status, ...printed, folder, codes: diagnostics.map(({ code }) => code) };
}
