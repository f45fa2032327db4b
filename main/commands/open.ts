import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { electronBinary, electronPackage, hasDisplay } from '../electron/binary.ts';
import { installedPath } from '../installation.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome, type Terminal } from './command.ts';
import { serve, startFolder } from './serve.ts';
import type { SERVE_OPTIONS } from './table.ts';

const DOWNLOAD_MILLISECONDS = 10 * 60_000;
/** Electron that fails sooner than this never showed a window, as happens where its sandbox is not allowed. */
const START_MILLISECONDS = 10_000;

function obtainElectron(terminal: Terminal): string | undefined {
  const folder = electronPackage();
  if (folder && !electronBinary(folder)) {
    terminal.err('Fetching Electron, which happens once. To do without it, use "verstak serve".\n');
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MILLISECONDS });
  }
  return electronBinary(folder);
}

export async function open(invocation: Invocation<typeof SERVE_OPTIONS>, context: CommandContext): Promise<Outcome> {
  const folder = startFolder(invocation.operands, context.workspace);

  function serveInstead(reason: string): Promise<Outcome> {
    context.terminal.err(`${reason}, so the workbench is served to a browser instead.\n`);
    return serve(invocation, context);
  }

  if (!hasDisplay()) return serveInstead('There is no display');
  const binary = obtainElectron(context.terminal);
  if (!binary) return serveInstead('Electron is not to be had');

  const startedAt = Date.now();
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env;
  const args = [installedPath(), ...(folder ? [`--folder=${folder}`] : [])];
  const { status, signal } = spawnSync(binary, args, { stdio: 'inherit', env });
  if (status === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return { status: EXIT.success, diagnostics: [] };
  if (Date.now() - startedAt < START_MILLISECONDS) return serveInstead('Electron did not start');
  throw new Error(`Electron ended with ${signal ?? `status ${status}`}`);
}
