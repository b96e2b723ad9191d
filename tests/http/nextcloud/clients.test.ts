// Each app's requests, in its order and its spelling, as its source has them. No app itself runs here.
import { expect } from "vitest";
import { listApiTokens } from "#core/accounts/api-tokens.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { getNote } from "#core/notes/note.ts";
import { API, appClient, basic } from "#tests/support/app-client.ts";
import { lastModified, test } from "#tests/support/nextcloud.ts";
import { requestText, sendRaw } from "#tests/support/raw-http.ts";
import { setClock } from "#tests/support/test.ts";

const START = Math.floor(Date.now() / 1_000);
const at = (seconds) => setClock((START + seconds) * 1_000);
const OCS = { "OCS-APIRequest": "true", Accept: "application/json" };

test("Quillpad", async ({ db, user, add, server, token }) => {
  at(0);
  const soup = await add({ title: "Soup", content: "leeks", folder: "Recipes" });
  const check = (secret) =>
    appClient(server.url, basic(user.email, secret))("GET", "/ocs/v2.php/cloud/capabilities", undefined, OCS);
  expect((await check("mistyped")).status).toBe(401);
  // It reads these strictly, and the last version as a number.
  expect((await check(token)).body.ocs.data.capabilities.notes).toEqual({
    api_version: ["1.3"],
    version: expect.any(String),
  });

  const app = appClient(server.url + API, basic(user.email, token));
  let [held] = (await app("GET", "/notes")).body;
  expect(held).toMatchObject({
    title: "Soup",
    content: "leeks",
    category: "Recipes",
    favorite: false,
    modified: START,
  });
  /** It keeps its own copy, takes only the ETag from the answer, and never sends the category. */
  async function update(change, seconds) {
    at(seconds);
    const { id, title, content, favorite, modified } = { ...held, ...change, modified: START + seconds };
    const sent = { id, title, content, favorite, modified, category: "" };
    const answer = await app("PUT", `/notes/${id}`, sent, { "If-Match": `"${held.etag}"` });
    if (answer.status === 200) held = { ...sent, etag: answer.body.etag };
    return answer;
  }

  // An edit, a pin, and a change of colour, which it does not send.
  for (const [index, change] of [{ content: "leeks, salt" }, { favorite: true }, {}].entries()) {
    const modified = START + 10 + index;
    expect((await update(change, 10 + index)).body).toMatchObject({
      ...change,
      category: "Recipes",
      modified,
    });
  }

  // It goes by `modified`, so it does not notice this.
  await setFlags(db, user, soup.id, { folder: "Dinners", pinned: false });
  expect((await update({ content: "leeks, salt, cream" }, 20)).status).toBe(200);
  expect(await getNote(db, user, soup.id)).toMatchObject({
    content: "leeks, salt, cream",
    folder: "Dinners",
    pinned: 0,
  });

  await editNote(db, user, soup.id, { title: "Soup", content: "onions" });
  expect(await update({ content: "late" }, 30)).toMatchObject({ status: 412, body: { content: "onions" } });

  const made = {
    id: 0,
    title: "",
    content: "- [ ] milk",
    category: "",
    favorite: false,
    modified: START + 30,
  };
  const { body: list } = await app("POST", "/notes", made);
  expect((await app("GET", "/notes")).body).toMatchObject([
    { content: "onions" },
    { id: list.id, modified: START + 30 },
  ]);
  expect((await app("DELETE", `/notes/${list.id}`)).status).toBe(200);
  expect((await app("GET", "/notes")).body).toHaveLength(1);
});

test("Nextcloud Notes for iOS", async ({ db, user, add, server, stranger, web }) => {
  at(0);
  const [soup] = [await add({ title: "Soup", content: "leeks", folder: "Recipes" }), await add("Still")];
  const [text, flag] = [expect.any(String), expect.any(Boolean)];
  expect((await stranger("GET", "/status.php")).body).toMatchObject({
    ...{ installed: true, maintenance: false, needsDbUpgrade: false },
    ...{ version: text, versionstring: text, edition: text, productname: text },
  });
  const agent = { "User-Agent": "Mozilla/5.0 (iOS) Nextcloud-Notes/4.4.0" };
  const { poll, login } = (await stranger("POST", "/index.php/login/v2", undefined, agent)).body;
  const ask = () => stranger("POST", `${poll.endpoint}?token=${poll.token}`);
  expect((await ask()).status).toBe(404);
  await web.post(new URL(login).pathname, { intent: "grant" });
  const { body: granted } = await ask();
  expect(granted).toEqual({ server: server.url, loginName: user.email, appPassword: text });
  expect(await listApiTokens(db, user)).toMatchObject([{ name: "Nextcloud-Notes/4.4.0 (iOS)" }]);

  const call = appClient(granted.server, basic(granted.loginName, granted.appPassword));
  expect((await call("GET", "/ocs/v1.php/cloud/capabilities", undefined, OCS)).body.ocs).toMatchObject({
    meta: { status: "ok", statuscode: 100, message: text, totalitems: text, itemsperpage: text },
    data: {
      version: { major: 32, minor: 0, micro: 0, string: text, edition: text, extendedSupport: flag },
      capabilities: { notes: { api_version: ["1.3"] } },
    },
  });
  expect((await call("GET", `${API}/settings`)).body).toEqual({ notesPath: "Notes", fileSuffix: ".md" });

  at(5);
  const first = await call("GET", `${API}/notes`);
  const [held, still] = first.body;
  const sync = () =>
    call("GET", `${API}/notes?pruneBefore=${lastModified(first)}`, undefined, {
      "If-None-Match": first.headers.get("ETag"),
    });
  expect((await sync()).status).toBe(304);
  // It asks again for a note that it opens, with the ETag out of its quotes.
  expect(
    (await call("GET", `${API}/notes/${held.id}?exclude=`, undefined, { "If-None-Match": held.etag })).status,
  ).toBe(304);

  const form = (fields) =>
    new URLSearchParams({ category: "", favorite: 0, modified: START + 5.123456, ...fields });
  const { body: made } = await call("POST", `${API}/notes`, form({ title: "New note", content: "" }));
  expect(made).toMatchObject({ title: "New note", content: "", favorite: false, modified: START + 5 });
  const written = { title: "Sums", content: "1 + 1 & 100% 猫\n" };
  expect(
    (await call("PUT", `${API}/notes/${made.id}`, form({ ...written, favorite: 1 }))).body,
  ).toMatchObject({
    ...written,
    favorite: true,
  });
  await call("PUT", `${API}/notes/${held.id}`, form({ title: "Soup", content: "leeks" }));
  expect((await getNote(db, user, soup.id)).folder).toBe("");

  await call("DELETE", `${API}/notes/${made.id}`);
  expect((await sync()).body).toEqual([
    { id: still.id },
    expect.objectContaining({ id: held.id, category: "" }),
  ]);
  // After some errors it puts /index.php on the server's address, for good.
  expect((await call("GET", `/index.php${API}/notes`)).body).toHaveLength(2);
});

