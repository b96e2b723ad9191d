// The real server, with Vite in place of the built app.
import { createServer, isRunnableDevEnvironment } from "vite";
import type { Site } from "#app/server/listener.ts";
import { loadSettings } from "#app/server/settings.ts";

const vite = await createServer({ server: { middlewareMode: true } });
const { ssr } = vite.environments;
if (!isRunnableDevEnvironment(ssr)) throw new Error("Vite has no server environment to run.");

const site: Site = {
  middleware: vite.middlewares,
  async handle(request, visit) {
    const router: Pick<Site, "handle"> = await ssr.runner.import("/app/server/router.ts");
    return router.handle(request, visit);
  },
};

const settings = loadSettings();
const { startServer }: typeof import("#app/server/start.ts") =
  await ssr.runner.import("/app/server/start.ts");
const { openDatabase }: typeof import("#core/db/open.ts") = await ssr.runner.import("/core/db/open.ts");
const { url } = await startServer(site, await openDatabase(settings), settings);
console.log(`Foolscap is at ${url}, with hot reloading.`);
