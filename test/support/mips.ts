/** GNU as and QEMU as judges of MIPS64 programs. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const BINUTILS = 'mips64-linux-gnuabi64-as';
export const QEMU = 'qemu-system-mips64';

function inFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'verstak-mips-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function link(cwd: string, text: string) {
  const tool = (name: string, args: string) =>
    execFileSync(`mips64-linux-gnuabi64-${name}`, args.split(' '), { cwd, stdio: 'pipe', maxBuffer: 2 ** 28 });
  writeFileSync(join(cwd, 'p.s'), text);
  tool('as', '-EB -mabi=64 -march=mips64r2 -o p.o p.s');
  tool('ld', '-EB -Ttext-segment=0xffffffff80100000 -e _start -o p.elf p.o');
  return tool;
}

/** The executable that binutils make of a program. */
export function gnuElf(text: string): Uint8Array {
  return inFolder((folder) => {
    link(folder, text);
    return readFileSync(join(folder, 'p.elf'));
  });
}

/** The bytes of its code alone. */
export function gnuCode(text: string): Uint8Array {
  return inFolder((folder) => {
    link(folder, text)('objcopy', '-O binary -j .text p.elf p.bin');
    return readFileSync(join(folder, 'p.bin'));
  });
}

/** What an executable prints on the Malta board. */
export function qemuOutput(elf: Uint8Array, timeout = 100_000): string {
  const board = '-M malta -cpu MIPS64R2-generic -m 256 -nic none -display none -monitor none -vga none';
  return inFolder((cwd) => {
    writeFileSync(join(cwd, 'p.elf'), elf);
    // A full pipe would lose the bytes of a program that does not wait for the serial port.
    const args = `${board} -serial file:output -no-reboot -kernel p.elf`.split(' ');
    execFileSync(QEMU, args, { cwd, timeout, stdio: ['ignore', 'pipe', 'pipe'] });
    return readFileSync(join(cwd, 'output'), 'latin1');
  });
}
