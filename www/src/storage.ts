// Drafts and share links. Both must open in every later release: add optional fields, or add a version
// and keep reading the old one. tests/web/sharing.spec.ts pins them.

export interface Snapshot {
  text: string;
  /** The horizontal and vertical parameters. */
  axes?: string[];
  /** The values of the other parameters. */
  at?: Record<string, string>;
  view?: Record<string, [string, string]>;
  /** The unknown on the vertical axis of a diagram. */
  unknown?: string;
  /** The axes that are logarithmic. */
  log?: string[];
  /** The point whose solutions are listed, as typed. */
  point?: string;
  /** Options of the classification. */
  request?: {
    formulas?: "auto" | "signs" | "signatures" | "cells";
    method?: "hermite" | "sturm";
    count?: string;
  };
}

const DRAFT_KEY = "rootscape.draft.v1";
const TYPED_KEY = "rootscape.typed.v1";
/** A short link can inflate to any size. */
const MOST_LINK_BYTES = 16 << 20;

export function loadSetting(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Returns false where storage is forbidden or full. */
export function saveSetting(key: string, value: string): boolean {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isNumber(value: unknown): boolean {
  return isString(value) && /^-?\d+(\.\d+|\/0*[1-9]\d*)?$/.test(value);
}

function isRecordOf(value: unknown, test: (part: unknown) => boolean): boolean {
  return typeof value === "object" && value !== null && Object.values(value).every(test);
}

function readSnapshot(json: string): Snapshot {
  const value: unknown = JSON.parse(json);
  const { text, axes = [], at = {}, view = {}, point = "", request = {} } = value as Record<string, unknown>;
  const { unknown = "", log = [] } = value as Record<string, unknown>;
  const sound =
    [text, point, unknown].every(isString) &&
    isRecordOf(request, isString) &&
    [axes, log].every((names) => Array.isArray(names) && names.every(isString)) &&
    isRecordOf(at, isNumber) &&
    isRecordOf(view, (range) => Array.isArray(range) && range.length === 2 && range.every(isNumber));
  if (!sound) throw new Error("not a snapshot");
  return value as Snapshot;
}

export function loadDraft(): Snapshot | undefined {
  try {
    return readSnapshot(loadSetting(DRAFT_KEY) ?? "");
  } catch {
    return undefined;
  }
}

export function saveDraft(snapshot: Snapshot): boolean {
  return saveSetting(DRAFT_KEY, JSON.stringify(snapshot));
}

/** The last text that the user typed. It outlives a visit to an example or a link. */
export function loadTyped(): string | undefined {
  return loadSetting(TYPED_KEY);
}

export function saveTyped(text: string): void {
  saveSetting(TYPED_KEY, text);
}

/** `#v1=` and the snapshot's JSON, in zlib's format for its checksum, in URL-safe base 64. */
export async function toFragment(snapshot: Snapshot): Promise<string> {
  const packed = new Blob([JSON.stringify(snapshot)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function sizeLimit(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, output): void {
      size += chunk.length;
      if (size > MOST_LINK_BYTES) throw new Error("too large");
      output.enqueue(chunk);
    },
  });
}

/** Throws an error whose message is for the user. */
export async function fromFragment(fragment: string): Promise<Snapshot> {
  const [, version = "1", data = ""] = /^#v(\d+)=(.*)$/.exec(fragment) ?? [];
  if (Number(version) > 1) throw new Error("This link was made by a newer Rootscape than this one.");
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
      c.charCodeAt(0),
    );
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return readSnapshot(await new Response(json.pipeThrough(sizeLimit())).text());
  } catch (cause) {
    throw new Error("This link is damaged: part of it may have been lost when it was copied.", { cause });
  }
}
