import { run } from "./imported.js";

globalThis.outcome = run();
