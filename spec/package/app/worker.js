import { edit } from "./edit.js";

edit().then(postMessage, reportError);
