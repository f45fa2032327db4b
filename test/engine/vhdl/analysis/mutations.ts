/**
 * Mutation fuzzing of the VHDL front end with the project's own sources.
 * For a long round: node test/engine/vhdl/analysis/mutations.ts FIRST_SEED COUNT
 */
import { globSync, readFileSync } from 'node:fs';
import { analyseDesign } from '../../../../engine/vhdl/analysis/index.ts';
import { tokenise } from '../../../../engine/vhdl/syntax/lexer.ts';
import { installedPath } from '../../../../main/installation.ts';
import { loadStandardLibraries } from '../../../../main/standard-libraries.ts';
import { Seeded } from '../../../support/seeded.ts';

const PATTERNS = ['examples/**/*.vhd', 'test/engine/vhdl/analysis/*.vhd', 'test/benchmarks/designs/*.vhd'];
const STANDARDS = [undefined, undefined, undefined, '08', '08', '02', '93', '87'] as const;
const STRAYS = [
  '(',
  ')',
  ';',
  "'",
  '"',
  '.all',
  "'range",
  "'subtype",
  "'base",
  '(open)',
  '(others => 0)',
  'null',
  '0',
  '-1',
  '1.5',
  '\\',
  '“',
  'Ж',
  '\0',
  '--',
  '/*',
];

export const samples = PATTERNS.flatMap((pattern) => globSync(pattern, { cwd: installedPath() }).sort()).map(
  (path) => ({
    path,
    text: readFileSync(installedPath(path), 'utf8'),
  }),
);

function mutate(text: string, random: Seeded): string {
  const { tokens } = tokenise(text, undefined);
  const { start, end, kind } = random.pick(tokens);
  const lineAround = (offset: number) => [
    text.lastIndexOf('\n', offset) + 1,
    text.indexOf('\n', offset) + 1 || text.length,
  ];
  const replace = (from: number, to: number, by: string) => text.slice(0, from) + by + text.slice(to);
  const [lineStart, lineEnd] = lineAround(start);
  // Most changes keep the syntax whole, so that they reach the analyser.
  const other = random.pick(random.oneIn(8) ? tokens : tokens.filter((token) => token.kind === kind));
  const names = tokens.filter((token) => token.kind === 'identifier');
  switch (random.below(10)) {
    case 0:
      return replace(lineStart, lineEnd, '');
    case 1:
      return replace(lineStart, lineStart, text.slice(...lineAround(random.pick(tokens).start)));
    case 2:
      return replace(random.oneIn(2) ? start : end, end, random.pick(STRAYS));
    case 3:
      return random.oneIn(10) ? text.slice(0, start) : replace(start, end, text.slice(other.start, other.end));
    default: {
      const [name, by] = [random.pick(names), random.pick(names)];
      return name ? replace(name.start, name.end, by.text) : text;
    }
  }
}

/** Throws when analysis throws, or gives an error no place. Returns whether the mutant was accepted. */
export function tryMutant(seed: number): boolean {
  const random = new Seeded(seed);
  let { text } = random.pick(samples);
  for (let count = random.between(1, 3); count > 0; count--) text = mutate(text, random);
  const sources = [{ source: { path: 'mutant.vhd', text }, library: 'work' }];
  try {
    const { diagnostics } = analyseDesign({
      sources,
      standard: random.pick(STANDARDS),
      libraries: loadStandardLibraries(),
    });
    const unfit = diagnostics.find(({ location, code }) => !location || code === 'vhdl-unit-too-deep');
    if (unfit) throw new Error(unfit.message);
    return diagnostics.every(({ severity }) => severity !== 'error');
  } catch (cause) {
    throw new Error(`the mutant of seed ${seed} broke the front end`, { cause });
  }
}

if (import.meta.main) {
  const [first, count] = process.argv.slice(2).map(Number);
  for (let seed = first; seed < first + count; seed++) tryMutant(seed);
  console.log(`${count} mutants, no failure`);
}
