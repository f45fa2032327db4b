/** What is being dragged towards the rows. A browser shows a drag's data only at the drop. */
import type { ListedItem } from '../../engine/trace/hierarchy.ts';

export const dragged: { load?: { readonly item: ListedItem } | { readonly rows: readonly string[] } } = {};

export function beginDrag(event: DragEvent, load: typeof dragged.load): void {
  dragged.load = load;
  event.dataTransfer?.setData('application/x-verstak-rows', '');
  event.currentTarget?.addEventListener('dragend', () => (dragged.load = undefined), { once: true });
}
