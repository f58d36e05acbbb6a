// The controls above the table of regions.

import { field, select } from "../controls.ts";
import type { Child } from "../dom.ts";
import type { Snapshot } from "../storage.ts";

export type Request = NonNullable<Snapshot["request"]>;

/** They change `request` in place. */
export function requestTools(request: Request, onChange: () => void): Child[] {
  function change(part: Request): void {
    Object.assign(request, part);
    onChange();
  }
  return [
    select(
      "Formulas",
      [
        ["auto", "short"],
        ["signs", "minors"],
        ["signatures", "signatures"],
        ["cells", "cells"],
      ],
      request.formulas,
      (formulas) => change({ formulas }),
    ),
    select(
      "Method",
      [
        ["hermite", "Hermite"],
        ["sturm", "Sturm"],
      ],
      request.method,
      (method) => change({ method }),
    ),
    field("Count", ">=1", request.count ?? "", (count) => change({ count: count || undefined })),
  ];
}
