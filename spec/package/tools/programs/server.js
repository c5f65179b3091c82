import * as node from "opennurbs-ts/node";
import { run } from "./imported.js";

run({ node }).then((outcome) => console.log(JSON.stringify(outcome)));
