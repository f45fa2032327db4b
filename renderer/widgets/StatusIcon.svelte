<script lang="ts">
  import {
    CircleCheck,
    CircleDashed,
    CirclePause,
    Clock,
    ClockAlert,
    CircleSlash,
    CircleStop,
    CircleX,
    Info,
    LoaderCircle,
    TriangleAlert,
  } from './icons.ts';

  const LOOKS = {
    running: [LoaderCircle, 'spin'],
    paused: [CirclePause, 'warn'],
    passed: [CircleCheck, 'good'],
    failed: [CircleX, 'bad'],
    rejected: [CircleSlash, 'bad'],
    crashed: [TriangleAlert, 'bad'],
    'timed-out': [ClockAlert, 'bad'],
    waiting: [Clock, 'muted'],
    untried: [CircleDashed, 'muted'],
    stopped: [CircleStop, 'muted'],
    interrupted: [CircleStop, 'warn'],
    note: [Info, 'muted'],
    warning: [TriangleAlert, 'warn'],
    error: [CircleX, 'bad'],
    failure: [CircleX, 'bad'],
  } as const;

  const { status }: { status: keyof typeof LOOKS } = $props();
  const [Icon, look] = $derived(LOOKS[status]);
</script>

<Icon class={look} role="img" aria-label={status} />
