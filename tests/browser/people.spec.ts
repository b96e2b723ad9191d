import { TOTP } from "otpauth";
import { foolscap } from "#tests/support/cli.ts";
import { client, sessionFor } from "#tests/support/client.ts";
import { addUser, PASSWORD } from "#tests/support/installation.ts";
import { freePort } from "#tests/support/ports.ts";
import { startSmtp } from "#tests/support/smtp.ts";
import {
  button,
  content,
  expect,
  heading,
  link,
  message,
  prose,
  signIn,
  signInAs,
  test,
} from "./fixtures.ts";

const alert = (page) => page.getByRole("alert");
const NEW_PASSWORD = "another long phrase";

async function join(page, name) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
}

async function choosePassword(page) {
  await page.getByLabel("New password").fill(NEW_PASSWORD);
  await button(page, "Change password").click();
  await expect(message(page)).toContainText("Your password has been changed.");
}

test("an administrator invites by a link that works once", async ({ page, open, context }) => {
  await open("/settings/people");
  await page.getByLabel("Email to invite").fill(" Guest@Example.test ");
  await button(page, "Invite").click();
  const invitation = await page.getByLabel("One-time link").inputValue();

  await context.clearCookies();
  await open(invitation);
  await open(invitation);
  await join(page, "Guest");
  await expect(message(page)).toHaveText("Your account is ready.");
  expect((await open("/settings/people")).status()).toBe(403);
  expect((await open(invitation)).status()).toBe(404);
  expect((await open("/signup")).status()).toBe(404);
});

test("an administrator disables an account, and resets its password", async ({
  page,
  open,
  db,
  server,
  context,
}) => {
  const member = await addUser(db, "Member");
  const web = client(server.url, await sessionFor(db, member));
  await open("/settings/people");
  await button(page, "Disable").click();
  await expect(button(page, "Enable")).toBeVisible();
  expect((await web.get("/notes")).status).toBe(302);
  expect((await web.post("/login", { email: member.email, password: PASSWORD })).status).toBe(403);

  await button(page, "Enable").click();
  await expect(button(page, "Disable")).toBeVisible();
  await button(page, "Reset password").click();
  const reset = await page.getByLabel("One-time link").inputValue();
  await context.clearCookies();
  await open(reset);
  await choosePassword(page);
  await signIn(page, member.email, NEW_PASSWORD);
  await expect(heading(page)).toHaveText("Home");
});

test("a person changes address and password, and ends sign-ins", async ({ page, open, db, user, server }) => {
  const [first, second] = [await sessionFor(db, user), await sessionFor(db, user)].map((token) =>
    client(server.url, token),
  );
  const alive = async () =>
    [(await first.get("/")).status, (await second.get("/")).status].filter((status) => status === 200).length;
  await open("/settings/account");
  await button(page, "End").first().click();
  await expect(message(page)).toHaveText("That sign-in has ended.");
  expect(await alive()).toBe(1);

  await link(page, "Change e-mail address").click();
  await page.getByLabel("New email").fill("moved@example.test");
  await page.getByLabel("Current password").fill("not my password");
  await button(page, "Change address").click();
  await expect(alert(page)).toContainText("not your current password");
  await page.getByLabel("Current password").fill(PASSWORD);
  await button(page, "Change address").click();

  await link(page, "Change password").click();
  await expect(heading(page)).toHaveText("Change password");
  await page.getByLabel("Current password").fill(PASSWORD);
  await choosePassword(page);
  expect(await alive()).toBe(0);
  await button(page, "Sign out").click();
  await signIn(page, "moved@example.test", NEW_PASSWORD);
  await expect(heading(page)).toHaveText("Home");
});

test("an account is deleted, but never the last administrator's", async ({
  page,
  open,
  db,
  context,
  server,
}) => {
  const member = await addUser(db, "Member");
  const deleteAccount = async () => {
    await open("/settings/delete");
    await page.getByLabel("Current password").fill(PASSWORD);
    await button(page, "Delete my account").click();
  };
  await deleteAccount();
  await expect(alert(page)).toContainText("no administrator");

  await signInAs(context, db, member, server.url);
  await deleteAccount();
  await expect(message(page)).toHaveText("Your account has been deleted.");
  await signIn(page, member.email);
  await expect(alert(page)).toContainText("is wrong");
});

