<script lang="ts">
  import type { InstructionOutline } from '../../engine/isa/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import { counted } from '../widgets/wording.ts';
  import Guards from './Guards.svelte';

  const { instruction }: { instruction: InstructionOutline } = $props();
  const session = useSession();
  const isOwn = $derived(session.info.entries.some(({ path }) => path === instruction.location.file));
</script>

<div class="scroller half" role="group" aria-label="Instruction">
  <h3>
    <span class="mono syntax">{instruction.syntax}</span>
    {#if isOwn}<PlaceLink place={instruction.location} />{/if}
  </h3>
  <div class="image" role="group" aria-label="Image">
    {#each instruction.image as { text, width, isFixed }, index (index)}
      <div class:operand={!isFixed} style:flex-grow={width}>
        <span class="mono">{text}</span><span class="muted">{width}</span>
      </div>
    {/each}
  </div>
  <pre class="mono">{instruction.source}</pre>
</div>
<div class="scroller half situations" role="group" aria-label="Situations">
  <h3>{counted(instruction.situations.length, 'situation')}</h3>
  {#each instruction.situations as situation (situation.name)}
    <section aria-label={situation.name}>
      <h4 class:bad={situation.exception}>{situation.name}</h4>
      <Guards {situation} />
    </section>
  {/each}
</div>

<style>
  .half {
    flex: 1 1 0;
    min-width: 0;
    padding: 8px 12px;
  }

  .situations {
    border-left: 1px solid var(--faint);
  }

  h3 {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    margin: 0 0 8px;
    font-size: 13px;
  }

  .syntax {
    font-size: 14px;
  }

  h4 {
    margin: 0 0 2px;
    font-size: 12.5px;
  }

  section {
    padding: 6px 0;
    border-top: 1px solid var(--faint);
  }

  .image {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }

  .image div {
    display: flex;
    flex-direction: column;
    padding: 2px 6px;
    border-radius: 3px;
    background: var(--hover);
    font-size: 10px;
    text-align: center;
  }

  .image .operand {
    background: var(--selected);
    color: var(--accent);
  }

  pre {
    margin: 10px 0 0;
    padding: 8px 10px;
    overflow-x: auto;
    border-radius: var(--radius);
    background: var(--chrome);
    font-size: 11.5px;
    user-select: text;
  }
</style>
