// Builds the npm package, and with --site the playground too.

import { buildPackage, buildSite } from "./package.mjs";
import { setUpNodeModules } from "./setup.mjs";

setUpNodeModules();
await buildPackage();
if (process.argv.includes("--site")) buildSite();
