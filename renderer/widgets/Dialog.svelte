<script lang="ts">
  import type { Snippet } from 'svelte';
  import { explain } from '../host/api.svelte.ts';

  interface Props {
    title: string;
    /** The last is the default. A failure is shown, and the dialog stays open. */
    answers: readonly { label: string; run(): unknown }[];
    onclose(): void;
    children: Snippet;
  }

  const { title, answers, onclose, children }: Props = $props();
  let dialog: HTMLDialogElement;
  let failure = $state('');
  let busy = $state(false);

  async function answer(run: () => unknown): Promise<void> {
    busy = true;
    try {
      await run();
      dialog?.close();
    } catch (error) {
      failure = explain(error);
    }
    busy = false;
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void answer(answers[answers.length - 1].run);
  }

  $effect(() => {
    dialog.showModal();
    dialog.querySelector<HTMLElement>('input, select, [type=submit]')?.focus();
  });
</script>

<dialog bind:this={dialog} aria-label={title} {onclose}>
  <form onsubmit={submit}>
    <h2>{title}</h2>
    {@render children()}
    {#if failure}<p class="bad" role="alert">{failure}</p>{/if}
    <footer>
      <button type="button" class="button" onclick={() => dialog.close()}>Cancel</button>
      {#each answers.slice(0, -1) as { label, run } (label)}
        <button type="button" class="button" disabled={busy} onclick={() => answer(run)}>{label}</button>
      {/each}
      <button type="submit" class="button primary" disabled={busy}>{answers[answers.length - 1].label}</button>
    </footer>
  </form>
</dialog>

<style>
  dialog {
    width: 460px;
    padding: 20px;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: #0b101a55;
  }

  form {
    display: grid;
    gap: 12px;
  }

  h2 {
    margin: 0;
    overflow-wrap: anywhere;
    font-size: 15px;
    font-weight: 600;
  }

  form :global(p) {
    margin: 0;
    overflow-wrap: anywhere;
    user-select: text;
  }

  form :global(label) {
    display: grid;
    gap: 4px;
  }

  footer {
    display: flex;
    justify-content: end;
    gap: 8px;
    margin-top: 6px;
  }
</style>
