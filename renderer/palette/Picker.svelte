<script lang="ts">
  import { untrack } from 'svelte';
  import { bestMatches, type Choice } from './choices.ts';

  interface Props {
    placeholder: string;
    start?: string;
    /** A leading `>` may choose the list, and is not searched for. */
    choicesFor(query: string): readonly Choice[];
    onclose(): void;
  }

  const MOST_SHOWN = 500;

  const { placeholder, start = '', choicesFor, onclose }: Props = $props();
  let query = $state(untrack(() => start));
  let index = $state(0);
  let dialog: HTMLDialogElement;
  const choices = $derived(bestMatches(choicesFor(query), query.replace(/^>/, '')).slice(0, MOST_SHOWN));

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
    {placeholder}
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
        <span class="grow clip" style:padding-left="{query ? 0 : 14 * (choice.depth ?? 0)}px">{choice.label}</span><kbd>
          {choice.detail}
        </kbd>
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
