/** Words as instructions. The host is asked for those that are drawn, and the drawing follows when it has answered. */
import { call, explain } from '../host/api.svelte.ts';
import { coalesced } from '../host/pacing.ts';
import { overlays } from '../widgets/overlays.svelte.ts';

const MOST_REMEMBERED = 100_000;
const MOST_ASKED_AT_ONCE = 10_000;

/* eslint-disable svelte/prefer-svelte-reactivity -- these are filled while drawing, and `answers` stands for them all */
class Words {
  /** Null for a word that is no instruction. */
  readonly texts = new Map<string, string | null>();
  readonly asked = new Set<string>();
  readonly waiting: string[] = [];
  hasFailed = false;
}

export class Disassembly {
  private readonly project: number;
  private readonly bySet = new Map<string, Words>();
  private answers = $state(0);

  constructor(project: number) {
    this.project = project;
  }

  sets(): Promise<readonly string[]> {
    return call('instructions.sets', { project: this.project });
  }

  /** Undefined for a word that is no instruction, or is not known yet. */
  textOf(isa: string, bits: string): string | undefined {
    void this.answers;
    if (!this.bySet.has(isa) || this.bySet.get(isa)!.asked.size > MOST_REMEMBERED) this.bySet.set(isa, new Words());
    const words = this.bySet.get(isa)!;
    if (!words.asked.has(bits) && !words.hasFailed) {
      words.asked.add(bits);
      words.waiting.push(bits);
      void this.settle();
    }
    return words.texts.get(bits) ?? undefined;
  }

  /** A specification may have changed. The old texts stay until the new have come. */
  askAgain(): void {
    for (const words of this.bySet.values()) {
      words.asked.clear();
      words.hasFailed = false;
    }
    this.answers++;
  }

  /** Ends when every word that was wanted is known. */
  readonly settle = coalesced(async () => {
    for (const [isa, known] of this.bySet) {
      while (known.waiting.length > 0) await this.ask(isa, known, known.waiting.splice(0, MOST_ASKED_AT_ONCE));
    }
  });

  private async ask(isa: string, known: Words, words: string[]): Promise<void> {
    try {
      const texts = await call('instructions.disassemble', { project: this.project, isa, words });
      texts.forEach((text, index) => known.texts.set(words[index], text));
    } catch (error) {
      known.hasFailed = true;
      known.waiting.length = 0;
      known.texts.clear();
      overlays.notify(`Instructions of ${isa} are shown as numbers. ${explain(error)}`);
    }
    this.answers++;
  }
}
