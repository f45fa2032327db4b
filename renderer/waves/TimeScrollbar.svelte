<script lang="ts">
  import { useSession } from '../session/session.svelte.ts';
  import { trackPointer } from '../widgets/pointer.ts';
  import { wholeWindow } from './time-scale.ts';

  const LEAST_THUMB_PIXELS = 28;

  const { waves } = useSession();
  const hiddenTime = $derived(wholeWindow(waves.endTime).span - waves.window.span);
  const thumb = $derived(
    Math.max(LEAST_THUMB_PIXELS, (waves.width * waves.window.span) / (hiddenTime + waves.window.span)),
  );
  const travel = $derived(Math.max(1, waves.width - thumb));
  const left = $derived(Math.min(1, Number(waves.window.from) / hiddenTime) * travel);

  function onpointerdown(press: PointerEvent): void {
    const origin = (press.currentTarget as HTMLElement).getBoundingClientRect().left;
    const inThumb = press.clientX - origin - left;
    const grip = inThumb >= 0 && inThumb <= thumb ? inThumb : thumb / 2;
    function move({ clientX }: PointerEvent): void {
      waves.setWindow({
        from: BigInt(Math.round(((clientX - origin - grip) / travel) * hiddenTime)),
        span: waves.window.span,
      });
    }
    if (grip !== inThumb) move(press);
    trackPointer(press, move);
  }
</script>

{#if hiddenTime > 0}
  <div class="track" role="presentation" {onpointerdown}>
    <div class="thumb" style:left="{left}px" style:width="{thumb}px"></div>
  </div>
{/if}

<style>
  .track {
    position: absolute;
    inset: auto 0 0;
    height: 10px;
    background: var(--chrome);
  }

  .thumb {
    position: absolute;
    top: 2px;
    height: 6px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--muted) 55%, transparent);
  }
</style>
