import rhino3dm from "rhino3dm";
import { bytes, report } from "./report.js";

const rhino = await rhino3dm();
report(rhino.File3dm.fromByteArray(bytes).objects().count);
