import { once } from "node:events";
import { createServer } from "node:http";
import sharp from "sharp";
import { savePreferences } from "#core/accounts/users.ts";
import { shareNote } from "#core/notes/shares.ts";
import { png } from "#tests/support/files.ts";
import { BLACK_SVG, canvas, embed, noisyPhoto, store, wav, webm } from "#tests/support/media.ts";
import { button, expect, hydrated, link, message, prose, signIn, signInAs, test } from "./fixtures.ts";

for (const [shown, text] of [
  ["as covers", "A long day. ".repeat(30)],
  ["whole", ""],
]) {
  test(`a list of twenty 5 MB photos, shown ${shown}, loads under 300 kB`, async ({
    browser,
    server,
    db,
    user,
    add,
    scripts,
  }) => {
    const photo = await noisyPhoto();
    expect(photo.length).toBeGreaterThan(5_000_000);
    for (let day = 0; day < 20; day++) await add(text + embed(await store(db, user, `${day}.jpg`, photo)));

    for (const deviceScaleFactor of [1, 2]) {
      // Tall enough that no picture is put off.
      const viewport = { width: 1280, height: 2_500 };
      await using context = await browser.newContext({
        viewport,
        deviceScaleFactor,
        javaScriptEnabled: scripts,
      });
      await signInAs(context, db, user, server.url);
      const page = await context.newPage();
      const sizes = [];
      page.on("requestfinished", (request) => sizes.push(request.sizes()));
      await page.goto(`${server.url}/notes`);
      await expect(page.locator(".card img")).toHaveCount(20);
      for (const image of await page.locator(".card img").all()) {
        await image.scrollIntoViewIfNeeded();
        await expect(image).not.toHaveJSProperty("naturalWidth", 0);
      }
      // What a page fetches when it is idle counts too.
      await page.waitForLoadState("networkidle");
      page.removeAllListeners("requestfinished");
      const total = (await Promise.all(sizes)).reduce(
        (sum, size) => sum + size.responseHeadersSize + size.responseBodySize,
        0,
      );
      expect(total).toBeLessThan(300_000);
    }
  });
}

test("nothing moves when pictures arrive, and the original is a click away", async ({
  page,
  db,
  user,
  add,
}) => {
  const photo = await store(
    db,
    user,
    "a.jpg",
    canvas(3000, 2000).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
  );
  const note = await add(`${embed(await store(db, user, "a.svg", BLACK_SVG))}\n\n${embed(photo)}\n\nThe end`);
  for (const path of ["/notes", `/notes/${note.id}`]) {
    const { promise: released, resolve: release } = Promise.withResolvers();
    await page.route("**/attachments/*", (route) => released.then(() => route.continue()));
    await page.goto(path, { waitUntil: "domcontentloaded" });
    await expect(prose(page).locator("img").last()).toHaveCSS("max-width", "100%");
    const before = await prose(page).boundingBox();
    release();
    for (const image of await prose(page).locator("img").all())
      await expect(image).not.toHaveJSProperty("naturalWidth", 0);
    expect(await prose(page).boundingBox()).toEqual(before);
    await page.unrouteAll();
  }
  await prose(page).getByRole("link", { name: "a.jpg" }).click();
  await expect(page).toHaveURL(`/attachments/${photo.id}`);
});

for (const [name, make] of [
  ["a.wav", wav],
  ["a.webm", webm],
]) {
  test(`${name} plays and seeks in a note, on its shared page and by itself`, async ({
    page,
    db,
    user,
    add,
  }) => {
    const file = await store(db, user, name, make());
    const note = await add(embed(file));
    const { token } = await shareNote(db, user, note.id, null);
    for (const path of [
      `/notes/${note.id}`,
      `/attachments/${file.id}`,
      `/s/${token}`,
      `/s/${token}/${file.id}`,
    ]) {
      await page.goto(path);
      const player = page.locator("audio, video");
      const time = () => player.evaluate(({ currentTime }) => currentTime);
      await expect(player).toHaveJSProperty("duration", 60);
      await player.evaluate((element) => void element.play());
      await expect.poll(time).toBeGreaterThan(0.1);
      await player.evaluate((element) => void Object.assign(element, { currentTime: 50 }));
      await expect.poll(time).toBeGreaterThan(50.1);
    }
  });
}

test("a picture from another host loads once its owner allows it, and tells nothing", async ({
  page,
  open,
  add,
  scripts,
}) => {
  const referrers = [];
  await using host = createServer((request, response) => {
    referrers.push(request.headers.referer);
    response.writeHead(200, { Connection: "close" }).end(png());
  }).listen(0, "127.0.0.1");
  await once(host, "listening");
  const note = await add({ title: "Far", content: `![view](http://127.0.0.1:${host.address().port}/a.png)` });
  async function expectPicture() {
    if (scripts) await hydrated(page);
    await link(page, "Notes").click();
    await expect(prose(page).locator("img")).toHaveJSProperty("naturalWidth", 8);
  }

  await open(`/notes/${note.id}`);
  await expect(prose(page).getByRole("link", { name: "view" })).toBeVisible();
  expect(referrers).toEqual([]);

  await open("/settings");
  await page.getByLabel("Load them").check();
  await button(page, "Save settings").click();
  await expect(message(page)).toHaveText("Settings saved.");
  await expectPicture();

  await page.context().clearCookies();
  await open("/login");
  await signIn(page);
  await expect(message(page)).toHaveText("You are signed in.");
  await expectPicture();
  expect(new Set(referrers)).toEqual(new Set([undefined]));
});

test("a black drawing stands out in the dark theme @script", async ({ page, open, db, user, add }) => {
  await savePreferences(db, user, { theme: "dark" });
  const drawings = [
    await store(db, user, "a.svg", BLACK_SVG),
    await store(db, user, "a.png", canvas(120, 60, "black").ensureAlpha(0).png().toBuffer()),
  ];
  await open(`/notes/${(await add(drawings.map(embed).join("\n"))).id}`);
  await expect(prose(page).locator("img")).toHaveCount(2);
  for (const image of await prose(page).locator("img").all())
    expect((await sharp(await image.screenshot()).stats()).dominant.g).toBeGreaterThan(150);
});
