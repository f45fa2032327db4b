/** Arrow keys for a list of buttons, as an attachment on the element that holds them. */
export function listKeys(list: HTMLElement): () => void {
  function onKey(event: KeyboardEvent): void {
    const items = [...list.querySelectorAll<HTMLElement>('[data-item]:not(:disabled)')];
    const index = items.findIndex((item) => item.contains(document.activeElement));
    const target = {
      ArrowDown: index + 1,
      ArrowUp: index < 0 ? items.length - 1 : index - 1,
      Home: 0,
      End: items.length - 1,
    }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    items[target]?.focus();
  }
  list.addEventListener('keydown', onKey);
  return () => list.removeEventListener('keydown', onKey);
}
