<script lang="ts">
  import { X } from './icons.ts';
  import IconButton from './IconButton.svelte';
  import Menu from './Menu.svelte';
  import { overlays } from './overlays.svelte.ts';
  import QuestionDialog from './QuestionDialog.svelte';
  import StatusIcon from './StatusIcon.svelte';
</script>

{#each overlays.dialog ? [overlays.dialog] : [] as dialog (dialog)}
  <dialog.component {...dialog.props} onclose={() => overlays.dialog === dialog && (overlays.dialog = undefined)} />
{/each}
{#each overlays.question ? [overlays.question] : [] as question (question)}
  <QuestionDialog {question} onclose={() => overlays.question === question && (overlays.question = undefined)} />
{/each}
{#each overlays.menu ? [overlays.menu] : [] as menu (menu)}
  <Menu {menu} onclose={() => (overlays.menu = undefined)} />
{/each}

<div class="notices">
  {#each overlays.notices as notice (notice)}
    <div class="notice" role={notice.isError ? 'alert' : 'status'}>
      <StatusIcon status={notice.isError ? 'error' : 'note'} />
      <span class="grow">{notice.text}</span>
      <IconButton icon={X} label="Dismiss" onclick={() => overlays.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    right: 16px;
    bottom: 40px;
    z-index: 1500;
    display: grid;
    gap: 8px;
    width: 400px;
  }

  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 8px 8px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
