import { randomBytes } from "node:crypto";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream as NodeReadableStream } from "node:stream/web";
import { promisify } from "node:util";
import { constants } from "node:zlib";
import compression from "compression";
import type { Assets } from "./assets.ts";
import { Cookies } from "./cookies.ts";
import { defaultHeaders } from "./headers.ts";
import { foreignMessage, isForeign, isFromThisMachine, isSecure } from "./origin.ts";
import { PageCache, recordBody, withNonce } from "./page-cache.ts";
import { clientAddress, toRequest, urlOf } from "./request.ts";
import type { AppContext, Services } from "./services.ts";

type Middleware = (incoming: IncomingMessage, outgoing: ServerResponse, next: () => void) => void;

/** The app itself: the built one, or Vite's in development. */
export interface Site {
  assets?: Assets;
  middleware?: Middleware;
  handle(request: Request, app: AppContext): Promise<Response>;
}

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

const HUNG_UP = ["ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_UNABLE_TO_PIPE", "ECONNRESET", "EPIPE"];

/** Nextcloud Notes for Android looks these up as they are spelt here, and `Headers` has them in lower case. */
const SPELT = ["ETag", "Last-Modified", "X-Notes-API-Versions"];

/** Pages are small, and each answer under way holds a window of this size. */
const brotli = { params: { [constants.BROTLI_PARAM_LGWIN]: 17 } };
const compress = promisify(compression({ brotli }) as Middleware);

/** The way of every request: headers, the origin check, assets, and then React Router. */
export function createListener(site: Site, services: Services): RequestListener {
  const { db, settings, log } = services;
  // In development, a page also changes when its code does.
  const pages = import.meta.env.DEV ? undefined : new PageCache(db);
  return (incoming, outgoing) => {
    const listen = (): void =>
      void answer(incoming, outgoing).catch((error) => {
        // A client that has gone away is no fault of ours.
        if (!HUNG_UP.includes(error?.code)) log.error({ err: error }, "request failed");
        refuse(outgoing, 500, "Something went wrong.");
      });
    if (site.middleware) site.middleware(incoming, outgoing, listen);
    else listen();
  };

  async function answer(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const url = urlOf(incoming, settings);
    if (!url) return refuse(outgoing, 400, "This is not a valid address.");

    const nonce = randomBytes(16).toString("base64");
    outgoing.setHeaders(new Map(Object.entries(defaultHeaders(url, nonce))));
    if (!METHODS.includes(incoming.method ?? ""))
      return refuse(outgoing.setHeader("Allow", METHODS.join(", ")), 405, "This method is not supported.");
    // MCP takes no cookies either, but its specification asks for the check.
    if ((!isApi(url) || /^\/api\/mcp/i.test(url.pathname)) && isForeign(incoming, url, settings))
      return refuse(outgoing, 403, foreignMessage(incoming, url));

    const request = toRequest(incoming, outgoing, url);
    const asset = site.assets?.(request, url);
    if (asset) return void (await send(outgoing, asset, []));

    const started = performance.now();
    const app: AppContext = {
      ...services,
      cookies: new Cookies(
        isApi(url) ? undefined : incoming.headers.cookie,
        isSecure(incoming, url, settings),
      ),
      headers: new Headers(),
      nonce,
      address: clientAddress(incoming, settings),
      setupCode: isFromThisMachine(incoming, settings) ? undefined : services.setupCode,
    };
    outgoing.once("close", () => {
      const ms = Math.round(performance.now() - started);
      log.info({ method: incoming.method, route: app.route, status: outgoing.statusCode, ms }, "request");
    });
    await compress(incoming, outgoing);
    const slot = await pages?.slotFor(incoming, url);
    if (slot?.page) {
      const { headers, body } = withNonce(slot.page, nonce);
      app.route = slot.page.route;
      return void outgoing.setHeaders(headers).end(body);
    }

    const response = await site.handle(request, app);
    outgoing.setHeaders(app.headers);
    const cookies = isApi(url) ? [] : app.cookies.outgoing;
    const isRepeatable = slot && response.status === 200 && cookies.length === 0 && !app.isPartial;
    const body = await send(outgoing, response, cookies, isRepeatable);
    if (body) slot?.keep({ headers: [...app.headers, ...response.headers], body, nonce, route: app.route });
  }
}

/** The APIs, ours and Nextcloud's, neither see nor set cookies, so another site has nothing to borrow there. */
function isApi({ pathname }: URL): boolean {
  return /^\/((api|ocs|index\.php|remote\.php)\/|status\.php)/.test(pathname);
}

/** Returns the body, if it is to be recorded. */
async function send(
  outgoing: ServerResponse,
  response: Response,
  cookies: string[],
  records = false,
): Promise<string | undefined> {
  outgoing.statusCode = response.status;
  outgoing.setHeaders(response.headers);
  for (const name of SPELT) {
    const value = response.headers.get(name);
    if (value) outgoing.setHeader(name, value);
  }
  outgoing.setHeader("Set-Cookie", cookies);
  if (!response.body) return void outgoing.end();

  // Not React Router's writer, which leaves a listener on the compressor each time that it has to wait.
  const body = Readable.fromWeb(response.body as NodeReadableStream);
  const sent = pipeline(body, outgoing);
  const recorded = records ? recordBody(body) : undefined;
  // A streamed page must not wait in the compressor for more. One that is recorded is whole already.
  if (!records) body.on("data", () => (outgoing as { flush?(): void }).flush?.());
  await sent;
  return recorded?.();
}

function refuse(outgoing: ServerResponse, status: number, message: string): void {
  if (outgoing.headersSent) outgoing.destroy();
  else outgoing.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${message}\n`);
}
