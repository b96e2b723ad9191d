import { parseSetCookie } from "cookie";
import { sessionFor } from "./client.ts";
import { freePort } from "./ports.ts";
import { startProvider } from "./provider.ts";
import { serveBuild } from "./server.ts";
import { test as base } from "./test.ts";

/** A server that has a provider, and whose first account has been made. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  origin: async ({}, use) => use(`http://127.0.0.1:${await freePort()}`),
  provider: async ({ origin }, use) => {
    await using provider = await startProvider(origin);
    await use(provider);
  },
  env: ({ installation, provider, origin, user: _ }, use) =>
    use({ ...installation.env, ...provider.env, PORT: new URL(origin).port }),
  server: async ({ db, env }, use) => {
    await using server = await serveBuild(db, env);
    await use(server);
  },
  guest: ({ server }, use) => use(browser(server.url)),
  owner: async ({ db, user, server }, use) => use(browser(server.url, await sessionFor(db, user))),
});

/** Keeps each host's cookies and follows redirects, as a browser without scripts would. */
export function browser(origin, session) {
  const jars = { "127.0.0.1": new Map(session && [["foolscap_session", session]]), localhost: new Map() };

  /** Returns the page that it ends on, or the first address that has `until` in it. */
  async function go(address, { form, headers, until } = {}) {
    const url = new URL(address, origin);
    if (until && url.href.includes(until)) return { url };
    const jar = jars[url.hostname];
    const response = await fetch(url, {
      redirect: "manual",
      ...(form && { method: "POST", body: new URLSearchParams(form) }),
      headers: { Cookie: [...jar].map((pair) => pair.join("=")).join("; "), ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const { name, value } = parseSetCookie(line, { decode: String });
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    const [html, location] = [await response.text(), response.headers.get("Location")];
    if (location)
      return go(new URL(location, url), { until, form: response.status === 307 ? form : undefined });
    const toast = /class="toast".*?<span[^>]*>(.*?)</.exec(html)?.[1];
    return { url, path: url.pathname + url.search, status: response.status, html, toast };
  }

  return {
    go,
    post: (path, form) => go(path, { form }),
    /** Goes to the provider, and signs in there as `login`. */
    async via(login, start = "/login/oidc", until) {
      jars.localhost.clear();
      const page = await go(start);
      return page.url.hostname === "localhost" ? go(page.url, { form: { login }, until }) : page;
    },
    /** The address of whoever is signed in. */
    who: async () =>
      /Change e-mail address<\/a><p class="hint">(.*?)</.exec((await go("/settings/account")).html)?.[1],
  };
}

/** Where a page's link to the provider leads. */
export function providerLink({ html }) {
  return /href="(\/login\/oidc[^"]*)"/.exec(html)?.[1].replaceAll("&amp;", "&");
}
