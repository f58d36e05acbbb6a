// What more threads gain, beside what a loop gains at the same moments.
//
// A shared machine's speed drifts, so the runs that are compared take turns.

import { loopSeconds } from "./ceiling.mjs";
import { median } from "./report.mjs";

const ROUNDS = 5;

/** @typedef {(threads: number) => number | Promise<number>} Timer Runs something, and gives its seconds. */

/**
 * @param {Timer[]} timers
 * @param {number} threads
 * @returns {Promise<number[]>} The median gain over one thread: of the loop, then of each timer.
 */
export async function gains(timers, threads) {
  const series = [loopSeconds, ...timers].map((time) => ({ time, ratios: /** @type {number[]} */ ([]) }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { time, ratios } of series) ratios.push((await time(1)) / (await time(threads)));
  }
  return series.map(({ ratios }) => median(ratios));
}