test("two-step sign-in takes each code once, and holds unsaved text", async ({
  page,
  open,
  context,
  installation,
  user,
}) => {
  const enter = async (code) => {
    await page.getByLabel("Code", { exact: true }).fill(code);
    await button(page, /^(Turn on|Sign in)/).click();
  };
  await open("/settings/two-step");
  await page.getByLabel("Current password").fill(PASSWORD);
  await button(page, "Set up").click();
  await expect(page.getByAltText("QR code")).not.toHaveJSProperty("naturalWidth", 0);
  const app = new TOTP({ secret: await page.getByLabel("Key", { exact: true }).inputValue() });
  const used = app.generate();
  await enter(used);
  const [recovery] = (await page.locator("pre").textContent()).split("\n");

  await open("/notes/create");
  await content(page).fill("held twice");
  await context.clearCookies();
  await button(page, "Save").click();
  await signIn(page);
  await enter(used);
  await expect(alert(page)).toContainText("has been used");
  await enter(app.generate({ timestamp: Date.now() + 30_000 }));
  await expect(prose(page)).toHaveText("held twice");

  await button(page, "Sign out").click();
  await signIn(page);
  await enter(recovery.toUpperCase());
  await button(page, "Sign out").click();
  await signIn(page);
  await enter(recovery);
  await expect(alert(page)).toContainText("has been used");

  const { stdout } = await foolscap(installation, ["user", "reset", "--email", user.email]);
  await open(new URL(stdout).pathname);
  await choosePassword(page);
  await signIn(page, user.email, NEW_PASSWORD);
  await expect(heading(page)).toHaveText("Home");
});

test.describe("with open sign-ups", () => {
  test.use({ env: { SIGNUPS: "open" } });

  test("anyone can register, and a taken address gets the same answer", async ({ page, open, context }) => {
    await context.clearCookies();
    await open("/login");
    for (const email of ["owner@example.test", "new@example.test"]) {
      await link(page, "Make an account").click();
      await expect(heading(page)).toHaveText("Make an account");
      await page.getByLabel("Email").fill(email);
      await join(page, "New");
      await expect(message(page)).toContainText("If that address was new here");
    }
    await signIn(page, "new@example.test");
    await expect(link(page, "New")).toBeVisible();
  });
});

const withMail = test.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  smtp: async ({}, use) => {
    await using smtp = await startSmtp();
    await use(smtp);
  },
  env: async ({ smtp }, use) => {
    const PORT = String(await freePort());
    await use({ PORT, PUBLIC_URL: `http://127.0.0.1:${PORT}`, SMTP_URL: smtp.url, SIGNUPS: "open" });
  },
  /** Waits for a mail to an address, and returns its link. */
  mailedLink: ({ smtp }, use) =>
    use(async (to) => {
      await expect.poll(() => smtp.mails.map((mail) => mail.to)).toContain(to);
      return smtp.mails.find((mail) => mail.to === to).link;
    }),
});

withMail(
  "invitations, sign-ups and new addresses go by mail",
  async ({ page, open, context, mailedLink }) => {
    await open("/settings/people");
    await page.getByLabel("Email to invite").fill("guest@example.test");
    await button(page, "Invite").click();
    await expect(message(page)).toHaveText("The link has been sent to guest@example.test.");
    await expect(page.getByLabel("One-time link")).toBeHidden();
    await open(await mailedLink("guest@example.test"));
    await join(page, "Guest");
    await expect(link(page, "Guest")).toBeVisible();

    await open("/settings/email");
    await page.getByLabel("New email").fill("moved@example.test");
    await page.getByLabel("Current password").fill(PASSWORD);
    await button(page, "Change address").click();
    await expect(page.getByRole("main")).toContainText("guest@example.test");
    await open(await mailedLink("moved@example.test"));
    await button(page, "Confirm").click();
    await expect(message(page)).toHaveText("Your address has been changed.");

    await context.clearCookies();
    await open("/signup");
    await page.getByLabel("Email").fill("walk-in@example.test");
    await button(page, "Send me a link").click();
    await expect(message(page)).toContainText("on its way");
    await open(await mailedLink("walk-in@example.test"));
    await expect(page.getByRole("main")).toContainText("You will sign in as walk-in@example.test.");
  },
);

withMail(
  "a reset goes by mail, and a stranger learns nothing",
  async ({ page, open, context, smtp, mailedLink }) => {
    await context.clearCookies();
    for (const email of ["nobody@example.test", "OWNER@example.test"]) {
      await open("/forgot");
      await page.getByLabel("Email").fill(email);
      await button(page, "Send the link").click();
      await expect(message(page)).toHaveText("If that address has an account, a link is on its way.");
    }
    const reset = await mailedLink("owner@example.test");
    await open(reset);
    await choosePassword(page);
    expect((await open(reset)).status()).toBe(404);
    expect(smtp.mails).toHaveLength(1);
  },
);
