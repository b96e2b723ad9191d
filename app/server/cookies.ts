import { parseCookie, stringifySetCookie } from "cookie";

type CookieName = "session" | "flash" | "scripts" | "changed" | "reveal" | "browser" | "left" | "flow";

/** The cookies of one request, and those to be set by its answer. */
export class Cookies {
  readonly #received: Record<string, string | undefined>;
  readonly #outgoing = new Map<CookieName, string>();
  readonly #secure: boolean;

  constructor(header: string | undefined, secure: boolean) {
    this.#received = parseCookie(header ?? "");
    this.#secure = secure;
  }

  get(name: CookieName): string | undefined {
    return this.#received[`foolscap_${name}`];
  }

  /** Without `seconds`, the cookie lasts until the browser closes. */
  set(name: CookieName, value: string, seconds?: number): void {
    const cookie = { name: `foolscap_${name}`, value, maxAge: seconds, path: "/" };
    this.#outgoing.set(
      name,
      stringifySetCookie({ ...cookie, httpOnly: true, sameSite: "lax", secure: this.#secure }),
    );
  }

  clear(name: CookieName): void {
    this.set(name, "", 0);
  }

  /** Takes back a `clear`. */
  keep(name: CookieName): void {
    if (this.#outgoing.get(name)?.includes("Max-Age=0")) this.#outgoing.delete(name);
  }

  get outgoing(): string[] {
    return [...this.#outgoing.values()];
  }
}
