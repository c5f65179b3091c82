import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import { openServed, type ServedFile } from "./served-files";

/** A running server of the viewer. */
export interface ViewServer {
  /** The only address under which it answers. */
  readonly url: string;
  /** Stops it, and ends the connections that a browser keeps open. */
  close(): Promise<void>;
}

const HOST = "127.0.0.1";
const SECRET_BYTES = 18;
const OWN_SOURCES = ["script", "style", "img", "worker", "connect"].map((kind) => `${kind}-src 'self'`);
const NO_SOURCES = ["default-src", "base-uri", "form-action", "frame-ancestors"].map((kind) => `${kind} 'none'`);
const HEADERS = new Map([
  ["Content-Security-Policy", [...NO_SOURCES, ...OWN_SOURCES].join("; ")],
  ["Cross-Origin-Opener-Policy", "same-origin"],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["Referrer-Policy", "no-referrer"],
  ["X-Content-Type-Options", "nosniff"],
  ["Cache-Control", "no-store"],
]);

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(text);
}

/** What follows the secret part of a path. The time that it takes says nothing of the secret. */
function afterSecret(path: string, secret: string): string | undefined {
  const [given, wanted] = [Buffer.from(path.slice(0, secret.length)), Buffer.from(secret)];
  return given.length === wanted.length && timingSafeEqual(given, wanted) ? path.slice(secret.length) : undefined;
}

async function send(
  { source, headers }: ServedFile,
  { method }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (typeof source !== "string") {
    response.writeHead(200, { ...headers, "Content-Length": source.length }).end(source);
    return;
  }
  const { handle, size } = await openServed(source);
  try {
    response.writeHead(200, { ...headers, "Content-Length": size });
    if (method === "HEAD" || size === 0) response.end();
    else await pipeline(handle.createReadStream({ end: size - 1, autoClose: false }), response);
  } finally {
    await handle.close();
  }
}

function listenError(error: unknown, port: number): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (!code) return error;
  const cause = code === "EADDRINUSE" ? "it is in use" : code === "EACCES" ? "permission denied" : message;
  const advice = port > 0 ? " Choose another, or leave out --port to take a free one." : "";
  return new OpenNurbsError("io", `Cannot listen on port ${port}: ${cause}.${advice}`, { cause: error });
}

/**
 * Serves some files on the loopback address, under a path that cannot be guessed. A request is only ever looked up
 * among their names, so no part of it reaches the file system. Port 0 takes a free one.
 */
export async function startServer(files: ReadonlyMap<string, ServedFile>, port: number): Promise<ViewServer> {
  const server = createServer();
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    throw listenError(error, port);
  }
  const secret = `/${randomBytes(SECRET_BYTES).toString("hex")}/`;
  const { href, host, origin } = new URL(`http://${HOST}:${(server.address() as AddressInfo).port}${secret}`);

  server.on("request", (request: IncomingMessage, response: ServerResponse) => {
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    const { headers, method, url = "" } = request;
    // Another site can point a name of its own at this machine, but cannot choose these two headers.
    if (headers.host !== host || (headers.origin ?? origin) !== origin)
      return refuse(response, 403, "Use the address that 3dm view printed.");
    if (method !== "GET" && method !== "HEAD")
      return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "This server only reads.");
    const name = afterSecret(url.split("?")[0], secret);
    const file = name === undefined ? undefined : files.get(name);
    if (!file) return refuse(response, 404, "Not found. Use the whole address that 3dm view printed.");
    send(file, request, response).catch((error: unknown) => {
      // Once the headers are out, only a broken connection can tell the browser that the rest is missing.
      if (response.headersSent || !isOpenNurbsError(error)) response.destroy();
      else refuse(response, error.code === "not-found" ? 404 : 500, error.message);
    });
  });

  return {
    url: href,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
