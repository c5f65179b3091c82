import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { servedFiles } from "../../src/cli/view/served-files";
import { startServer } from "../../src/cli/view/server";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";
import { isWindows } from "../support/system";

/** A server of a small build folder, which has files beside the viewer's that must stay private. */
async function serve(name = "house.3dm") {
  const folder = scratchFolder();
  const files = ["viewer/index.html", "viewer/page.js", "modules/arimo.js", "modules/other.js", "secret.txt", "m.3dm"];
  for (const part of ["viewer", "modules"]) mkdirSync(join(folder, part));
  for (const file of files) writeFileSync(join(folder, file), `the ${file}`);
  const model = join(folder, "m.3dm");
  const server = await startServer(servedFiles(folder, name, model), 0);
  onTestFinished(() => server.close());
  const { hostname, port, pathname: secret, origin } = new URL(server.url);
  /** Sends the path as it is, which `fetch` would tidy. */
  const ask = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const answer = async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, text });
      };
      request({ hostname, port, path, ...options }, answer)
        .on("error", reject)
        .end();
    });
  return { server, model, folder, port, secret, origin, ask };
}

describe("the viewer's server", () => {
  test("serves the page, its assets and the model under a new secret path on the loopback address", async () => {
    const [{ server, secret, ask }, other] = [await serve(), await serve()];
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{36}\/$/);
    expect(secret).not.toBe(other.secret);
    expect(await ask(secret)).toMatchObject({
      text: "the viewer/index.html",
      headers: { "content-type": "text/html; charset=utf-8" },
    });
    expect((await ask(`${secret}viewer/page.js?v=1`)).text).toBe("the viewer/page.js");
    expect((await ask(`${secret}modules/arimo.js`)).text).toBe("the modules/arimo.js");
    expect((await ask(`${secret}model`)).text).toBe("the m.3dm");
    expect(await ask(`${secret}model`, { method: "HEAD" })).toMatchObject({
      text: "",
      headers: { "content-length": "9" },
    });
  });

  test("serves nothing else, and never gives the secret away", async () => {
    const { secret, origin, folder, ask } = await serve();
    const outside = [
      "/",
      "/model",
      "/viewer/page.js",
      `/${"0".repeat(36)}/model`,
      secret.slice(0, -1),
      `/${"%e9".repeat(12)}/`,
    ];
    const inside = [
      ...["secret.txt", "m.3dm", "modules/other.js", "viewer/", "constructor", "model/", "MODEL", "/model", "model%00"],
      ...[
        "../secret.txt",
        "viewer/../secret.txt",
        "viewer/%2e%2e/secret.txt",
        "viewer\\..\\secret.txt",
        "%",
        encodeURI(`${folder}/secret.txt`),
      ],
    ];
    for (const path of [...outside, `${origin}${secret}model`, ...inside.map((name) => secret + name)]) {
      const answer = await ask(path);
      expect([path, answer.status]).toEqual([path, 404]);
      expect(JSON.stringify(answer)).not.toContain(secret.slice(1, -1));
    }
  });

  test("answers only to its own host and origin", async () => {
    const { secret, port, origin, ask } = await serve();
    const statusWith = async (headers) => (await ask(`${secret}model`, { headers })).status;
    for (const host of [`example.test:${port}`, `localhost:${port}`, "127.0.0.1", `127.0.0.1:${port}.example.test`])
      expect(await statusWith({ host })).toBe(403);
    for (const other of ["http://example.test", "null", "http://127.0.0.1:1", ""])
      expect(await statusWith({ origin: other })).toBe(403);
    expect(await statusWith({ origin })).toBe(200);
  });

  test.each(["POST", "PUT", "DELETE", "OPTIONS"])("refuses %s", async (method) => {
    const { secret, model, ask } = await serve();
    expect(await ask(`${secret}model`, { method })).toMatchObject({ status: 405, headers: { allow: "GET, HEAD" } });
    expect(readFileSync(model, "utf8")).toBe("the m.3dm");
  });

  test("lets a page load only its own files, and no other page load them", async () => {
    const { secret, ask } = await serve();
    for (const { headers } of [await ask(secret), await ask("/")]) {
      const policy = headers["content-security-policy"].split("; ");
      expect(policy).toEqual(
        expect.arrayContaining(["default-src 'none'", "frame-ancestors 'none'", "script-src 'self'"]),
      );
      expect(policy.filter((rule) => !/ '(none|self)'$/.test(rule))).toEqual([]);
      expect(headers).toMatchObject({
        "cross-origin-resource-policy": "same-origin",
        "referrer-policy": "no-referrer",
      });
      expect(headers["access-control-allow-origin"]).toBeUndefined();
    }
  });

  test("passes on any name of a file as text", async () => {
    const name = `図面 "a"\r\nSet-Cookie: b.3dm`;
    const { secret, ask } = await serve(name);
    const { headers } = await ask(`${secret}model`);
    expect(decodeURIComponent(headers["content-disposition"].split("UTF-8''")[1])).toBe(name);
    expect(headers["set-cookie"]).toBeUndefined();
  });

  test("follows a file that is saved again, and says when it has gone", async () => {
    const { secret, model, ask } = await serve();
    writeFileSync(`${model}.new`, "");
    renameSync(`${model}.new`, model);
    expect(await ask(`${secret}model`)).toMatchObject({ status: 200, text: "" });
    rmSync(model);
    expect(await ask(`${secret}model`)).toMatchObject({ status: 404, text: expect.stringMatching(/no such file/) });
  });

  test("says that a port is taken", async () => {
    const { port } = await serve();
    await expect(startServer(new Map(), Number(port))).rejects.toMatchObject({
      code: "io",
      message: expect.stringContaining(`port ${port}: it is in use`),
    });
  });

  test("says that a build has no viewer", () => {
    expect(() => servedFiles(scratchFolder(), "a.3dm", "a.3dm")).toThrow(/viewer is missing/);
  });
});

describe("3dm view", () => {
  test("refuses what it cannot read, before it listens", async ({ skip }) => {
    const folder = scratchFolder();
    const refusal = (pattern) => ({ code: 1, stdout: "", stderr: expect.stringMatching(pattern) });
    expect(await cli("view", join(folder, "gone.3dm"), "--no-open")).toEqual(refusal(/gone\.3dm: no such file/));
    expect(await cli("view", folder, "--no-open")).toEqual(refusal(/it is a folder/));
    skip(isWindows, "a pipe has no place in a folder on Windows");
    execFileSync("mkfifo", [join(folder, "pipe")]);
    expect(await cli("view", join(folder, "pipe"), "--no-open")).toEqual(refusal(/it is not a file/));
  });

  test.each(["65536", "-1", "1.5", "web"])("refuses the port %s", async (port) => {
    const { code, stderr } = await cli("view", fixturePath("shapes-v8.3dm"), "--port", port, "--no-open");
    expect([code, stderr]).toEqual([2, expect.stringContaining("--port")]);
  });
});
