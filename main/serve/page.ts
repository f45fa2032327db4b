/** The files of the built window, as both hosts serve them. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { confinedWorkspace } from '../files/workspace.ts';
import { installedPath } from '../installation.ts';

export const PAGE_FOLDER = installedPath('out', 'renderer');

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Nothing comes from a network. The editor and the terminal need inline styles. */
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface PageResponse {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array | string;
}

function respond(status: number, type: string, body: PageResponse['body']): PageResponse {
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': CONTENT_POLICY,
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  };
  return { status, headers, body };
}

export function textResponse(status: number, text: string): PageResponse {
  return respond(status, 'text/plain; charset=utf-8', `${text}\n`);
}

/** `urlPath` is relative to the page and still percent-encoded. */
export async function pageResponse(urlPath: string, folder = PAGE_FOLDER): Promise<PageResponse> {
  try {
    const path = confinedWorkspace(folder).resolve(decodeURIComponent(urlPath) || 'index.html');
    return respond(200, CONTENT_TYPES[extname(path)] ?? 'application/octet-stream', await readFile(path));
  } catch {
    return textResponse(404, 'Not found.');
  }
}
