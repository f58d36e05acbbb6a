// The Export menu.

import { format, type Format, plot, reduce } from "rootscape";

import { byId, element, fill } from "./dom.ts";
import { toast } from "./messages.ts";
import type { PicturePane } from "./plot/pane.ts";
import type { Session } from "./session.ts";
import { isDark } from "./theme.ts";
import { describeError } from "./words.ts";

const FORMATS: [Format, string][] = [
  ["text", "Plain text"],
  ["latex", "LaTeX"],
  ["maple", "Maple"],
  ["mathematica", "Mathematica"],
  ["sympy", "SymPy"],
  ["smtlib", "SMT-LIB"],
  ["json", "JSON"],
];
/** Twice the pixels of the page, so that the image is sharp in print and on dense screens. */
const PNG_SCALE = 2;
/** Nothing tells when a download has read its address, so the address is kept for far longer than that takes. */
const DOWNLOAD_MS = 60_000;

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

async function rasterize(svg: Blob): Promise<Blob> {
  const image = element("img", { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.naturalWidth * PNG_SCALE, image.naturalHeight * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export function setUpExports(session: Session, picturePane: PicturePane): void {
  const menu = byId("export", HTMLDetailsElement);

  async function written(name: Format): Promise<string> {
    if (session.statement !== undefined) return reduce(session.statement, { format: name });
    if (!session.result) throw new Error("there is no result to export yet");
    return format(session.result, name);
  }
  async function svg(): Promise<Blob> {
    const shown = picturePane.shown();
    if (!shown) throw new Error("there is no picture to export yet");
    return new Blob([await plot(shown.text, { ...shown.options, dark: isDark() })], {
      type: "image/svg+xml",
    });
  }
  function item(label: string, action: () => Promise<void>): HTMLElement {
    const onclick = (): void => {
      menu.open = false;
      action().catch((error: unknown) => toast(describeError(error)));
    };
    return element("button", { onclick }, label);
  }

  fill(
    byId("export-items"),
    element("h2", {}, "Download"),
    item("Picture as SVG", async () => download("rootscape.svg", await svg())),
    item("Picture as PNG", async () => download("rootscape.png", await rasterize(await svg()))),
    item("Regions as JSON", async () => {
      download("rootscape.json", new Blob([await written("json")], { type: "application/json" }));
    }),
    element("h2", {}, "Copy as…"),
    ...FORMATS.map(([name, label]) =>
      item(label, async () => {
        await navigator.clipboard.writeText(await written(name));
        toast(`Copied as ${label}`);
      }),
    ),
  );
  addEventListener("pointerdown", (event) => {
    if (!event.composedPath().includes(menu)) menu.open = false;
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  });
}
