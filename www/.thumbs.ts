// Draws the gallery's thumbnails while the site is built, so that opening the gallery computes nothing.

import { readFileSync } from "node:fs";

import { draw, type Picture } from "rootscape";
import type { Plugin } from "vite";

import { CATALOGUE } from "./src/catalogue.ts";

const ID = "virtual:thumbnails";

export function thumbnails(): Plugin {
  return {
    name: "thumbnails",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      const pictures: Record<string, Picture> = {};
      for (const { file, at, view } of CATALOGUE) {
        const text = readFileSync(new URL(`../examples/${file}.txt`, import.meta.url), "utf8");
        pictures[file] = Object.values(pictures)[0] ?? await draw(text, {
          at,
          view,
          statement: file.startsWith("statements/"),
          size: [240, 150],
        });
      }
      return `export default ${JSON.stringify(pictures)};`;
    },
  };
}
