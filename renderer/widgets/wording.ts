export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function moment(epochMilliseconds: number): string {
  const date = new Date(epochMilliseconds);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString('en-GB', { timeStyle: 'short', dateStyle: isToday ? undefined : 'medium' });
}

/** Something that the user typed cannot be used. Left unhandled, it becomes a notice. */
export class InputError extends Error {}
