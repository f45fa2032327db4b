/** `revisions.xml`: which names a revision switches on. */

export const REVISIONS_FILE = 'revisions.xml';

function linksOf(xml: string): Map<string, { includes: string[]; excludes: string[] }> {
  const links = new Map<string, { includes: string[]; excludes: string[] }>();
  let current: string | undefined;
  const tags = /<(revision|includes|excludes)\s[^>]*?\bname\s*=\s*["']([^"']*)["']/g;
  for (const [, tag, name] of xml.replace(/<!--[^]*?-->/g, '').matchAll(tags)) {
    if (tag === 'revision') current = name;
    if (current === undefined) continue;
    if (!links.has(current)) links.set(current, { includes: [], excludes: [] });
    if (tag === 'includes' || tag === 'excludes') links.get(current)![tag].push(name);
  }
  return links;
}

export function activeRevisions(chosen: string | undefined, xml = ''): Set<string> {
  const links = linksOf(xml);
  const known = new Map<string, Set<string>>();
  function activeSet(name: string): Set<string> {
    let active = known.get(name);
    if (active) return active;
    known.set(name, (active = new Set([name])));
    for (const included of links.get(name)?.includes ?? []) activeSet(included).forEach((each) => active.add(each));
    for (const excluded of links.get(name)?.excludes ?? []) activeSet(excluded).forEach((each) => active.delete(each));
    return active;
  }
  return chosen === undefined ? new Set() : activeSet(chosen);
}

/** The revision that switches on the most names; of several, the last. */
export function fullestRevision(xml = ''): string | undefined {
  const sizes = [...linksOf(xml).keys()].map((name) => ({ name, size: activeRevisions(name, xml).size }));
  return sizes.sort((a, b) => a.size - b.size).at(-1)?.name;
}
