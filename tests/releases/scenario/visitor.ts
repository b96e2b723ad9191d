import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { DomUtils, parseDocument } from "htmlparser2";
import { TOTP } from "otpauth";

export const PASSWORD = "correct horse battery";
export const OWNER = { name: "Owner", email: "owner@example.test", password: PASSWORD };
export const OTHER = { name: "Other", email: "other@example.test", password: PASSWORD };

/** One white pixel. */
export const PICTURE = new File(
  [Buffer.from("47494638396101000100800000ffffff0000002c00000000010001000002024401003b", "hex")],
  "dot.gif",
);

/** A program that speaks HTTP. It keeps cookies and follows no redirect. */
export class Visitor {
  constructor(url, { cookies = {}, token, headers = {} } = {}) {
    Object.assign(this, { url, cookies: { ...cookies }, token, headers });
  }

  /** Another browser, which is not signed in. */
  stranger() {
    return new Visitor(this.url, { headers: this.headers });
  }

  async setUp(account = OWNER) {
    await this.post("/setup", account);
    this.token = await this.makeToken();
    return this;
  }

  /** Returns the answer to the last step taken. */
  async signIn({ email, password }, code) {
    const answer = await this.post("/login", { email, password });
    return code ? this.post("/login", { pass: answer.page.field("pass"), code }) : answer;
  }

  async makeToken(fields = {}) {
    await this.post("/settings/tokens", { intent: "create", name: "Script", ...fields });
    return this.find("/settings/tokens", /foolscap_[\w-]+/);
  }

  async turnOnTwoStep() {
    await this.post("/settings/two-step", { intent: "begin", currentPassword: PASSWORD });
    const secret = await this.find("/settings/two-step", /\b[A-Z2-7]{32}\b/);
    await this.post("/settings/two-step", { intent: "confirm", code: appCode(secret, Date.now()) });
    return { secret, recoveryCodes: await this.recoveryCodes() };
  }

  async recoveryCodes() {
    return (await this.get("/settings/two-step")).page.text.match(/([a-z2-7]{4}-){3}[a-z2-7]{4}/g);
  }

  /** Every note, archive and trash included, by title. */
  async notes() {
    const shelves = await Promise.all(["-is:trashed", "is:trashed"].map((query) => this.search(query)));
    return Object.fromEntries(shelves.flat().map((note) => [note.title, note]));
  }

  async search(search) {
    return (await this.api("GET", `/notes?${new URLSearchParams({ search, limit: 100 })}`)).json.notes;
  }

  async find(path, pattern) {
    const { status, page } = await this.get(path);
    const [found] = pattern.exec(page.text) ?? [];
    if (!found) throw new Error(`${path} (${status}) shows nothing like ${pattern}`);
    return found;
  }

  get(path, headers) {
    return this.send("GET", path, undefined, headers);
  }

  post(path, fields = {}, headers = {}) {
    return this.send("POST", path, fields.file ? multipart(fields) : new URLSearchParams(fields), headers);
  }

  /** A body with a `file` goes as a form, a string as it is, and anything else as JSON. */
  api(method, path, body, headers) {
    const sent = body?.file ? multipart(body) : typeof body === "string" ? body : JSON.stringify(body);
    return this.send(method, `/api/v1${path}`, sent, {
      ...(this.token && { Authorization: `Bearer ${this.token}` }),
      ...(typeof sent === "string" && { "Content-Type": "application/json" }),
      ...headers,
    });
  }

  async send(method, path, body, headers) {
    const Cookie = Object.values(this.cookies).join("; ");
    const init = { method, body, redirect: "manual", headers: { Cookie, ...this.headers, ...headers } };
    const response = await fetch(this.url + path, init);
    for (const cookie of response.headers.getSetCookie())
      this.cookies[cookie.split("=")[0]] = cookie.split(";")[0];
    const bytes = Buffer.from(await response.arrayBuffer());
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      json:
        bytes.length && response.headers.get("Content-Type")?.includes("json")
          ? JSON.parse(bytes)
          : undefined,
      get page() {
        return readPage(bytes.toString());
      },
    };
  }
}

export function appCode(secret, timestamp) {
  return new TOTP({ secret }).generate({ timestamp });
}

export function sha256(bytes) {
  return createHash("sha256").update(bytes).digest("hex");
}

/** For what happens after the answer: mail, imports and the log. */
export async function eventually(look) {
  for (let tries = 0; tries < 1_500; tries++) {
    const found = await look();
    if (found) return found;
    await sleep(20);
  }
  throw new Error(`This never came true: ${look}`);
}

function multipart({ file, ...fields }) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const each of [file].flat()) form.append("file", each);
  return form;
}

/** What a page's main part holds, whatever its layout. */
function readPage(html) {
  const main = DomUtils.getElementsByTagName("main", parseDocument(html));
  const elements = DomUtils.findAll(() => true, main);
  const attributes = (name) => elements.flatMap(({ attribs }) => attribs[name] ?? []);
  const fields = (name) =>
    elements.filter(({ attribs }) => attribs.name === name).map(({ attribs }) => attribs.value);
  const words = DomUtils.filter(({ type }) => type === "text", main).map(({ data }) => data);
  return {
    text: [...words, ...attributes("value")].join("\n"),
    attributes,
    fields,
    field: (name) => fields(name)[0],
    chosen: elements
      .filter(({ attribs }) => "selected" in attribs || "checked" in attribs)
      .map((element) => element.attribs.value ?? DomUtils.textContent(element)),
  };
}
