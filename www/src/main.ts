// Connects the parts of the page, and keeps the draft and the address up to date.

import "./warm-up.ts";

import { byId } from "./dom.ts";
import { Editor } from "./editor.ts";
import { setUpExports } from "./exports.ts";
import { setUpOpening } from "./files.ts";
import { EXAMPLES, openGallery } from "./gallery.ts";
import { notice, toast } from "./messages.ts";
import { PicturePane } from "./plot/pane.ts";
import { Results } from "./results/tabs.ts";
import { withoutRemarks } from "./sbml.ts";
import { Session } from "./session.ts";
import { fromFragment, loadDraft, saveDraft, saveTyped, type Snapshot, toFragment } from "./storage.ts";
import { watchTheme } from "./theme.ts";
import { describeError } from "./words.ts";

/** Longer than the gap between keystrokes, so a half-typed line is seldom run. */
const TYPING_PAUSE_MS = 250;

let pause: number | undefined;
let warnedOfStorage = false;

const editor = new Editor(byId("editor"), onTyped);
const picturePane = new PicturePane(keep);
const results = new Results((region) => void picturePane.flyTo(region), onRequest);
const session = new Session(editor, picturePane, results);

function snapshot(): Snapshot {
  return { text: editor.text, ...picturePane.layout(), request: results.request };
}

/** Saves the draft. A link in the address no longer describes the page, and would win on a reload. */
function keep(draft: Snapshot = snapshot()): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  if (saveDraft(draft) || warnedOfStorage) return;
  warnedOfStorage = true;
  notice("This browser would not store your draft. Use Share to keep your work.");
}

function onTyped(): void {
  session.invalidate();
  saveTyped(editor.text);
  keep();
  clearTimeout(pause);
  pause = window.setTimeout(() => void session.run(), TYPING_PAUSE_MS);
}

function onRequest(): void {
  keep();
  void session.run();
}

function show(opened: Snapshot): void {
  clearTimeout(pause);
  editor.load(opened.text);
  results.reset(opened.request ?? {});
  void session.run(opened);
}

async function openAddress(): Promise<void> {
  let opened = loadDraft() ?? EXAMPLES[0]?.snapshot ?? { text: "" };
  try {
    if (location.hash) opened = await fromFragment(location.hash);
  } catch (error) {
    notice(describeError(error));
  }
  show(opened);
}

async function share(): Promise<void> {
  const text = withoutRemarks(editor.text);
  history.replaceState(null, "", await toFragment({ ...snapshot(), text }));
  try {
    await navigator.clipboard.writeText(location.href);
    toast(text === editor.text ? "Link copied" : "Link copied, without the file’s notes and annotations");
  } catch {
    toast("The link is in the address bar");
  }
}

function choose(chosen: Snapshot): void {
  show(chosen);
  keep(chosen);
}

watchTheme(byId("theme"), () => picturePane.repaint());
setUpExports(session, picturePane);
setUpOpening((text) => choose({ text }));
byId("share").onclick = (): void => void share();
byId("open-gallery").onclick = (): void => void openGallery(choose);
byId("open-help").onclick = (): void => byId("help", HTMLDialogElement).showModal();
for (const dialog of document.querySelectorAll("dialog")) dialog.setAttribute("closedby", "any");
addEventListener("hashchange", () => void openAddress());
void openAddress();
