import { OTHER, PICTURE, Visitor } from "./visitor.ts";

export async function api(site, transcript) {
  await using server = await site.serve({ SIGNUPS: "open" });
  const owner = await new Visitor(server.url).setUp();
  const call = async (step, ...request) => (await transcript.http(step, owner.api(...request))).json;

  const soup = { title: "Soup", content: "Leeks #recipes/winter", createdAt: "2020-02-29T20:00:00+01:00" };
  const note = `/notes/${(await call("create", "POST", "/notes", { ...soup, unknown: 1 })).id}`;
  const once = { "Idempotency-Key": "one" };
  await call("create with a key", "POST", "/notes", { title: "Plans", content: "- [ ] 東京" }, once);
  await call("repeat the key", "POST", "/notes", { title: "Plans", content: "- [ ] 東京" }, once);
  await call("reuse the key", "POST", "/notes", { title: "Else" }, once);
  await call("read", "GET", note);
  await call("read the head", "HEAD", note);
  await call("change", "PATCH", note, { title: "Broth", content: "Café leeks #recipes/winter", version: 1 });
  await call("change a stale version", "PATCH", note, { content: "Late", version: 1 });
  await call("pin", "PATCH", note, { pinned: true }, { "Content-Type": "application/merge-patch+json" });
  await call("list", "GET", "/notes");
  await call("list a page", "GET", "/notes?page=2&limit=1");
  await call("list tags", "GET", "/tags");

  const { id } = await call("attach", "POST", `${note}/attachments`, { file: PICTURE });
  const file = `${note}/attachments/${id}`;
  await call("list attachments", "GET", `${note}/attachments`);
  const { headers } = await transcript.file("download", owner.api("GET", file));
  await transcript.file("download a range", owner.api("GET", file, undefined, { Range: "bytes=2-5" }));
  await call("download past the end", "GET", file, undefined, { Range: "bytes=99-" });
  await call("download again", "GET", file, undefined, { "If-None-Match": headers.get("ETag") });
  await call("archive", "PATCH", note, { archived: true });
  const words = ["", "CAFE", "京", '"café leeks"', "-leeks", "#recipes", "title:plans"];
  const days = ["on:2020-02-29", "before:2020-03-01", "after:2020-02-29"];
  for (const query of [
    ...words,
    ...days,
    "is:pinned",
    "is:archived",
    "is:shared",
    "has:task",
    "has:attachment",
  ]) {
    transcript.note(`search ${query}`, { titles: (await owner.search(query)).map(({ title }) => title) });
  }
  await call("detach", "DELETE", file);
  await call("download what was detached", "GET", file);
  await call("trash", "DELETE", note);
  await call("list the trash", "GET", "/notes?search=is:trashed");
  await call("take out of the trash", "PATCH", note, { trashed: false, archived: false, pinned: false });

  await call("not JSON", "POST", "/notes", "{");
  await call("not said to be JSON", "POST", "/notes", soup, { "Content-Type": "text/plain" });
  await call("empty note", "POST", "/notes", {});
  await call("invalid fields", "POST", "/notes", { title: "x".repeat(501), content: 1, createdAt: "soon" });
  await call("invalid change", "PATCH", note, { pinned: "yes" });
  await call("invalid query", "GET", "/notes?page=0&limit=101");
  await call("too large", "POST", "/notes", " ".repeat(32 * 1024 * 1024 + 1));
  await call("attach no form", "POST", `${note}/attachments`, {});
  await call("attach two files", "POST", `${note}/attachments`, { file: [PICTURE, PICTURE] });
  for (const method of ["GET", "DELETE"]) await call(`${method} no note`, method, "/notes/none");
  await call("no path", "GET", "/nowhere");
  await call("wrong method", "PUT", note, {});

  const other = owner.stranger();
  await other.post("/signup", OTHER);
  await other.signIn(OTHER);
  await transcript.http("a cookie and no token", other.api("GET", "/notes"));
  await call("unknown token", "GET", "/notes", undefined, { Authorization: "Bearer foolscap_none" });
  other.token = await other.makeToken({ readOnly: true });
  await transcript.http("read-only token reads", other.api("GET", "/notes"));
  await transcript.http("read-only token writes", other.api("POST", "/notes", soup));
  await transcript.http("another account's note", other.api("GET", note));

  // Generated clients take their method names from these.
  const { paths } = (await owner.stranger().api("GET", "/openapi.json")).json;
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { operationId }] of Object.entries(methods)) {
      if (operationId) transcript.note(`OpenAPI ${method} ${path}`, { operationId });
    }
  }
}
