import * as rootscape from "rootscape/inline";

import { show } from "./report.js";

show(rootscape);
