import * as rootscape from "rootscape";

import { show } from "./report.js";

show(rootscape);
