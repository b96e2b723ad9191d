import { existsSync } from "node:fs";
import { freePort } from "#tests/support/ports.ts";
import { startSmtp } from "#tests/support/smtp.ts";
import { appCode, eventually, OTHER, OWNER, PASSWORD, Visitor } from "./visitor.ts";

const [OLD_KEY, NEW_KEY] = ["the first secret key", "the second secret key"];
const BAD = {
  PORT: "many",
  DATABASE_URL: "mysql://",
  PUBLIC_URL: "notes",
  ALLOWED_ORIGINS: "notes",
  TRUST_PROXY: "yes",
  SECRET_KEYS: "short",
  SIGNUPS: "maybe",
  SMTP_URL: "mail",
  MAIL_FROM: "me",
  LOG_LEVEL: "loud",
};

export async function settings(site, transcript) {
  const { status, stderr } = await site.run("serve", { env: BAD, mayFail: true });
  transcript.note("bad values", { status, named: Object.keys(BAD).filter((name) => stderr.includes(name)) });

  site.write(".env", "DATA_DIR=elsewhere\nSIGNUPS=open\nSECRET_KEYS=overruled\n");
  const secret = await withMail(site, transcript);
  transcript.note("DATA_DIR in .env", {
    database: existsSync(site.path("elsewhere/foolscap.db")),
    default: existsSync(site.path("data")),
  });

  const rotated = await site.run("rotate-key", {
    env: { SECRET_KEYS: `${NEW_KEY},${OLD_KEY}` },
    mayFail: true,
  });
  transcript.note("rotate-key", { status: rotated.status });
  await behindProxy(site, transcript, secret);
}

async function withMail(site, transcript) {
  await using smtp = await startSmtp();
  await using server = await site.serve({
    PUBLIC_URL: "https://notes.example.test",
    ALLOWED_ORIGINS: "https://one.example.test, https://two.example.test",
    SMTP_URL: smtp.url,
    MAIL_FROM: "sender@example.test",
    SECRET_KEYS: OLD_KEY,
  });
  const owner = new Visitor(server.url);
  const other = owner.stranger();

  const [code] = await eventually(() => /\b[\da-f]{16}\b/.exec(server.output()));
  await transcript.http("set up without the code", owner.post("/setup", OWNER));
  const { headers } = await transcript.http("set up with the code", owner.post("/setup", { ...OWNER, code }));
  transcript.note("PUBLIC_URL", {
    secureCookies: headers.getSetCookie().every((cookie) => /; Secure/.test(cookie)),
  });
  for (const name of ["notes", "two", "three"]) {
    const Origin = `https://${name}.example.test`;
    await transcript.http(`post from ${Origin}`, owner.post("/settings", { theme: "dark" }, { Origin }));
  }

  /** Posts a form that sends mail, and then the form that the mail links to. */
  async function byMail(path, fields, linkFields) {
    await transcript.http(`post ${path}`, other.post(path, fields));
    const { to, body } = await eventually(() => smtp.mails.shift());
    const [link, start] = /(https:\S+\/)[\w-]+/.exec(body);
    transcript.note(`mail from ${path}`, { to, start, from: /^From:.*?([\w.]+@[\w.]+)/m.exec(body)[1] });
    await transcript.http(`post the link from ${path}`, other.post(new URL(link).pathname, linkFields));
  }
  const changed = { email: "new@example.test", password: "another long passphrase" };
  await byMail("/signup", { email: OTHER.email }, { name: OTHER.name, password: PASSWORD });
  await byMail("/settings/email", { email: changed.email, currentPassword: PASSWORD });
  await byMail("/forgot", { email: changed.email }, { password: changed.password });
  await transcript.http("sign in after the mails", other.signIn(changed));

  const { secret } = await owner.turnOnTwoStep();
  await server.stop();
  transcript.note("the default LOG_LEVEL", { logs: server.output().includes('{"level":"info"') });
  return secret;
}

async function behindProxy(site, transcript, secret) {
  const port = await freePort();
  await using server = await site.serve({
    HOST: "localhost",
    PORT: String(port),
    TRUST_PROXY: "1",
    SECRET_KEYS: NEW_KEY,
    LOG_LEVEL: "silent",
  });
  transcript.note("HOST and PORT", { url: server.url.replace(port, "<PORT>") });
  const headers = {
    "X-Forwarded-For": "192.0.2.7",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "proxy.example.test",
  };
  const owner = new Visitor(server.url, { headers });

  await transcript.http(
    "sign in with only the new key",
    owner.signIn(OWNER, appCode(secret, Date.now() + 30_000)),
  );
  await owner.post("/settings/people", { intent: "invite", email: "guest@example.test" });
  transcript.note("TRUST_PROXY", {
    address: await owner.find("/settings/account", /192[\d.]+\d/),
    link: await owner.find("/settings/people", /http\S+\/join\//),
  });

  const guest = { ...OTHER, email: "third@example.test" };
  await transcript.http("sign up without mail", owner.stranger().post("/signup", guest));
  await transcript.http("sign in after signing up", owner.stranger().signIn(guest));
  await server.stop();
  transcript.note("LOG_LEVEL", { logs: server.output().includes('{"level"') });
}
