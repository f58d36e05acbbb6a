// The worker for Node and browsers alike. The build joins it with all that it imports into bundle.js, which is
// loaded from a CDN, and embedded in `rootscape/inline`.

import { nodeProcess } from "../where.js";
import { serveOnPort, serveOnScope } from "./serve.js";

const port = nodeProcess()?.getBuiltinModule("node:worker_threads").parentPort;
if (port) serveOnPort(port);
else serveOnScope();
