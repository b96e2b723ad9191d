import type { Config } from "@react-router/dev/config";
import { precompress } from "./scripts/precompress.ts";

export default {
  // Lazy discovery reloads the page after an upgrade, and would take unsaved text with it.
  routeDiscovery: { mode: "initial" },
  // The server build has several entries, named in vite.config.ts.
  serverBuildFile: "[name].js",
  splitRouteModules: false,
  buildEnd: () => precompress("build/client/assets"),
} satisfies Config;
