import { afterAll, beforeAll, expect, test } from "vitest";
import { appCode } from "../../test/support/authenticator-app.ts";
import { runCommand } from "../../test/support/command.ts";
import { projectFolder, type TempFolder } from "../../test/support/project-folder.ts";
import { NOTES_POLICY, openSignInRig, PASSWORD, type SignInRig } from "../../test/support/sign-in.ts";

let rig: SignInRig;
let folder: TempFolder;
const louver = (line: string, stdin?: string) => runCommand(line.split(" "), { cwd: folder.path, stdin });

beforeAll(async () => {
  rig = await openSignInRig("sqlite");
  folder = projectFolder(rig.database.url, NOTES_POLICY);
  await rig.addUser({ email: "known@example.com" });
});
afterAll(async () => {
  await rig.close();
  folder.remove();
});

test("a user is added, changed, disabled and enabled while another process has the database open", async () => {
  const email = "rep@example.com";
  const details = "--role support --role admin --tenant north --user-id 3 --meta query=a=b --meta desk=1";
  expect(await louver(`user add Rep@Example.com ${details} --password-stdin`, " spaces are kept \n")).toEqual({
    code: 0,
    stdout: "",
    stderr: "Added rep@example.com as support, admin.\n",
  });
  const browser = rig.browser();
  await browser.signIn(email, " spaces are kept ");
  expect((await browser.identify()).principal).toEqual({
    email,
    user_id: "3",
    tenant_id: "north",
    roles: ["support", "admin"],
    metadata: { query: "a=b", desk: "1" },
  });

  await louver(`user update ${email} --role auditor admin --no-tenant --remove-meta desk`);
  await louver(`user disable ${email}`);
  expect(await browser.identify()).toBeNull();
  expect((await louver("user list")).stdout.split("\n")).toEqual([
    "EMAIL              ROLES          TENANT  USER ID  STATUS    METADATA",
    "known@example.com  support,admin  -       -        active    -",
    'rep@example.com    auditor,admin  -       3        disabled  {"query":"a=b"}',
    "",
  ]);

  const { stdout } = await louver(`user update ${email} --enable --reset-password`);
  expect((await browser.signIn(email, stdout.trim())).status).toBe(200);
});

test("with no terminal and no --password-stdin, a password is generated and printed alone", async () => {
  const { stdout } = await louver("user add generated@example.com --role admin");
  expect(stdout).toMatch(/^[\w-]{24}\n$/);
  expect((await rig.browser().signIn("generated@example.com", stdout.trim())).status).toBe(200);
});

test("token create prints the token and nothing else, and revoke stops it", async () => {
  const created = await louver("token create known@example.com --name report --expires 2999-01-31");
  expect(created).toEqual({ code: 0, stdout: expect.stringMatching(/^louver_\S+\n$/), stderr: "" });
  const token = created.stdout.trim();
  expect(await rig.identifyToken(token)).not.toBeNull();

  const listed = JSON.parse((await louver("token list known@example.com --json")).stdout);
  expect(listed).toEqual([
    {
      id: expect.any(String),
      name: "report",
      email: "known@example.com",
      created_at: expect.any(String),
      expires_at: "2999-01-31T00:00:00.000Z",
      last_used_at: expect.any(String),
      revoked_at: null,
    },
  ]);
  expect((await louver(`token revoke ${listed[0].id}`)).code).toBe(0);
  expect(await rig.identifyToken(token)).toBeNull();
});

test.each([
  ["user add new@example.com --role admn", 'The policy has no role "admn". Did you mean "admin"?\n'],
  ["user add new@example.com --role admin --password-stdin", "A password needs at least 8 characters.\n"],
  ["user add new@example.com --role admin --meta region", expect.stringContaining("Write it as key=value")],
  ["user update known@example.com", expect.stringContaining("Name something to change.")],
  ["user update known@example.com --remove-meta desk", 'known@example.com has no metadata "desk".\n'],
  ["token create nobody@example.com", "No user has the email nobody@example.com.\n"],
])("%s fails with one clear message", async (line, stderr) => {
  expect(await louver(line)).toEqual({ code: 1, stdout: "", stderr });
});

test("--reset-totp lets in someone who has lost their authenticator", async () => {
  const { email } = await rig.addUser();
  const browser = rig.browser();
  await browser.signIn(email);
  const { key } = (await browser.post("account/totp/begin", { password: PASSWORD })).body;
  await browser.post("account/totp/confirm", { code: appCode(key) });
  expect((await louver(`user update ${email} --reset-totp --unlink-sso`)).stderr).toBe(
    `Updated ${email}.\nThey were not linked to a provider.\n`,
  );
  expect((await browser.signIn(email)).body).toMatchObject({ email });
});
