<script lang="ts">
  import { Clock, LockOpen } from '../widgets/icons.ts';
  import { pathText } from '../../engine/trace/hierarchy.ts';
  import { defaultRadix, formatValue, hasRadix, isTwoValued } from '../../engine/trace/values.ts';
  import type { DrivenSignal } from '../../engine/vhdl/index.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { timeText } from '../waves/time-scale.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { askForClock } from './debug-commands.ts';

  const { signal }: { signal: DrivenSignal } = $props();
  const session = useSession();
  const { path, type, value, forced, period } = $derived(signal);
  const name = $derived(pathText(path.slice(1)));
  const radix = $derived(session.waves.radixAt(path) ?? defaultRadix(type));
  const force = (text: string): Promise<void> => session.debug.send({ type: 'force', path, value: { text, radix } });
</script>

<div class="row">
  <span class="grow clip" title={pathText(path)}>{name}</span>
  <span class="muted note">{period ? `clock, ${timeText(BigInt(period))}` : hasRadix(type) ? radix : ''}</span>
  <input
    class="mono"
    class:forced
    aria-label="Value of {name}"
    spellcheck="false"
    value={formatValue(type, value, radix)}
    onchange={({ currentTarget }) => force(currentTarget.value)}
  />
  <IconButton
    icon={Clock}
    label="Clock {name}"
    disabled={type.kind !== 'logic' && !isTwoValued(type)}
    onclick={() => askForClock(session, path)}
  />
  <IconButton
    icon={LockOpen}
    label="Release {name}"
    disabled={!forced}
    onclick={() => session.debug.send({ type: 'release', path })}
  />
</div>

<style>
  .row input {
    width: 100px;
    height: 22px;
  }

  .row .forced {
    border-color: var(--accent);
  }

  .note {
    font-size: 11px;
  }
</style>
