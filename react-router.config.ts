import type { Config } from "@react-router/dev/config";
import { precompress } from "./scripts/precompress.ts";
import { buildServiceWorker } from "./scripts/service-worker.ts";

export default {
  // Lazy discovery reloads the page after an upgrade, and would take unsaved text with it.
  routeDiscovery: { mode: "initial" },
  // The server build has several entries, named in vite.config.ts.
  serverBuildFile: "[name].js",
  splitRouteModules: false,
  async buildEnd({ reactRouterConfig: { future, routeDiscovery } }) {
    await buildServiceWorker("build/client", future, routeDiscovery);
    await Promise.all(["build/client", "build/client/assets"].map(precompress));
  },
} satisfies Config;
