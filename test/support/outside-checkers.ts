/** Programs that judge Verstak's results in tests. The product itself needs none of them. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';

const DEBIAN_PACKAGES = {
  chromium: 'chromium',
  'ghdl-mcode': 'ghdl-mcode',
  'ghdl-llvm': 'ghdl-llvm',
  vcd2fst: 'gtkwave',
  fst2vcd: 'gtkwave',
  iverilog: 'iverilog',
  vvp: 'iverilog',
  yosys: 'yosys',
  lcov: 'lcov',
  xmllint: 'libxml2-utils',
  'riscv64-unknown-elf-as': 'binutils-riscv64-unknown-elf',
  'qemu-system-mips64': 'qemu-system-mips',
  'mips64-linux-gnuabi64-as': 'binutils-mips64-linux-gnuabi64',
};

export type Checker = keyof typeof DEBIAN_PACKAGES;

/** The full path of a checker on PATH. */
export function findChecker(checker: Checker): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, checker)).find((path) => existsSync(path));
}

/**
 * A `describe` for tests that need outside checkers. Where one is missing the suite is skipped with the package to
 * install named, or fails when VERSTAK_REQUIRE_CHECKERS is set.
 */
export function describeWith(checkers: Checker | readonly Checker[], name: string, suite: () => void): void {
  const missing = [checkers].flat().filter((checker) => !findChecker(checker));
  if (missing.length === 0) {
    describe(name, suite);
    return;
  }
  const packages = [...new Set(missing.map((checker) => DEBIAN_PACKAGES[checker]))].join(' ');
  const reason = `needs ${missing.join(' and ')}: apt-get install ${packages}`;
  it(name, (context) => {
    if (process.env.VERSTAK_REQUIRE_CHECKERS) throw new Error(reason);
    console.warn(`Skipped "${name}": it ${reason}`);
    context.skip(reason);
  });
}
