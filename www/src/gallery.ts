// The Examples dialog.

import { CATALOGUE } from "./catalogue.ts";
import { byId, element, fill } from "./dom.ts";
import { paintPicture } from "./plot/paint.ts";
import { loadTyped, type Snapshot } from "./storage.ts";

/** More characters of a draft than its card has room for. */
const PREVIEW_LENGTH = 400;

const files = import.meta.glob<string>("../../examples/**/*.txt", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLES = CATALOGUE.map(({ file, ...layout }) => {
  const text = (files[`../../examples/${file}.txt`] ?? "").trimEnd();
  // Each file opens with two comments: its title, and one sentence of meaning.
  const [title = file, meaning = ""] = text.split("\n").map((line) => line.replace(/^#\s*/, ""));
  return { file, title, meaning, snapshot: { text, ...layout } };
});

export async function openGallery(onChoose: (snapshot: Snapshot) => void): Promise<void> {
  const dialog = byId("gallery", HTMLDialogElement);
  function card(snapshot: Snapshot, image: HTMLElement, title: string, meaning: string): HTMLElement {
    const onclick = (): void => {
      dialog.close();
      onChoose(snapshot);
    };
    return element(
      "button",
      { className: "card", onclick },
      image,
      element("strong", {}, title),
      element("span", {}, meaning),
    );
  }

  const cards = EXAMPLES.map((example) => ({
    ...example,
    canvas: element("canvas", { width: 480, height: 300 }),
  }));
  const typed = loadTyped();
  fill(
    byId("cards"),
    typed?.trim()
      ? card(
          { text: typed },
          element("pre", {}, typed.slice(0, PREVIEW_LENGTH)),
          "Your draft",
          "What you last typed.",
        )
      : false,
    ...cards.map(({ snapshot, canvas, title, meaning }) => card(snapshot, canvas, title, meaning)),
  );
  dialog.showModal();

  const { default: thumbnails } = await import("virtual:thumbnails");
  for (const { file, canvas } of cards) {
    const [picture, context] = [thumbnails[file], canvas.getContext("2d")];
    if (!picture || !context) continue;
    context.scale(2, 2);
    paintPicture(context, picture, new DOMMatrix());
  }
}
