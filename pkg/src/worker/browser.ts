// The worker's script in browsers.

import { serveOnScope } from "./serve.js";

serveOnScope();
