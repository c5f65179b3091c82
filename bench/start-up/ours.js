import { read3dm } from "opennurbs-ts";
import { bytes, report } from "./report.js";

report(read3dm(bytes).objects.size);
