import { report } from "./report.js";

report(0);
