// How `npm test` finds its PostgreSQL, with a file system, a PATH and installers of the test's own.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runOnFakeMachine } from "./support/fake-machine.ts";

const POSTGRES_MODULE = new URL("../scripts/postgres.mjs", import.meta.url);
const CLUSTER_SETTINGS = "etc/postgresql-common/createcluster.d";

const server = (folder: string) => ({ [`${folder}/postgres`]: "", [`${folder}/initdb`]: "" });
const install = (folder: string) => `/bin/mkdir -p ${folder} && : > ${folder}/postgres && : > ${folder}/initdb`;
const INSTALLERS = {
  "bin/apt-get": `[ "$1" != install ] || { /bin/cat $HOME/${CLUSTER_SETTINGS}/*; ${install("$HOME/usr/lib/postgresql/15/bin")}; }`,
  "bin/micromamba": `[ "$1 $5 $6 $7" != "create -c conda-forge postgresql" ] || { ${install("$4/bin")}; }`,
};

async function ensurePostgres(files: Record<string, string>, { uid = 1000, env = {} } = {}) {
  const script = `
    import { ensurePostgres, findPostgres } from "${POSTGRES_MODULE}";
    process.getuid = () => ${uid};
    ensurePostgres(process.env.HOME);
    console.log(findPostgres(process.env.HOME));`;
  const { path, ...result } = await runOnFakeMachine(script, files, env);
  return { ...result, path, found: result.stdout.trim().replace(`${path}/`, "") };
}

it.each([
  ["bin", { ...server("bin"), ...server("usr/lib/postgresql/15/bin") }],
  ["elsewhere", { "bin/pg_config": "echo $HOME/elsewhere", ...server("elsewhere") }],
  ["opt/homebrew/opt/postgresql@17/bin", server("opt/homebrew/opt/postgresql@17/bin")],
  [
    "usr/lib/postgresql/15/bin",
    {
      "bin/pg_config": "echo $HOME/usr/lib/postgresql/16/bin",
      "usr/lib/postgresql/16/bin/psql": "",
      ...server("usr/lib/postgresql/15/bin"),
      ...server("usr/lib/postgresql/9.6/bin"),
    },
  ],
])("finds the server in %s, and installs nothing", async (found, files) => {
  expect(await ensurePostgres({ ...INSTALLERS, ...files })).toMatchObject({ found, stderr: "" });
});

it("refuses a setting that names no server, even with one on PATH", async () => {
  const result = await ensurePostgres(server("bin"), { env: { LOUVER_TEST_POSTGRES_BIN: "/no/such/folder" } });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("/no/such/folder, which lacks") });
});

it("installs Debian's as root, with the system cluster switched off only meanwhile", async () => {
  const { found, stderr, path } = await ensurePostgres(INSTALLERS, { uid: 0 });
  expect(found).toBe("usr/lib/postgresql/15/bin");
  expect(stderr).toContain("create_main_cluster = false");
  expect(readdirSync(join(path, CLUSTER_SETTINGS))).toEqual([]);
});

it("installs conda-forge's for anyone else", async () => {
  expect((await ensurePostgres(INSTALLERS)).found).toBe(".cache/louver/postgres/bin");
});

it("says what to install when it can't", async () => {
  const result = await ensurePostgres({ "bin/psql": "" });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("The tests need the PostgreSQL server") });
});
