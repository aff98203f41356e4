// How `npm test` finds its browser, with a PATH, a download server and an apt-get of the test's own.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { listen } from "../lib/server/listen.ts";
import { runCommand } from "./support/command.ts";
import { tempFolder } from "./support/project-folder.ts";

const CHROMIUM_MODULE = new URL("../scripts/chromium.mjs", import.meta.url);
const APT_GET = '#!/bin/sh\ncase "$*" in install*chromium*) : > "$PATH/chromium";; esac\n';

async function ensureChromium({ files = {}, uid = 1000, env = {} }) {
  const script = `
    import { ensureChromium, findChromium } from "${CHROMIUM_MODULE}";
    process.getuid = () => ${uid};
    ensureChromium();
    console.log(findChromium());`;
  const { path, remove } = tempFolder({ "ensure.mjs": script, "apt-get": APT_GET, ...files });
  chmodSync(join(path, "apt-get"), 0o755);
  const downloads = await listen("127.0.0.1", 0);
  downloads.server.on("request", (_request, response) => response.writeHead(404).end());
  onTestFinished(() => downloads.close().then(remove));
  const playwright = { PLAYWRIGHT_BROWSERS_PATH: join(path, "browsers"), PLAYWRIGHT_DOWNLOAD_HOST: downloads.url };
  const result = await runCommand([], {
    command: join(path, "ensure.mjs"),
    env: { PATH: path, no_proxy: "127.0.0.1", ...playwright, ...env },
  });
  return { ...result, found: result.stdout.trim().replace(path, "") };
}

it("takes a browser from PATH", async () => {
  expect(await ensureChromium({ files: { "google-chrome": "" } })).toMatchObject({
    found: "/google-chrome",
    stderr: "",
  });
});

it("refuses a setting that names no file, even with a browser on PATH", async () => {
  const result = await ensureChromium({ files: { chromium: "" }, env: { LOUVER_TEST_CHROMIUM: "/no/such/file" } });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("/no/such/file, which does not exist") });
});

it("installs the system's package when the download fails and the user is root", async () => {
  expect(await ensureChromium({ uid: 0 })).toMatchObject({ code: 0, found: "/chromium" });
});

it("tells anyone else what to install when the download fails", async () => {
  expect(await ensureChromium({})).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("The tests need Chromium"),
  });
});
