// The gallery's problems, by their files in examples/. The page opens on the first.

export interface Entry {
  file: string;
  at?: Record<string, string>;
  view?: Record<string, [string, string]>;
  unknown?: string;
  log?: string[];
}

export const CATALOGUE: readonly Entry[] = [
  { file: "kuramoto" },
  { file: "quadratic" },
  { file: "quartic", at: { p: "-2" } },
  { file: "rpr-robot" },
  { file: "models/toggle-switch", log: ["a", "b"] },
  { file: "models/brusselator" },
  { file: "models/mapk-cycle", unknown: "Mpp" },
  { file: "mapk-ordered", view: { Mtot: ["0", "2000"], Ptot: ["0", "220"] } },
  { file: "mapk-random", view: { Mtot: ["0", "3000"], Ptot: ["70", "130"] } },
  { file: "p3p" },
  { file: "haas" },
  { file: "cuspidal-arm" },
  { file: "duffing" },
  { file: "ellipse-normals" },
  { file: "square-root" },
  { file: "two-link-arm" },
  { file: "budworm" },
  { file: "logistic-cycles" },
  { file: "van-der-waals" },
  { file: "gradient-descent", at: { L: "1" } },
  { file: "proximal-point", at: { gamma: "1" } },
  { file: "sum-of-squares" },
  { file: "statements/quartic-nonnegative", at: { p: "-2" } },
  { file: "statements/ellipse-in-circle", at: { c: "1/4" } },
  { file: "statements/stable-scheme" },
];