test("Nextcloud Notes for Android, through the Files app", async ({
  db,
  user,
  add,
  server,
  stranger,
  web,
}) => {
  at(0);
  const [soup, gone] = [await add({ title: "Soup", content: "leeks" }), await add({ title: "Gone" })];
  expect((await stranger("GET", "/status.php")).body).toMatchObject({ installed: true, version: "32.0.0.0" });
  const probe = await stranger("HEAD", "/remote.php/dav/");
  expect([probe.status, probe.headers.get("WWW-Authenticate")]).toEqual([
    401,
    expect.stringMatching(/^Basic /),
  ]);

  const { poll, login } = (await stranger("POST", "/index.php/login/v2", new URLSearchParams())).body;
  // It makes this address itself, and gives up at an answer with a body.
  const ask = () => stranger("POST", "/index.php/login/v2/poll", new URLSearchParams({ token: poll.token }));
  expect(await ask()).toMatchObject({ status: 404, body: "" });
  await web.post(new URL(login).pathname, { intent: "grant" });
  const { loginName, appPassword } = (await ask()).body;
  const Authorization = basic(loginName, appPassword);
  const call = appClient(server.url, Authorization);
  const ocs = async (path) =>
    (await call("GET", `/ocs/v2.php/cloud/${path}?format=json`, undefined, OCS)).body.ocs;

  const id = encodeURIComponent((await ocs("user")).data.id);
  expect((await call("HEAD", `/remote.php/dav/files/${id}/`)).status).toBe(200);
  expect((await stranger("GET", "/index.php/204")).status).toBe(204);
  expect(await ocs("capabilities")).toMatchObject({
    meta: { status: "ok", statuscode: 200 },
    data: { capabilities: { notes: { api_version: ["1.3"] } } },
  });
  expect((await ocs(`users/${id}`)).data.displayname).toBe("Owner");

  const ids = (
    await call("GET", `${API}/notes?exclude=etag,readonly,content,title,category,favorite,modified`)
  ).body;
  expect(ids).toEqual([{ id: expect.any(Number) }, { id: expect.any(Number) }]);
  const held = await Promise.all(ids.map(async ({ id }) => (await call("GET", `${API}/notes/${id}`)).body));
  expect(held).toMatchObject([{ title: "Soup" }, { title: "Gone" }]);
  // It looks headers up in a map, by their case.
  const raw = await sendRaw(
    server.url,
    requestText({ path: `${API}/notes?pruneBefore=0`, headers: { Authorization } }),
  );
  for (const name of ["ETag", "Last-Modified", "X-Notes-API-Versions"])
    expect(raw).toContain(`\r\n${name}: `);

  // Both notes are edited on the phone, while one is edited here and the other deleted.
  at(60);
  await editNote(db, user, soup.id, { title: "Soup", content: "onions" });
  await setFlags(db, user, gone.id, { trashed: true });
  const [edit, orphan] = held.map((note) => ({ ...note, content: "from the phone", modified: START + 30 }));
  expect((await call("PUT", `${API}/notes/${edit.id}`, edit)).body).toMatchObject({
    content: edit.content,
    modified: START + 30,
  });
  expect(await (await web.get(`/notes/${soup.id}/history`)).text()).toContain("onions");
  expect((await call("PUT", `${API}/notes/${orphan.id}`, orphan)).status).toBe(404);
  const { body: again } = await call("POST", `${API}/notes`, orphan);
  expect(again.id).not.toBe(orphan.id);
  expect((await call("GET", `${API}/notes?pruneBefore=${START + 45}`)).body).toMatchObject([
    { id: edit.id, content: "from the phone" },
    { id: again.id, content: "from the phone" },
  ]);

  expect((await call("DELETE", "/ocs/v2.php/core/apppassword", undefined, OCS)).status).toBe(200);
  expect([(await call("GET", `${API}/notes`)).status, await listApiTokens(db, user)]).toEqual([401, []]);
});
