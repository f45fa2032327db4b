import { existsSync, globSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, extname, join, relative } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { installedPath } from '../main/installation.ts';

const ROOT = installedPath();
const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const filesLike = (pattern: string) => globSync(pattern, { cwd: ROOT }).filter((file) => !file.endsWith('.d.ts'));
const SOURCES = filesLike('{engine,main,preload,renderer}/**/*.{ts,svelte}');

/** `loads` is true where the import takes effect as its file is loaded: it is neither of types alone nor put off. */
function importsOf(file: string) {
  const pattern =
    /^\s*(?:(?:import|export)( type)?\s[^;'"`=]*?from|import) '([^']+)'|\bimport\('([^']+)'\)|new URL\('(\.[^']+)'/gm;
  return [...read(file).matchAll(pattern)].map(([, typesOnly, atOnce, later, address]) => {
    const name = (atOnce ?? later ?? address).replace(/\?.*/, '');
    return {
      name,
      file: name.startsWith('.') ? join(dirname(file), name) : undefined,
      loads: Boolean(atOnce && !typesOnly),
    };
  });
}

function cyclesIn(next: (file: string) => string[], files: string[]): string[] {
  const cycles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, way: string[]) {
    if (way.includes(file)) return void cycles.push([...way.slice(way.indexOf(file)), file].join(' -> '));
    if (done.has(file)) return;
    for (const imported of next(file)) visit(imported, [...way, file]);
    done.add(file);
  }
  for (const file of files) visit(file, []);
  return cycles;
}

describe('the source tree', () => {
  it('has no import cycle', () => {
    expect(cyclesIn((file) => [file === 'a' ? 'b' : 'a'], ['a'])).toEqual(['a -> b -> a']);
    const loadedBy = (file: string) =>
      importsOf(file).flatMap(({ file, loads }) => (file && loads && SOURCES.includes(file) ? file : []));
    expect(cyclesIn(loadedBy, SOURCES)).toEqual([]);
  });

  it('writes each import so that the search for cycles can follow it', () => {
    const missed = SOURCES.flatMap((source) => {
      const text = read(source);
      const code = source.endsWith('.svelte') ? (text.match(/<script[^]*?<\/script>/g) ?? []).join('\n') : text;
      const followed = importsOf(source).filter(({ file }) => !file || (extname(file) && existsSync(join(ROOT, file))));
      return ts
        .preProcessFile(code)
        .importedFiles.filter(({ fileName }) => !followed.some(({ name }) => name === fileName.split('?')[0]))
        .map(({ fileName }) => `${source}: ${fileName}`);
    });
    expect(missed).toEqual([]);
  });

  it('has no file that no entry reaches', () => {
    const entries = [
      'build-host.ts',
      'main/cli.ts',
      'main/library.ts',
      'main/workers/worker.ts',
      'main/electron/main.ts',
      'preload/preload.ts',
      'renderer/main.ts',
    ];
    const reached = new Set(entries);
    for (const file of reached)
      for (const each of importsOf(file)) if (each.file && SOURCES.includes(each.file)) reached.add(each.file);
    expect(SOURCES.filter((file) => !reached.has(file))).toEqual([]);
  });

  it('uses each package that it installs for its users, and has declared each that it imports', () => {
    const { dependencies, devDependencies } = JSON.parse(read('package.json'));
    const names = SOURCES.flatMap(importsOf).flatMap(({ name, file }) =>
      file || isBuiltin(name) ? [] : /^(@[^/]+\/)?[^/]+/.exec(name)![0],
    );
    expect(Object.keys(dependencies).filter((name) => !names.includes(name))).toEqual([]);
    expect(names.filter((name) => !(name in dependencies || name in devDependencies))).toEqual([]);
  });
});

describe('the manual', () => {
  const pages = ['README.md', ...filesLike('{docs,examples/*}/*.md')];
  const linksOf = (page: string) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, 'code')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ].map(([, target, anchor]) => ({
      target: target ? relative(ROOT, join(ROOT, dirname(page), target)) : page,
      anchor,
    }));
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );

  it('has no broken link', () => {
    const isWhole = ({ target, anchor }: { target: string; anchor?: string }) =>
      existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
    expect(pages.flatMap((page) => linksOf(page).flatMap((link) => (isWhole(link) ? [] : { page, ...link })))).toEqual(
      [],
    );
  });

  it('lists every page in the README, and shows every picture', () => {
    const listed = linksOf('README.md').map(({ target }) => target);
    const shown = pages.flatMap(linksOf).map(({ target }) => target);
    expect(filesLike('docs/*.md').filter((page) => !listed.includes(page))).toEqual([]);
    expect(filesLike('docs/images/*').filter((picture) => !shown.includes(picture))).toEqual([]);
  });
});
