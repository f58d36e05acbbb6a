// Programs that only the system's own package manager can supply: the browsers, and on Debian a compiler.

import { existsSync, readFileSync } from "node:fs";

import { ask, fail, run, which } from "./shell.mjs";

/**
 * @typedef {object} Program
 * @property {string} title
 * @property {string} variable An environment variable that may hold its path.
 * @property {string[]} names What it is called on PATH.
 * @property {string[]} macPaths Where it lies on macOS, if not on PATH.
 * @property {Partial<Record<"debian" | "brew" | "dnf" | "pacman", string>>} packages
 */

/** @satisfies {Record<string, Program>} */
const PROGRAMS = {
  chromium: {
    title: "Chromium or Chrome",
    variable: "CHROMIUM",
    names: ["chromium", "chromium-browser", "google-chrome"],
    macPaths: ["Google Chrome", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    packages: { debian: "chromium", brew: "google-chrome", dnf: "chromium", pacman: "chromium" },
  },
  chromedriver: {
    title: "chromedriver",
    variable: "CHROMEDRIVER",
    names: ["chromedriver"],
    macPaths: [],
    packages: { debian: "chromium-driver", brew: "chromedriver", dnf: "chromedriver", pacman: "chromium" },
  },
  firefox: {
    title: "Firefox",
    variable: "FIREFOX",
    names: ["firefox-esr", "firefox"],
    macPaths: ["/Applications/Firefox.app/Contents/MacOS/firefox"],
    packages: { debian: "firefox-esr", brew: "firefox", dnf: "firefox", pacman: "firefox" },
  },
  webkit: {
    title: "WebKitWebDriver",
    variable: "WEBKIT_DRIVER",
    names: ["WebKitWebDriver", "safaridriver"],
    macPaths: [],
    packages: { debian: "webkit2gtk-driver", dnf: "webkitgtk6.0", pacman: "webkitgtk-6.0" },
  },
  xvfb: {
    title: "xvfb-run",
    variable: "XVFB_RUN",
    names: ["xvfb-run"],
    macPaths: [],
    packages: { debian: "xvfb xauth", dnf: "xorg-x11-server-Xvfb", pacman: "xorg-server-xvfb" },
  },
};

/** @typedef {keyof typeof PROGRAMS} ProgramName */

const INSTALLERS = /** @type {const} */ ([
  ["brew", "brew install --cask"],
  ["dnf", "sudo dnf install"],
  ["pacman", "sudo pacman -S"],
]);

/** @returns {boolean} Whether this is Debian itself. Systems derived from it have other packages. */
export function isDebian() {
  return existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
}

/**
 * @param {string} name
 * @returns {boolean}
 */
export function hasDebianPackage(name) {
  return ask(["dpkg-query", "--show", "--showformat=${db:Status-Status}", name]) === "installed";
}

/**
 * Installs them as root, and otherwise says how to.
 * @param {string[]} names
 */
export function installDebianPackages(names) {
  const missing = names.filter((name) => !hasDebianPackage(name));
  if (missing.length === 0) return;
  const install = ["apt-get", "install", "-y", "--no-install-recommends", ...missing];
  if (process.getuid?.() !== 0)
    fail(`Run this, and try again: sudo sh -c 'apt-get update && ${install.join(" ")}'`);
  run(["apt-get", "update"]);
  run(install, { DEBIAN_FRONTEND: "noninteractive" });
}

/**
 * @param {ProgramName} name
 * @returns {string | undefined} Its path.
 */
export function findProgram(name) {
  const { variable, names, macPaths } = PROGRAMS[name];
  return process.env[variable] ?? which(...names) ?? macPaths.find((path) => existsSync(path));
}

/**
 * One line that says what to install, with the command for it if this system's package manager is known.
 * @param {Program[]} missing
 * @returns {string}
 */
function advice(missing) {
  const titles = missing
    .map(({ title, variable }) => `${title} (on PATH, or named in ${variable})`)
    .join(", ");
  const usable = INSTALLERS.filter(([manager]) => manager !== "brew" || process.platform === "darwin");
  const [manager, install] = usable.find(([manager]) => which(manager)) ?? [];
  const packages = new Set(missing.flatMap((program) => (manager && program.packages[manager]) ?? []));
  return `The tests need ${titles}${packages.size > 0 ? `: ${install} ${[...packages].join(" ")}` : "."}`;
}

/**
 * Installs those that are missing on Debian. Elsewhere it ends the script with advice.
 * @param {ProgramName[]} names
 */
export function requirePrograms(names) {
  const missing = names.filter((name) => !findProgram(name)).map((name) => PROGRAMS[name]);
  if (missing.length === 0) return;
  if (!isDebian()) fail(advice(missing));
  installDebianPackages(missing.flatMap(({ packages }) => packages.debian.split(" ")));
}
