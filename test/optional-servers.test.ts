// What `npm test` and `.ci/run` do about MariaDB and nginx, with a file system and an installer of the test's own.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runOnFakeMachine } from "./support/fake-machine.ts";

const MODULE = new URL("../scripts/optional-servers.mjs", import.meta.url);
const APT_GET = `[ "$1" != install ] || { cd $HOME/usr/sbin; ./policy-rc.d; echo "policy $?: $*"; : > mariadbd; : > nginx; : > openssl; }`;
const NGINX = { "bin/nginx": "", "bin/openssl": "" };

function call(name: string, programs: Record<string, string>, uid = 1000) {
  const script = `import { ${name} } from "${MODULE}"; process.getuid = () => ${uid}; ${name}(process.env.HOME);`;
  return runOnFakeMachine(script, programs);
}

it("says what was skipped, and nothing when both are there", async () => {
  expect((await call("sayWhatWasSkipped", NGINX)).stderr).toMatch(/^Skipped the tests on MySQL and MariaDB\..*\n$/);
  expect((await call("sayWhatWasSkipped", { ...NGINX, "usr/sbin/mysqld": "" })).stderr).toBe("");
});

it("installs both as root, with services kept from starting only meanwhile", async () => {
  const { code, stderr, path } = await call("ensureOptionalServers", { "bin/apt-get": APT_GET }, 0);
  expect(code).toBe(0);
  expect(stderr).toMatch(/policy 101: .* mariadb-server-core mariadb-client-core nginx/);
  expect(readdirSync(join(path, "usr/sbin"))).toEqual(["mariadbd", "nginx", "openssl"]);
});

it.each([
  [NGINX, "No MariaDB or MySQL server"],
  [{ "bin/mariadbd": "", "bin/nginx": "" }, "Install nginx and openssl"],
])("fails when one can't be installed", async (programs, message) => {
  const result = await call("ensureOptionalServers", { ...programs, "bin/apt-get": "exit 100" }, 0);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
