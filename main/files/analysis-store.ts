/** The analysis cache on disk. It only ever saves time, so no failure here is reported. */
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { AnalysisStore } from '../../engine/vhdl/index.ts';

/** When the folder passes either, the half of its files that were written longest ago goes. */
const MOST_FILES = 4000;
const MOST_BYTES = 256 * 2 ** 20;
const WRITES_BETWEEN_PRUNINGS = 500;

/** Undefined where the cache is switched off. */
export function cacheFolder(): string | undefined {
  const { VERSTAK_CACHE, VERSTAK_HOME, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (VERSTAK_CACHE) return VERSTAK_CACHE === 'off' ? undefined : join(VERSTAK_CACHE, 'analysis');
  if (VERSTAK_HOME) return join(VERSTAK_HOME, 'cache', 'analysis');
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'Verstak', 'cache', 'analysis');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Verstak', 'analysis');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'verstak', 'analysis');
}

function ignoringFailure<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

function prune(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .map((name) => ({ path: join(folder, name), ...fs.statSync(join(folder, name)) }));
  if (files.length <= MOST_FILES && files.reduce((sum, { size }) => sum + size, 0) <= MOST_BYTES) return;
  files.sort((a, b) => a.mtimeMs - b.mtimeMs);
  for (const { path } of files.slice(0, Math.ceil(files.length / 2))) fs.rmSync(path, { force: true });
}

/** `build` tells this build of Verstak from every other. */
export function openAnalysisStore(folder: string, build: string): AnalysisStore {
  // Loading it takes some milliseconds, which a small design does not have to spare.
  const { hash, randomUUID } = process.getBuiltinModule('node:crypto');
  const digest = (text: string): string => hash('sha256', text).slice(0, 40);
  let writes = 0;
  return {
    hash: (text) => digest(build + text),
    read(key) {
      const path = join(folder, key);
      const stored = fs.existsSync(path) ? ignoringFailure(() => fs.readFileSync(path, 'utf8')) : undefined;
      const lineEnd = stored?.indexOf('\n') ?? -1;
      const content = stored?.slice(lineEnd + 1);
      return content !== undefined && stored?.slice(0, lineEnd) === digest(content) ? content : undefined;
    },
    write(key, content) {
      const draft = join(folder, randomUUID());
      ignoringFailure(() => {
        fs.mkdirSync(folder, { recursive: true });
        fs.writeFileSync(draft, `${digest(content)}\n${content}`);
        fs.renameSync(draft, join(folder, key));
        if (writes++ % WRITES_BETWEEN_PRUNINGS === 0) prune(folder);
      });
    },
  };
}
