// Opening a file, with the Open button or by dropping it on the page.

import { byId } from "./dom.ts";
import { notice } from "./messages.ts";
import { describeError } from "./words.ts";

/** The library reads no longer text, and a far longer one would stall the editor. */
const MOST_FILE_BYTES = 1 << 20;

/** The encodings that the command reads, told apart in the same way. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

async function textOf(files: FileList): Promise<string> {
  const [file, ...others] = files;
  if (!file || others.length > 0) throw new Error("Open one file at a time.");
  if (file.size > MOST_FILE_BYTES) throw new Error(`${file.name} is longer than the limit of 1 MiB.`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0"))
    throw new Error(`${file.name} is not a text file. If it is an archive, unpack it.`);
  return text;
}

export function setUpOpening(onOpen: (text: string) => void): void {
  const open = (files: FileList): Promise<void> =>
    textOf(files).then(onOpen, (error: unknown) => notice(describeError(error)));

  const input = byId("file", HTMLInputElement);
  byId("open-file").onclick = (): void => input.click();
  input.onchange = (): void => {
    // Without the reset, choosing the same file again would be no change.
    if (input.files?.length) void open(input.files).finally(() => (input.value = ""));
  };

  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void open(event.dataTransfer.files);
    });
  }
}
