import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createApplication } from '../application.ts';
import { isFolder } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { Refusal } from '../refusal.ts';
import { PAGE_FOLDER } from '../serve/page.ts';
import { startServer } from '../serve/server.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { SERVE_OPTIONS } from './table.ts';

/** Checks what both hosts need, and gives the folder to begin with. */
export function startFolder(operands: readonly string[], workspace: Workspace): string | undefined {
  const folder = operands.length > 0 ? workspace.resolve(operands[0]) : undefined;
  if (folder && !isFolder(folder)) throw new Refusal('not-a-folder', `${operands[0]} is not a folder`);
  if (!existsSync(PAGE_FOLDER)) throw new Refusal('not-built', 'the window is not built', 'Run "npm run build".');
  return folder;
}

function readPort(text = '0'): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Refusal('usage', `--port needs a number up to 65535, not "${text}"`);
}

export async function serve(invocation: Invocation<typeof SERVE_OPTIONS>, context: CommandContext): Promise<Outcome> {
  const { operands, options } = invocation;
  const { terminal, workspace } = context;
  const port = readPort(options.port);
  const application = createApplication({ folder: startFolder(operands, workspace) });
  try {
    const server = await startServer(application, port);
    const { address } = server;
    const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
    const greeting = `Verstak is at ${address}\nKeep the address to yourself. Press Ctrl-C to stop.`;
    terminal.out(`${options.json ? JSON.stringify({ address }) : greeting}\n`);
    terminal.flush();
    await stopped;
    await server.close();
    return { status: EXIT.success, diagnostics: [] };
  } finally {
    await application.close();
  }
}
