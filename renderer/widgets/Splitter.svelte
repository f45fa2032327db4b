<script lang="ts">
  import { trackPointer } from './pointer.ts';

  const LEAST = 50;
  const MOST = 700;
  const KEY_STEPS: Record<string, number> = { ArrowLeft: -10, ArrowRight: 10 };

  let { size = $bindable(), label }: { size: number; label: string } = $props();
  const resize = (wanted: number): number => (size = Math.round(Math.max(LEAST, Math.min(MOST, wanted))));

  function onpointerdown(press: PointerEvent): void {
    const start = size - press.clientX;
    trackPointer(press, ({ clientX }) => resize(start + clientX));
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label={label}
  aria-valuenow={size}
  aria-valuemin={LEAST}
  aria-valuemax={MOST}
  {onpointerdown}
  onkeydown={({ key }) => resize(size + (KEY_STEPS[key] ?? 0))}
></div>

<style>
  div {
    position: relative;
    z-index: 1;
    flex: none;
    align-self: stretch;
    width: 1px;
    background: var(--border);
    cursor: ew-resize;
  }

  div::after {
    position: absolute;
    inset: 0 -3px;
    content: '';
  }

  div:hover {
    background: var(--accent);
  }
</style>
