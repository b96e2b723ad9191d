import { appCode, OTHER, OWNER, PASSWORD, Visitor } from "./visitor.ts";

const NEW_PASSWORD = "another long passphrase";

export async function accountForms(site, transcript) {
  await using server = await site.serve();
  const owner = new Visitor(server.url);
  const [other, second] = [owner.stranger(), owner.stranger()];
  const post = (step, path, fields, visitor = owner) => transcript.http(step, visitor.post(path, fields));
  const get = (step, path, visitor = owner) => transcript.http(step, visitor.get(path));
  const signIn = (step, visitor, account, code) => transcript.http(step, visitor.signIn(account, code));

  await get("open an empty site", "/");
  await post("set up with a short password", "/setup", { ...OWNER, password: "short" });
  await post("set up", "/setup", OWNER);
  await post("set up twice", "/setup", OTHER, other);
  await post("sign up where closed", "/signup", OTHER, other);
  await post("ask for a reset without mail", "/forgot", { email: OWNER.email }, other);
  await get("open a page signed out", "/notes", other);
  await post("post signed out", "/notes/create", { content: "Kept" }, other);
  await signIn("sign in wrongly", second, { ...OWNER, password: "wrong" });
  await post("sign in", "/login?returnTo=/tags", { email: OWNER.email, password: PASSWORD }, second);
  const byHand = { Cookie: second.cookies.foolscap_session };
  await transcript.http("send the session cookie by name", other.get("/notes", byHand));
  for (const page of ["", "/account", "/email", "/password", "/two-step", "/delete", "/people", "/tokens"]) {
    await get(`open /settings${page}`, `/settings${page}`);
  }

  const id = (await owner.get("/settings/account")).page.field("id");
  await post("end a sign-in", "/settings/account", { intent: "end", id });
  await get("use the ended sign-in", "/notes", second);
  await second.signIn(OWNER);
  await post("end the other sign-ins", "/settings/account", { intent: "end-others" });
  await get("use another ended sign-in", "/notes", second);

  await post("set no time zone", "/settings", { timeZone: "Nowhere" });
  await post("set preferences", "/settings", { name: "Renamed", timeZone: "Asia/Tokyo", theme: "dark" });
  const { page } = await owner.get("/settings");
  transcript.note("preferences", {
    name: page.field("name"),
    chosen: ["Asia/Tokyo", "dark"].filter((value) => page.chosen.includes(value)),
  });

  await post("create a token", "/settings/tokens", { intent: "create", name: "Script", readOnly: true });
  owner.token = await owner.find("/settings/tokens", /foolscap_[\w-]+/);
  await transcript.http("write with the token", owner.api("POST", "/notes", { title: "No" }));
  const token = (await owner.get("/settings/tokens")).page.field("id");
  await post("revoke the token", "/settings/tokens", { intent: "revoke", id: token });
  await transcript.http("use the revoked token", owner.api("GET", "/notes"));

  const people = (step, fields) => post(step, "/settings/people", fields);
  await people("invite a guest", { intent: "invite", email: "guest@example.test" });
  const withdrawn = await owner.find("/settings/people", /\/join\/[\w-]+/);
  await people("withdraw", { intent: "withdraw", id: "guest@example.test" });
  await get("open the withdrawn invitation", withdrawn, other);
  await people("invite", { intent: "invite", email: OTHER.email });
  await post(
    "join",
    await owner.find("/settings/people", /\/join\/[\w-]+/),
    { name: OTHER.name, password: PASSWORD },
    other,
  );
  const person = (await owner.get("/settings/people")).page.field("id");
  for (const intent of ["promote", "demote", "disable", "enable"]) {
    await people(intent, { intent, id: person });
    await get(`open People after ${intent}`, "/settings/people", other);
  }
  await people("make a reset link", { intent: "reset", id: person });
  await post(
    "reset",
    await owner.find("/settings/people", /\/reset\/[\w-]+/),
    { password: NEW_PASSWORD },
    other,
  );
  await signIn("sign in after the reset", other, { ...OTHER, password: NEW_PASSWORD });
  await post("delete the account", "/settings/delete", { currentPassword: NEW_PASSWORD }, other);
  await signIn("sign in to the deleted account", other, { ...OTHER, password: NEW_PASSWORD });

  const twoStep = (step, fields) => post(step, "/settings/two-step", fields);
  await twoStep("begin two-step", { intent: "begin", currentPassword: PASSWORD });
  const secret = await owner.find("/settings/two-step", /\b[A-Z2-7]{32}\b/);
  await twoStep("confirm two-step", { intent: "confirm", code: appCode(secret, Date.now()) });
  await signIn("sign in without a code", owner.stranger(), OWNER);
  await signIn("sign in with the next code", owner.stranger(), OWNER, appCode(secret, Date.now() + 30_000));
  await twoStep("renew the recovery codes", { intent: "renew", currentPassword: PASSWORD });
  await signIn("sign in with a recovery code", owner.stranger(), OWNER, (await owner.recoveryCodes())[0]);
  await twoStep("turn two-step off", { intent: "off", currentPassword: PASSWORD });

  const changed = { email: "new@example.test", password: NEW_PASSWORD };
  await post("change the address wrongly", "/settings/email", {
    email: changed.email,
    currentPassword: "wrong",
  });
  await post("change the address", "/settings/email", { email: changed.email, currentPassword: PASSWORD });
  await post("change the password", "/settings/password", {
    password: NEW_PASSWORD,
    currentPassword: PASSWORD,
  });
  await post("sign out", "/logout");
  await get("open a page after signing out", "/notes");
  await signIn("sign in with both changed", owner, changed);
}
