/** The window is served from a scheme of its own, which unlike `file:` reaches nothing else on the disk. */
export const PAGE_SCHEME = 'verstak';
export const PAGE_ADDRESS = `${PAGE_SCHEME}://workbench/`;

export function isOwnPage(url: string): boolean {
  return url.startsWith(PAGE_ADDRESS);
}
