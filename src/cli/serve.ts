// Shows one page to a browser on this computer, and to nothing else.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CorefineError } from '../base/errors.js';

const LOOPBACK = '127.0.0.1';
/** A web site can point its own name at the loopback address (DNS rebinding). Any port may be a tunnel's. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Serves a page on the loopback address. The page holds the user's files, so its path cannot be
 * guessed by other users of the computer, or by a web site. Port 0 is any free port.
 */
export async function serve(page: string, port: number): Promise<{ url: string; server: Server }> {
  const path = `/${randomUUID()}`;
  const server = createServer(({ url, headers }, response) => {
    const isLocal = LOOPBACK_HOST.test(headers.host ?? '');
    const isPage = isLocal && url?.split('?')[0] === path;
    const type = `text/${isPage ? 'html' : 'plain'}; charset=utf-8`;
    response.writeHead(isPage ? 200 : isLocal ? 404 : 403, {
      'Content-Type': type,
      'Cache-Control': 'no-store',
    });
    response.end(isPage ? page : 'Open the whole address that `corefine view` printed.\n');
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new CorefineError(
      'CANNOT_SERVE',
      `Cannot serve on port ${port}: ${reason}. Choose another with --port.`,
      { cause },
    );
  }
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${path}`, server };
}

/** Asks the desktop to open an address. Where there is none, the printed address has to do. */
export function openInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
