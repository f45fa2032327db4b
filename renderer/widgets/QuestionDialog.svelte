<script lang="ts">
  import Dialog from './Dialog.svelte';
  import type { Question } from './overlays.svelte.ts';

  const { question, onclose }: { question: Question; onclose(): void } = $props();
  let value = $derived(question.field?.value ?? '');
  const answers = $derived(question.answers.map(({ label, run }) => ({ label, run: () => run(value.trim()) })));
</script>

<Dialog title={question.title} {answers} {onclose}>
  {#if question.text}<p class="muted">{question.text}</p>{/if}
  {#if question.field}
    <label>{question.field.label}<input bind:value required spellcheck="false" autocomplete="off" /></label>
  {/if}
</Dialog>
