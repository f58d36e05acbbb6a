// The buttons that make an axis logarithmic.

import type { Picture } from "rootscape";

import { byId } from "../dom.ts";

const BUTTONS = { x: "log-horizontal", y: "log-vertical" } as const;

export function watchScales(onSwitch: (axis: "x" | "y", logarithmic: boolean) => void): void {
  for (const axis of ["x", "y"] as const) {
    const button = byId(BUTTONS[axis]);
    button.onclick = (): void => onSwitch(axis, button.ariaPressed !== "true");
  }
}

export function showScales(picture: Picture | undefined): void {
  for (const [id, axis] of [
    [BUTTONS.x, picture?.horizontal],
    [BUTTONS.y, picture?.vertical],
  ] as const) {
    Object.assign(byId(id), { hidden: !axis?.name, ariaPressed: String(axis?.logarithmic ?? false) });
  }
}
