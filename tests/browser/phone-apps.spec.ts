import { TOTP } from "otpauth";
import { loadKeys } from "#core/accounts/keys.ts";
import { beginTwoStep, confirmTwoStep, twoStepStatus } from "#core/accounts/two-step.ts";
import { API, appClient, basic } from "#tests/support/app-client.ts";
import { button, expect, heading, link, message, signIn, visitor } from "./fixtures.ts";
import { test as offline } from "./offline-fixtures.ts";

visitor(
  "an app signs in through both steps, is listed, and is revoked",
  async ({ page, open, db, user, add, server, installation }) => {
    const keys = loadKeys({ ...installation, secretKeys: [] });
    await beginTwoStep(db, keys, user);
    const codes = new TOTP({ secret: (await twoStepStatus(db, keys, user)).secret });
    await confirmTwoStep(db, keys, user, codes.generate());
    await add({ title: "Soup" });

    const stranger = appClient(server.url);
    const agent = { "User-Agent": "Mozilla/5.0 (iOS) Nextcloud-Notes/4.4.0" };
    const { poll, login } = (await stranger("POST", "/index.php/login/v2", undefined, agent)).body;
    const ask = () => stranger("POST", poll.endpoint, new URLSearchParams({ token: poll.token }));

    await open(login);
    await signIn(page);
    await page.getByLabel("Code", { exact: true }).fill(codes.generate({ timestamp: Date.now() + 30_000 }));
    await button(page, "Sign in").click();
    await expect(page.getByRole("main")).toContainText(
      /Nextcloud-Notes\/4.4.0 \(iOS\).*If someone sent you this link, refuse/,
    );
    expect((await ask()).status).toBe(404);
    await button(page, "Grant access").click();
    await expect(heading(page)).toHaveText("Access granted");

    const { loginName, appPassword } = (await ask()).body;
    const list = () => appClient(server.url, basic(loginName, appPassword))("GET", `${API}/notes`);
    expect((await list()).body).toMatchObject([{ title: "Soup" }]);

    await link(page, "Settings → API").click();
    await expect(page.getByLabel("Server address")).toHaveValue(server.url);
    await button(
      page.getByRole("listitem").filter({ hasText: "Nextcloud-Notes/4.4.0 (iOS)" }),
      "Revoke",
    ).click();
    await expect(message(page)).toContainText("Token revoked.");
    expect((await list()).status).toBe(401);
  },
);

offline(
  "a browser that keeps notes leaves connecting an app to the server",
  { tag: "@script" },
  async ({ user, server, keep }) => {
    const tab = await keep();
    expect((await tab.goto("/status.php")).fromServiceWorker()).toBe(false);

    const stranger = appClient(server.url);
    const { poll, login } = (await stranger("POST", "/index.php/login/v2")).body;
    await server.stop();
    await tab.goto(login);
    await expect(heading(tab)).toHaveText("You are offline");

    await server.start();
    await expect(async () => {
      await tab.goto(login);
      await expect(heading(tab)).toHaveText("Connect an app?", { timeout: 500 });
    }).toPass();
    await button(tab, "Grant access").click();
    await expect(heading(tab)).toHaveText("Access granted");
    const granted = await stranger("POST", poll.endpoint, new URLSearchParams({ token: poll.token }));
    expect(granted.body.loginName).toBe(user.email);
  },
);
