// Puts similar functions of a module side by side. Gzip finds repeats only within 32 KB, so this makes the
// download about 4% smaller, and changes no instruction.

import { fail } from "./shell.mjs";

/** Functions are compared by their runs of this many bytes. This and the next three values are tuned. */
const RUN_BYTES = 6;
/** A run that more functions have is always within gzip's reach, whatever the order. */
const MOST_OWNERS = 200;
/** A function is chosen for its likeness to this many bytes before it. */
const WINDOW_BYTES = 16_000;
/** Added to each length, so that a chance likeness does not favour a tiny function. */
const LENGTH_BIAS = 20;

const HEADER_BYTES = 8;
const CODE_SECTION = 10;

/**
 * @typedef {object} Body
 * @property {number} index
 * @property {number} length
 * @property {Run[]} runs
 * @property {number} likeness To the window: the more of its runs are there, and the rarer, the greater.
 */
/** @typedef {{ owners: Body[], inWindow: number }} Run */

/**
 * @param {Buffer} module
 * @returns {Buffer[]} The code of each function that it defines.
 */
function codeOf(module) {
  let at = HEADER_BYTES;
  const number = () => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = module.readUInt8(at++);
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  };
  const sized = () => {
    const length = number();
    at += length;
    return module.subarray(at - length, at);
  };
  while (number() !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/**
 * @param {Buffer} module
 * @returns {Body[]} Each with those of its runs that tell something.
 */
function bodiesOf(module) {
  /** @type {Map<number, Run>} */
  const runs = new Map();
  const bodies = codeOf(module).map((code, index) => {
    /** @type {Body} */
    const body = { index, length: code.length, runs: [], likeness: 0 };
    for (let at = 0; at + RUN_BYTES <= code.length; at++) {
      const bytes = code.readUIntLE(at, RUN_BYTES);
      const run = runs.get(bytes) ?? { owners: [], inWindow: 0 };
      if (run.owners.at(-1) === body) continue;
      runs.set(bytes, run);
      run.owners.push(body);
      body.runs.push(run);
    }
    return body;
  });
  for (const body of bodies)
    body.runs = body.runs.filter(({ owners }) => owners.length > 1 && owners.length <= MOST_OWNERS);
  return bodies;
}

/**
 * Lets a function enter the window or leave it.
 * @param {Body} body
 * @param {1 | -1} step
 */
function slide(body, step) {
  for (const run of body.runs) {
    const wasThere = run.inWindow > 0;
    run.inWindow += step;
    if (wasThere === run.inWindow > 0) continue;
    for (const owner of run.owners) owner.likeness += step / Math.sqrt(run.owners.length);
  }
}

/**
 * Always takes next the function that is most like those just before.
 * @param {Buffer} module
 * @returns {number[]}
 */
function order(module) {
  const worth = (/** @type {Body} */ body) => body.likeness / (body.length + LENGTH_BIAS);
  const left = bodiesOf(module);
  const chosen = [];
  /** @type {Body[]} */
  const recent = [];
  while (left.length > 0) {
    const best = left.reduce((best, body) => (worth(body) > worth(best) ? body : best));
    left.splice(left.indexOf(best), 1);
    chosen.push(best.index);
    recent.push(best);
    slide(best, 1);
    while (recent.length > 1 && recent.reduce((sum, { length }) => sum + length, 0) > WINDOW_BYTES)
      for (const oldest of recent.splice(0, 1)) slide(oldest, -1);
  }
  return chosen;
}

/**
 * @param {string} text A module in the text format, where functions come last and are called by name.
 * @param {Buffer} module The same in binary.
 * @returns {string}
 */
export function withSimilarFunctionsTogether(text, module) {
  const [head = "", ...functions] = text.slice(0, text.lastIndexOf(")")).split(/^(?= \(func )/m);
  const indices = order(module);
  if (indices.length !== functions.length) fail("wasm-dis no longer starts each function on a new line.");
  return `${head}${indices.map((index) => functions[index]).join("")})`;
}
