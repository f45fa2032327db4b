<script lang="ts">
  import { untrack } from 'svelte';
  import { openEntry } from '../files/file-commands.ts';
  import type { Session } from '../session/session.svelte.ts';
  import { baseName, parentPath } from '../widgets/wording.ts';
  import { bestMatches } from './matching.ts';

  interface Props {
    /** `>` lists commands; anything else finds files. */
    start: string;
    actions: readonly { label: string; keys?: string; prepare(): (() => unknown) | undefined }[];
    session?: Session;
    onclose(): void;
  }

  interface Choice {
    label: string;
    detail?: string;
    run(): unknown;
  }

  const MOST_SHOWN = 100;

  const { start, actions, session, onclose }: Props = $props();
  let query = $state(untrack(() => start));
  let index = $state(0);
  let dialog: HTMLDialogElement;

  function commands(): Choice[] {
    return actions.flatMap(({ label, keys, prepare }) => {
      const run = prepare();
      return run ? { label, detail: keys, run } : [];
    });
  }

  function files(session: Session): Choice[] {
    return session.info.entries
      .filter(({ isFolder }) => !isFolder)
      .map((entry) => ({
        label: baseName(entry.path),
        detail: parentPath(entry.path),
        run: () => openEntry(session, entry),
      }));
  }

  const choices = $derived.by(() => {
    if (query.startsWith('>') || !session) return bestMatches(commands(), query.replace('>', ''), ({ label }) => label);
    return bestMatches(files(session), query, ({ label, detail }) => `${label} ${detail}/${label}`).slice(
      0,
      MOST_SHOWN,
    );
  });

  function choose(choice: Choice | undefined): void {
    if (!choice) return;
    dialog.close();
    onclose();
    void choice.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    if (step === 0) return choose(choices[index]);
    index = (index + step + choices.length) % Math.max(1, choices.length);
    dialog.querySelector(`#choice-${index}`)?.scrollIntoView({ block: 'nearest' });
  }

  $effect(() => dialog.showModal());
</script>

<dialog
  bind:this={dialog}
  aria-label="Palette"
  {onclose}
  onpointerdown={({ target }) => target === dialog && dialog.close()}
>
  <input
    bind:value={query}
    role="combobox"
    aria-expanded="true"
    aria-controls="choices"
    aria-activedescendant="choice-{index}"
    placeholder="Type the name of a file, or > for commands"
    spellcheck="false"
    oninput={() => (index = 0)}
    {onkeydown}
  />
  <div id="choices" role="listbox" aria-label="Choices">
    {#each choices as choice, at (at)}
      <button
        id="choice-{at}"
        class="row"
        class:selected={at === index}
        role="option"
        aria-selected={at === index}
        tabindex="-1"
        onclick={() => choose(choice)}
      >
        <span class="grow clip">{choice.label}</span><kbd>{choice.detail}</kbd>
      </button>
    {:else}
      <p class="muted">Nothing matches.</p>
    {/each}
  </div>
</dialog>

<style>
  dialog {
    width: 560px;
    margin-top: 56px;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: #0b101a22;
  }

  dialog input {
    width: 100%;
    height: 42px;
    padding: 0 14px;
    border-width: 0 0 1px;
    border-radius: 0;
    outline: none;
    background: none;
    font-size: 14px;
  }

  #choices {
    max-height: 372px;
    padding: 6px;
    overflow: auto;
  }

  .row {
    min-height: 30px;
    border-radius: var(--radius);
  }

  p {
    margin: 6px 8px;
  }
</style>
