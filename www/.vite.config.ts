import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

import { defineConfig, type Plugin } from "vite";

import { thumbnails } from "./.thumbs.ts";

const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Gets threads on hosts that cannot set those headers. A service worker must be a file of its own. */
function isolation(): Plugin {
  const fileName = "coi-serviceworker.min.js";
  return {
    name: "isolation",
    apply: "build",
    generateBundle() {
      const parts = ["./isolation.js", `coi-serviceworker/${fileName}`];
      const source = parts
        .map((part) => readFileSync(createRequire(import.meta.url).resolve(part), "utf8"))
        .join("\n");
      this.emitFile({ type: "asset", fileName, source });
    },
    transformIndexHtml: () => [{ tag: "script", attrs: { src: `./${fileName}` }, injectTo: "head" }],
  };
}

export default defineConfig({
  base: "./",
  plugins: [isolation(), thumbnails()],
  // The content security policy allows no inlined fonts.
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 800 },
  server: { headers },
  preview: { headers },
});
