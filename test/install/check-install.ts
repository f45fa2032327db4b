/**
 * Installs Verstak into empty folders, from `npm pack` and from a git URL, and uses it there as a new user would. Both
 * are made from the last commit. It needs the npm registry, so it is no part of `npm test`: `npm run test:install`.
 */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installedPath } from '../../main/installation.ts';
import { serveHost } from '../support/served.ts';

const scratch = mkdtempSync(join(tmpdir(), 'verstak-install-'));
/** As in a user's shell: the system's Node, and nothing that `npm run` adds. */
const USER_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|INIT_CWD)|^npm_config_(local_prefix|allow_scripts)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const OFFLINE = { ...USER_ENVIRONMENT, NODE_OPTIONS: `--require "${join(import.meta.dirname, 'no-network.cjs')}"` };
const QUIET = ['--no-audit', '--no-fund', '--loglevel', 'error'];

function run(cwd: string, [program, ...args]: string[], env: NodeJS.ProcessEnv = USER_ENVIRONMENT): string {
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
  });
}

function pack(): string {
  const clone = join(scratch, 'clone');
  run(scratch, ['git', 'clone', '--quiet', installedPath(), clone]);
  symlinkSync(installedPath('node_modules'), join(clone, 'node_modules'));
  run(clone, ['npm', 'pack', '--pack-destination', scratch, '--loglevel', 'error']);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
  );
}

function useCommands(folder: string, program: string): void {
  const verstak = (...args: string[]) => JSON.parse(run(folder, [program, ...args, '--json'], OFFLINE));
  const example = (name: string) => join('node_modules', 'verstak', 'examples', name);
  assert.equal(verstak('sim', example('uart'), '--wave', 'uart.fst').passed, true);
  assert.equal(verstak('test', example('counter'), '--coverage').passed, true);
  assert.match(verstak('rtl', example('hascol-gcd'), '--emit', 'verilog').text, /module gcd/);
  verstak('gen', '--strategy', 'single', '--count', '40', '--out', 'generated');
  const generated = readdirSync(join(folder, 'generated')).find((name) => name.endsWith('.s'))!;
  assert.equal(verstak('run', join('generated', generated)).passed, true);
  assert.equal(verstak('verify', example('mips-core'), '--strategy', 'mmu', '--count', '10').passed, true);
}

async function useWorkbench(folder: string, program: string): Promise<void> {
  const { address, call, stop } = await serveHost({ home: join(folder, 'home'), command: [program], env: OFFLINE });
  try {
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())!;
    assert.equal((await fetch(new URL(script, address))).status, 200);
    const { examples } = await call('app.state', {});
    assert.deepEqual(examples.map(({ id }) => id).sort(), readdirSync(join(scratch, 'clone', 'examples')).sort());
    const { id: project } = await call('project.openExample', { example: 'counter' });
    assert.equal(await call('command.run', { project, job: 'first', line: 'sim .' }), 0);
    // This asks Z3, from a worker.
    assert.ok(await call('processor.instruction', { project, overlays: [], isa: 'mips64', name: 'add' }));
  } finally {
    await stop();
  }
}

/** The example in the manual must type-check strictly against the installed declarations, and run. */
function useLibrary(folder: string): void {
  const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(installedPath('docs', 'library.md'), 'utf8'))!;
  const misuse = '// @ts-expect-error A time is given as text.\nexport const wrong = () => verstak.parseTime(5);\n';
  writeFileSync(join(folder, 'example.mts'), example + misuse);
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2024'];
  run(folder, [process.execPath, installedPath('node_modules', 'typescript', 'bin', 'tsc'), ...options, 'example.mts']);
  assert.match(run(folder, [process.execPath, 'example.mts'], OFFLINE), /^hi\ntrue\n[^]*module echo[^]*halted\n$/);
}

async function check(way: string, source: string): Promise<void> {
  const folder = join(scratch, `installed from ${way}`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, ['npm', 'install', ...QUIET, source]);
  assert.ok(!existsSync(join(folder, 'node_modules', 'verstak', 'main')), 'the sources are not installed');
  const program = join(folder, 'node_modules', '.bin', 'verstak');
  useCommands(folder, program);
  await useWorkbench(folder, program);
  useLibrary(folder);
  console.log(`Installed from ${way}: the commands, the workbench and the library work.`);
}

try {
  await check('a tarball', pack());
  await check('a git URL', `git+${pathToFileURL(installedPath())}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
