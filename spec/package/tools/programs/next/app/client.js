"use client";
import { useEffect } from "react";
import { run } from "../imported.js";

export default function Client({ server }) {
  useEffect(() => {
    globalThis.outcome = run().then((client) => ({ server, client }));
  }, [server]);
  return null;
}
