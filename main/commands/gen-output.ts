/** The folder that `gen` fills: four files for each program, and report.json. */
import { closeSync, mkdirSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  memoryImage,
  type Chunk,
  type Report,
  type ReportedProgram,
  type Summary,
} from '../../engine/generator/index.ts';
import { writeElf, type Specification } from '../../engine/isa/index.ts';
import { readAt, writeFully } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { attempt } from '../refusal.ts';

export const REPORT_FILE = 'report.json';
const UNFINISHED = `.${REPORT_FILE}.part`;
const ENDINGS = ['.s', '.elf', '.hex', '.json'];

export class OutputFolder {
  readonly programs: ReportedProgram[] = [];
  readonly counts = { covered: 0, infeasible: 0, missed: 0, programs: 0, executed: 0, stimuli: 0 };
  readonly #workspace: Workspace;
  readonly #folder: string;
  readonly #specification: Specification;
  readonly #head: Pick<Report, 'version' | 'isa' | 'options' | 'strategy' | 'seed'>;
  /** Goals are written as they come, one to a line, so that memory does not grow with their number. */
  #report?: number;
  #separator = '';

  constructor(
    workspace: Workspace,
    folder: string,
    specification: Specification,
    request: Pick<Report, 'options' | 'strategy' | 'seed'>,
  ) {
    this.#workspace = workspace;
    this.#folder = folder;
    this.#specification = specification;
    this.#head = { version: 1, isa: specification.name, ...request };
  }

  #pathOf(name: string): string {
    return this.#workspace.resolve(join(this.#folder, name));
  }

  #append(text: string): void {
    attempt(`write ${join(this.#folder, REPORT_FILE)}`, () => {
      if (this.#report === undefined) {
        mkdirSync(this.#workspace.resolve(this.#folder), { recursive: true });
        this.#report = openSync(this.#pathOf(UNFINISHED), 'w');
        writeFully(this.#report, Buffer.from(`${JSON.stringify(this.#head).slice(0, -1)},"goals":[`));
      }
      writeFully(this.#report, Buffer.from(text));
    });
  }

  add({ program, goals }: Chunk): void {
    const name = `${this.#head.strategy}-${String(this.programs.length + 1).padStart(4, '0')}`;
    const lines = goals.map((goal) => JSON.stringify(goal.status === 'covered' ? { ...goal, program: name } : goal));
    this.#append(lines.length > 0 ? `${this.#separator}\n${lines.join(',\n')}` : '');
    if (lines.length > 0) this.#separator = ',';
    for (const { status } of goals) this.counts[status]++;
    if (!program) return;
    const { text, image, cases, executed, stimuli } = program;
    const listing = `{"cases":[\n${cases.map((each) => JSON.stringify(each)).join(',\n')}\n]}\n`;
    [text, writeElf(this.#specification, image), memoryImage(this.#specification, image), listing].forEach(
      (content, kind) => {
        const file = name + ENDINGS[kind];
        attempt(`write ${join(this.#folder, file)}`, () => writeFileSync(this.#pathOf(file), content));
      },
    );
    this.programs.push({ name, cases: cases.length, executed });
    this.counts.programs++;
    this.counts.executed += executed;
    this.counts.stimuli += stimuli;
  }

  /** Programs that an earlier and longer run left would pass for a part of this one. */
  #removeStale(): void {
    const { strategy } = this.#head;
    for (const file of readdirSync(this.#workspace.resolve(this.#folder))) {
      const [, name, number] = new RegExp(`^(${strategy}-(\\d{4,}))\\.s$`).exec(file) ?? [];
      if (!name || Number(number) <= this.programs.length) continue;
      const descriptor = openSync(this.#pathOf(file), 'r');
      const isOurs = Buffer.from(readAt(descriptor, 0, 40)).includes(' Self-checking tests of ');
      closeSync(descriptor);
      for (const ending of isOurs ? ENDINGS : []) rmSync(this.#pathOf(name + ending), { force: true });
    }
  }

  finish(complete: boolean): Summary {
    const summary = { ...this.counts, complete };
    const programs = this.programs.map((each) => JSON.stringify(each)).join(',\n');
    this.#append(`\n],"programs":[\n${programs}\n],"summary":${JSON.stringify(summary)}}\n`);
    attempt(`write ${join(this.#folder, REPORT_FILE)}`, () => {
      renameSync(this.#pathOf(UNFINISHED), this.#pathOf(REPORT_FILE));
      this.#removeStale();
    });
    return summary;
  }

  close(): void {
    if (this.#report === undefined) return;
    closeSync(this.#report);
    rmSync(this.#pathOf(UNFINISHED), { force: true });
  }
}
