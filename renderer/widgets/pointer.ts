/** Follows the pointer from a press until its release, wherever it goes. */
export function trackPointer(
  press: PointerEvent,
  onMove: (event: PointerEvent) => void,
  onRelease?: (event: PointerEvent) => void,
): void {
  const element = press.currentTarget as HTMLElement;
  const ended = new AbortController();
  element.setPointerCapture(press.pointerId);
  element.addEventListener('pointermove', onMove, ended);
  if (onRelease) element.addEventListener('pointerup', onRelease, ended);
  element.addEventListener('lostpointercapture', () => ended.abort(), ended);
}
