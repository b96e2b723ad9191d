import { reactRouter } from "@react-router/dev/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [reactRouter()],
  environments: {
    ssr: {
      build: {
        rolldownOptions: {
          input: {
            cli: "app/cli/main.ts",
            server: "app/server/production.ts",
            "import-worker": "app/server/import-worker.ts",
            "document-worker": "app/server/document-worker.ts",
            "pool-worker": "core/threads/pool-worker.ts",
          },
          // Flat, so that import.meta.url means the same folder in every chunk.
          output: { chunkFileNames: "[name]-[hash].js" },
        },
      },
    },
  },
});
