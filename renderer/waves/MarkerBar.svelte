<script lang="ts">
  import { X } from '../widgets/icons.ts';
  import { useSession } from '../session/session.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import { askForName } from './row-commands.ts';
  import { timeText } from './time-scale.ts';
  import type { Marker } from './waves.svelte.ts';

  const { waves } = useSession();

  function rename(marker: Marker): void {
    askForName('Rename the marker', marker.name, (name) => {
      waves.markers = waves.markers.map((each) => (each === marker ? { ...each, name } : each));
    });
  }

  function signed(difference: bigint): string {
    return (difference > 0n ? '+' : '') + timeText(difference);
  }
</script>

<div class="markers" role="group" aria-label="Markers">
  {#each waves.markers as marker, index (marker)}
    {#if index > 0}<span class="gap mono muted" title="Between the markers">
        {timeText(marker.time - waves.markers[index - 1].time)}
      </span>{/if}
    <span class="marker">
      <button
        title="Click to go there, double-click to rename"
        onclick={() => waves.moveCursor(marker.time)}
        ondblclick={() => rename(marker)}
        oncontextmenu={(event) => overlays.showMenu(event, [{ label: 'Rename…', run: () => rename(marker) }])}
      >
        <strong>{marker.name}</strong>
        <span class="mono">{timeText(marker.time)}</span>
        {#if marker.time !== waves.cursor}<span class="muted">cursor {signed(waves.cursor - marker.time)}</span>{/if}
      </button>
      <IconButton
        icon={X}
        label="Remove {marker.name}"
        onclick={() => (waves.markers = waves.markers.filter((each) => each !== marker))}
      />
    </span>
  {/each}
</div>

<style>
  .markers {
    --icon-button: 18px;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 0;
    max-height: 60px;
    padding: 4px 8px;
    overflow: auto;
    border-top: 1px solid var(--border);
    font-size: 12px;
    white-space: nowrap;
  }

  .marker {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 1px 2px 1px 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .marker :global(svg.lucide) {
    width: 12px;
  }

  strong {
    color: var(--wave-marker);
    font-weight: 600;
  }

  .gap {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .gap::before,
  .gap::after {
    width: 14px;
    border-top: 1px solid var(--border);
    content: '';
  }
</style>
