<!-- One access: its translation, then each set that it reaches. -->
<script lang="ts">
  import type { AccessPicture, BufferOutline } from '../../engine/isa/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import SetCard from './SetCard.svelte';

  const { picture, buffers }: { picture: AccessPicture; buffers: readonly BufferOutline[] } = $props();
  const { mmu } = useSession();
  let moment = $state<'before' | 'after'>('after');

  const memory = $derived(
    picture.memory.map(({ isWrite, address }) => `${isWrite ? 'written' : 'read'} at ${address}`),
  );
</script>

<div class="scroller" role="group" aria-label="Chosen access">
  {#if mmu.askedInstruction !== undefined && mmu.askedInstruction !== picture.instruction}
    <div class="banner">Instruction {mmu.askedInstruction} makes no access. This is the nearest one.</div>
  {/if}
  <header>
    <strong class="mono">{picture.text}</strong>
    <span class="muted clip" title="At {picture.pc}">
      instruction {picture.instruction}{picture.phase ? `, ${picture.phase}` : ''}
    </span>
    {#if picture.location}<PlaceLink place={picture.location} />{/if}
    <span class="grow"></span>
    <select aria-label="Contents shown" bind:value={moment}>
      <option value="before">Before the access</option>
      <option value="after">After the access</option>
    </select>
  </header>
  <p class="translation" role="group" aria-label="Translation">
    <span>{picture.isWrite ? 'Store to' : 'Load from'}</span>
    <span class="mono">{picture.address}</span>
    {#each [picture.segment ?? [], picture.marks].flat() as word, index (index)}<span class="word">{word}</span>{/each}
    {#if picture.exception}
      <span class="muted">→</span><strong class="bad">{picture.exception}</strong>
    {:else if picture.physical}
      <span class="muted">→ physical</span><span class="mono">{picture.physical}</span>
    {/if}
    {#if picture.data}<span class="muted">data</span><span class="mono" title={picture.mask && `Mask ${picture.mask}`}>
        {picture.data}
      </span>{/if}
  </p>
  <div class="cards">
    {#each picture.sets as set (`${set.set} ${set.buffer}`)}
      <SetCard {set} {moment} buffer={buffers.find(({ name }) => name === set.buffer)} />
    {/each}
  </div>
  {#if memory.length > 0}<p class="muted memory">Main memory is {memory.join(', ')}.</p>{/if}
</div>

<style>
  header,
  .translation {
    display: flex;
    align-items: baseline;
    gap: 0 8px;
    margin: 0;
    padding: 0 12px;
    font-size: 12px;
    user-select: text;
  }

  header {
    padding-top: 6px;
    white-space: nowrap;
  }

  header select {
    height: 22px;
    font-size: 12px;
  }

  .translation {
    flex-wrap: wrap;
    padding-top: 3px;
  }

  .word {
    padding: 0 6px;
    border-radius: 8px;
    background: var(--selected);
    color: var(--accent);
    font-size: 11px;
  }

  .cards {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    padding: 8px 12px;
  }

  .memory {
    margin: 0 12px 8px;
    font-size: 12px;
  }
</style>
