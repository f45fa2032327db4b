/** Starts the built workbench and drives it as a user would: in Chromium through `serve`, or in Electron. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { _electron, chromium, type Browser, type Page } from 'playwright-core';
import { electronBinary } from '../../main/electron/binary.ts';
import { installedPath } from '../../main/installation.ts';

export const IN_ELECTRON = Boolean(process.env.VERSTAK_TEST_ELECTRON);

const QUIET_CHROMIUM = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];
const PATIENCE_MILLISECONDS = 30_000;

export interface Launch {
  readonly home: string;
  readonly folder?: string;
  readonly size?: { width: number; height: number };
}

export interface Workbench {
  readonly page: Page;
  /** Console errors, uncaught exceptions and requests for anything but the page's own files. */
  readonly faults: string[];
  /** The process of `verstak serve`. */
  readonly hostId?: number;
  /** SIGKILL is a crash. */
  stop(signal?: 'SIGTERM' | 'SIGKILL'): Promise<void>;
}

export function launchChromium(executablePath: string): Promise<Browser> {
  return chromium.launch({ executablePath, args: QUIET_CHROMIUM });
}

function watch(page: Page, address: string): string[] {
  const faults: string[] = [];
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(address) && !/^(data|blob):/.test(url)) faults.push(`request for ${url}`);
  });
  return faults;
}

export async function serveWorkbench(
  browser: Browser,
  { home, folder, size }: Launch,
): Promise<Workbench & { hostId: number }> {
  const args = [installedPath('bin', 'verstak.cjs'), 'serve', '--json', ...(folder ? [folder] : [])];
  const host = spawn(process.execPath, args, {
    env: { ...process.env, VERSTAK_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  const [line] = await Promise.race([once(createInterface({ input: host.stdout }), 'line'), exited.then(() => ['{}'])]);
  const { address } = JSON.parse(line);
  if (!address) throw new Error(`verstak serve did not start: ${line}`);

  const page = await browser.newPage({ viewport: size ?? { width: 1366, height: 768 } });
  const faults = watch(page, address);
  await page.goto(address);
  return {
    page,
    faults,
    hostId: host.pid!,
    async stop(signal = 'SIGTERM') {
      if (signal === 'SIGKILL') host.kill(signal);
      await page.context().close();
      host.kill(signal);
      await exited;
    },
  };
}

export async function electronWorkbench({ home, folder }: Launch): Promise<Workbench> {
  const executablePath = electronBinary();
  if (!executablePath) throw new Error('Electron is not installed: run "npx install-electron"');
  const app = await _electron.launch({
    executablePath,
    args: [installedPath(), ...(folder ? [`--folder=${folder}`] : [])],
    env: { ...process.env, VERSTAK_HOME: home },
    chromiumSandbox: true,
  });
  const page = await app.firstWindow();
  const host = app.process();
  const exited = once(host, 'exit');
  return {
    page,
    faults: watch(page, 'verstak://workbench/'),
    async stop(signal) {
      if (signal === 'SIGKILL') host.kill(signal);
      else if (host.exitCode === null && host.signalCode === null) await app.close();
      await exited;
    },
  };
}
