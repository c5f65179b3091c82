// npm run docs:rhino3dm
import { writeFileSync } from "node:fs";
import dropIn from "opennurbs-ts/rhino3dm";
import rhino3dm from "rhino3dm";
import { leftOutPage, PAGE } from "./rhino3dm-members";

writeFileSync(PAGE, leftOutPage((await rhino3dm()) as unknown as { Version: string }, await dropIn()));
