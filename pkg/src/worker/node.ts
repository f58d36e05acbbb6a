// The worker's script in Node.

import { parentPort } from "node:worker_threads";

import { serveOnPort } from "./serve.js";

if (parentPort) serveOnPort(parentPort);
