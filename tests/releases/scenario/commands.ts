import { readFileSync } from "node:fs";
import { OTHER, OWNER, PASSWORD, Visitor } from "./visitor.ts";

export async function commands(site, transcript) {
  /** `read` picks what a program would parse from stdout. */
  async function run(command, { step = command, read, ...options } = {}) {
    const { status, stdout } = await site.run(command, { ...options, mayFail: true });
    transcript.note(step, { status, stdout: read?.(stdout) });
    return stdout;
  }
  const hiding = (pattern) => (stdout) => stdout.replace(pattern, "<random>");
  const user = `--user ${OWNER.email}`;

  await run(`user add --email ${OWNER.email} --name Owner`, { input: `${PASSWORD}\n` });
  await using server = await site.serve();
  await run(`user add --email ${OTHER.email} --name Other --admin`, { input: PASSWORD });
  const other = new Visitor(server.url);
  await other.signIn(OTHER);
  await transcript.http("the added administrator opens People", other.get("/settings/people"));

  const read = hiding(/(?<=^foolscap_)[\w-]+/);
  const owner = new Visitor(server.url, { token: (await run(`token create ${user}`, { read })).trim() });
  const token = (await run(`token create ${user} --name Reader --read-only`, { read })).trim();
  const [id] = (await run(`token list ${user}`, { read: hiding(/^[\w-]+(?=\t)/gm) })).split("\t");
  await run(`token revoke ${user} ${id}`, { step: "token revoke" });
  await transcript.http("use the revoked token", new Visitor(server.url, { token }).api("GET", "/notes"));

  const dates = { createdAt: "2019-01-01T00:00:00Z", updatedAt: "2019-02-01T00:00:00Z" };
  site.write(
    "notes.jsonl",
    JSON.stringify({ title: "Line", content: "Text", ...dates, tags: ["kept"], pinned: true }),
  );
  site.write(
    "vault/Page.md",
    "---\ncreated: 2018-01-01T00:00:00Z\nupdated: 2018-02-01T00:00:00Z\n---\nSee [[Line]]",
  );
  site.write("empty/board.canvas", "{}");
  await run(`import ${user} notes.jsonl vault`);
  transcript.note("the imported notes", await owner.notes());
  await run(`export ${user} notes.zip`);
  transcript.note("the export", { start: readFileSync(site.path("notes.zip")).toString("latin1", 0, 4) });

  // Without PORT, the link shows the default address.
  const reset = { env: { PORT: undefined }, read: hiding(/(?<=\/reset\/)[\w-]+/) };
  const link = new URL(await run(`user reset --email ${OWNER.email}`, reset));
  await transcript.http("use the reset link", owner.post(link.pathname, { password: PASSWORD }));

  await Promise.all([
    run("--help"),
    run("token list --user nobody@example.test"),
    run(`import ${user} empty`),
  ]);

  // PostgreSQL refuses these. That `restore` and `copy-db` bring everything is in stored.test.ts.
  await run("backup notes.db");
  await run("restore notes.db", { step: "restore while serving" });
  transcript.note("serve, on SIGTERM", { status: await server.stop() });
  await run("restore notes.db");
}
