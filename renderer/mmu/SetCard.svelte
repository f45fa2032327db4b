<!-- One set of a buffer: the address as the buffer cuts it, and the ways. -->
<script lang="ts">
  import type { BufferOutline, LinePicture, SetPicture } from '../../engine/isa/index.ts';
  import { counted } from '../widgets/wording.ts';

  const { set, buffer, moment }: { set: SetPicture; buffer?: BufferOutline; moment: 'before' | 'after' } = $props();

  /** Of a longer set, only the ways that the access touches are shown until all are asked for. */
  const FEW_WAYS = 8;
  const WORDS = {
    hit: 'hit',
    miss: '',
    evict: 'victim',
    'write-back': 'written back',
    fill: 'filled',
    write: 'written',
  };

  let showsAll = $state(false);
  const lines = $derived(set[moment]);
  const isLong = $derived(lines.length > FEW_WAYS);
  const shown = $derived(lines.filter((line) => !isLong || showsAll || kindsAt(line).length > 0));
  const isOrdered = $derived(lines.some(({ rank }) => rank !== undefined));
  const victims = $derived(set.events.filter(({ kind }) => kind === 'evict'));

  function kindsAt({ way }: LinePicture): (keyof typeof WORDS)[] {
    const kinds = set.events.filter((event) => event.way === way).map(({ kind }) => kind);
    return [...new Set(kinds)].filter(
      (kind) => kind !== 'write-back' && (moment === 'after' || (kind !== 'fill' && kind !== 'write')),
    );
  }

  function fateOf(victim: (typeof victims)[number]): string {
    const isWritten = set.events.some(({ kind, way }) => kind === 'write-back' && way === victim.way);
    return `Way ${victim.way} held ${victim.address}, which is ${isWritten ? 'written back' : 'dropped'}.`;
  }
</script>

<section class={set.outcome} aria-label="{set.buffer}, set {set.set}">
  <h3>
    {set.buffer}
    <span class="outcome">{set.outcome ?? 'takes a line'}</span>
    <span class="muted">
      set {set.set}{buffer ? ` of ${buffer.sets} · ${counted(buffer.ways, 'way')} · ${buffer.policy}` : ''}
    </span>
  </h3>
  <div class="address" role="group" aria-label="Address fields">
    {#each set.fields as { role, high, low, value } (low)}
      <div class="field {role}" style:flex-grow={high - low + 1}>
        <span>{role} {high}{high > low ? `..${low}` : ''}</span>
        <span class="mono">{value}</span>
      </div>
    {/each}
  </div>
  {#if shown.length > 0}
    <div class="ways">
      <table class="mono">
        <thead class="muted">
          <tr>
            <th>way</th>
            <th title="Valid">V</th>
            <th title="Dirty">D</th>
            {#if isOrdered}<th title="The line marked 1 would be replaced first">order</th>{/if}
            {#each set.columns as column (column)}<th>
                {#each column.split('.') as word, index (index)}<div>{word}</div>{/each}
              </th>{/each}
            <th></th>
          </tr>
        </thead>
        <tbody>
          {#each shown as line (line.way)}
            {@const kinds = kindsAt(line)}
            <tr class={kinds} class:muted={!line.valid}>
              <td>{line.way}</td>
              <td>{Number(line.valid)}</td>
              <td class:dirty={line.dirty}>{Number(line.dirty)}</td>
              {#if isOrdered}<td>{(line.rank ?? 0) + 1}</td>{/if}
              {#each line.fields as field, index (index)}<td>{line.valid ? field : '–'}</td>{/each}
              <td class="marks">{kinds.map((kind) => WORDS[kind]).join(', ')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
  {#each victims as victim, index (index)}<p class="warn">{fateOf(victim)}</p>{/each}
  {#if isLong}
    <p>
      <span class="muted">{lines.filter(({ valid }) => valid).length} of {lines.length} ways are valid.</span>
      <button class="link" onclick={() => (showsAll = !showsAll)}>{showsAll ? 'Show fewer' : 'Show all'}</button>
    </p>
  {/if}
</section>

<style>
  section {
    --tone: var(--muted);
    flex: 1 1 auto;
    min-width: 280px;
    max-width: 100%;
    padding: 5px 8px 6px;
    border: 1px solid var(--border);
    border-left: 3px solid var(--tone);
    border-radius: var(--radius);
    font-size: 11.5px;
    user-select: text;
  }

  section.hit {
    --tone: var(--good);
  }

  section.miss {
    --tone: var(--bad);
  }

  h3 {
    display: flex;
    align-items: baseline;
    gap: 7px;
    margin: 0 0 4px;
    font-size: 12.5px;
  }

  h3 .muted {
    margin-left: auto;
    font-size: 11px;
    font-weight: 400;
  }

  .outcome {
    color: var(--tone);
  }

  .address {
    display: flex;
    gap: 2px;
  }

  .field {
    --role: var(--muted);
    display: flex;
    flex-direction: column;
    padding: 1px 6px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--role) 11%, transparent);
    line-height: 1.3;
    text-align: center;
    white-space: nowrap;
  }

  .field :first-child {
    color: var(--role);
    font-size: 10px;
  }

  .tag {
    --role: var(--accent);
  }

  .index {
    --role: var(--code-keyword);
  }

  .offset {
    --role: var(--code-type);
  }

  .ways {
    overflow-x: auto;
  }

  table {
    width: 100%;
    margin-top: 3px;
    border-collapse: collapse;
    font-size: 11px;
    white-space: nowrap;
  }

  th {
    font: 10px/1.15 var(--font);
    vertical-align: bottom;
  }

  th,
  td {
    padding: 0 4px;
    text-align: right;
  }

  .marks {
    width: 99%;
    padding-left: 8px;
    font-family: var(--font);
    font-weight: 600;
    text-align: left;
  }

  tr.write,
  tr.fill {
    background: var(--selected);
  }

  tr.hit {
    background: color-mix(in srgb, var(--good) 15%, transparent);
  }

  tr.evict {
    background: color-mix(in srgb, var(--warn) 18%, transparent);
  }

  .dirty {
    color: var(--warn);
    font-weight: 700;
  }

  p {
    margin: 3px 0 0;
  }
</style>
