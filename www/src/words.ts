// Answers and errors in words. The phrases for answers are the core's, so the page and the text agree.

import { type Answer, RootscapeError } from "rootscape";
import { phrases } from "rootscape/internal";

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeAnswer(answer: Answer): string {
  if (answer.count === undefined) return answer.feasible ? phrases.feasible : phrases.infeasible;
  const { count, stable } = answer;
  if (stable !== undefined) {
    const few = [phrases.noEquilibrium, stable > 0 ? phrases.oneStable : phrases.oneNotStable];
    return few[count] ?? phrases.equilibria.replace("#", String(count)).replace("%", String(stable));
  }
  return [phrases.none, phrases.one][count] ?? phrases.several.replace("#", String(count));
}

/** The answer in a character or two. Equal answers, and only those, have equal marks. */
export function markOf(answer: Answer): string {
  if (answer.count && answer.stable !== undefined) return `${answer.count} (${answer.stable})`;
  return answer.count?.toString() ?? (answer.feasible ? "✓" : "✗");
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const line = error instanceof RootscapeError ? error.range?.start.line : undefined;
  // A message may begin with a variable's name, whose case matters.
  if (line !== undefined) return `Line ${line}: ${message}`;
  return /^(the|an?|this|there|no) /.test(message) ? capitalized(message) : message;
}
