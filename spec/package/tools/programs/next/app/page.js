import * as node from "opennurbs-ts/node";
import { run } from "../imported.js";
import Client from "./client.js";

export const dynamic = "force-dynamic";

export default async function Page() {
  return <Client server={await run({ node })} />;
}
