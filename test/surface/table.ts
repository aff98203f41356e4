// Every way into Louver, with a request that works and the roles that it is refused to.

import { PASSWORD } from "../support/api.ts";
import { appCode } from "../support/authenticator-app.ts";
import type { Input, Prepared, Refusals, WayIn } from "./way-in.ts";
import { CANARY, METRICS_TOKEN, NOTES, POLICY, type World } from "./world.ts";

type Request = WayIn["request"];

const refusing =
  (refuses: Refusals) =>
  (request: Request = {}): WayIn => ({ request, refuses });
const read = refusing({ outsider: "MODEL_NOT_ALLOWED" });
const write = refusing({ outsider: "MODEL_NOT_ALLOWED", reader: "WRITE_DISABLED" });
const granted = refusing({ outsider: "MODEL_NOT_ALLOWED", reader: "FORBIDDEN" });
const revealed = refusing({ outsider: "MODEL_NOT_ALLOWED", reader: "FIELD_NOT_ALLOWED" });
// Whoever reads a record sees the requests that wait on it.
const seen = refusing({ outsider: "NOT_FOUND" });
const requested = refusing({ outsider: "NOT_FOUND", reader: "FORBIDDEN" });
const section = refusing({ outsider: "FORBIDDEN", reader: "FORBIDDEN" });
const owned = refusing({ outsider: "NOT_FOUND", reader: "NOT_FOUND" });
const anyRole = (nobody: string, request: Request = {}): WayIn => ({ request, refuses: { nobody } });
const ownView = (request?: Request) => anyRole("It gives only what is the caller's own, or their role's", request);
const open = (signedOut: string, why: string, request?: Request): WayIn => ({ ...anyRole(why, request), signedOut });
const notOffered = (why: string, request: Input): WayIn => ({
  ...open("404 NOT_FOUND", why, request),
  rightful: "404 NOT_FOUND",
});

const model = "notes";
const note = { model, key: "1" };
const filters = [{ field: "title", op: "eq", value: CANARY }];
const draft = POLICY.replace("phone: mask }", "phone: deny }");

/** Makes the input anew for each call. */
const fresh = (make: (world: World) => Promise<Input> | Input) => async (world: World) => ({
  input: await make(world),
});
const person = (more: Input = {}) => fresh(async (world) => ({ email: (await world.newPerson()).email, ...more }));
const approval = (world: World) => world.newApproval();
const ownApproval = (world: World) =>
  world.newApproval().then(({ input, requester }) => ({ input, caller: requester }));
const auditRecord = fresh(async ({ must }) => ({ id: (await must("GET /api/v1/audit?limit=1")).rows[0].id }));
const download = fresh(async ({ must }) => ({ id: (await must(`POST ${NOTES}/exports`, { format: "csv" })).id }));
const newView = ({ next }: World) => ({ model, name: `View ${next()}`, settings: { filters } });
const savedView = fresh(async (world) => ({ id: (await world.must("POST /api/v1/saved-views", newView(world))).id }));
const deleted = fresh(async ({ must, newNote }) => {
  const key = await newNote();
  await must(`DELETE ${NOTES}/records/${key}`);
  return { model, key };
});
const invite = ({ act, next }: World) => act("invitePerson", { email: `new${next()}@example.com`, roles: ["reader"] });

const MODEL = "/api/v1/models/{model}";
const RECORD = `${MODEL}/records/{key}`;

/** One entry for each of `ROUTES`. */
export const API_ROUTES: Record<string, WayIn> = {
  "GET /api/v1/me": ownView(),
  "GET /api/v1/me/activity": ownView(),
  "GET /api/v1/search": ownView({ search: "king" }),
  "GET /api/v1/openapi.json": ownView(),
  "GET /api/v1/models": ownView(),
  "GET /api/v1/tools": ownView(),
  "POST /api/v1/tools/{name}": read({ name: "query", arguments: { model } }),
  [`GET ${MODEL}`]: read({ model }),
  [`GET ${MODEL}/views/{view}`]: read({ model, view: "load" }),
  [`GET ${MODEL}/records`]: read({ model }),
  [`GET ${MODEL}/count`]: read({ model }),
  [`GET ${MODEL}/export`]: granted({ model, format: "csv" }),
  [`POST ${MODEL}/exports`]: granted({ model, format: "csv" }),
  [`GET ${RECORD}`]: read(note),
  [`POST ${MODEL}/records`]: write(fresh(({ next }) => ({ model, data: { id: next() } }))),
  [`PATCH ${RECORD}`]: write({ ...note, data: { big: { $set: 7 } } }),
  [`DELETE ${RECORD}`]: write(fresh(async ({ newNote }) => ({ model, key: await newNote() }))),
  [`POST ${MODEL}/bulk-update`]: write({ model, ids: ["2"], data: { big: 8 } }),
  [`POST ${MODEL}/bulk-delete`]: write(fresh(async ({ newNote }) => ({ model, ids: [await newNote()] }))),
  [`POST ${MODEL}/import`]: write({ model, mode: "dry_run", file: "id,big\n3,9\n" }),
  [`POST ${MODEL}/delete-preview`]: write({ model, ids: ["1"] }),
  [`GET ${RECORD}/restore`]: read(deleted),
  [`POST ${RECORD}/reveal`]: revealed({ ...note, field: "phone", reason: "To call back" }),
  [`GET ${RECORD}/history`]: read(note),
  [`GET ${RECORD}/readers`]: section(note),
  "GET /api/v1/saved-views": ownView(),
  "POST /api/v1/saved-views": read(fresh(newView)),
  "PATCH /api/v1/saved-views/{id}": owned(
    fresh(async (world) => ({ ...(await savedView(world)).input, settings: {} })),
  ),
  "DELETE /api/v1/saved-views/{id}": owned(savedView),
  "GET /api/v1/audit": section(),
  "GET /api/v1/audit/metrics": section(),
  "GET /api/v1/audit/export": section({ format: "csv", action: "reveal" }),
  "POST /api/v1/audit/exports": section({ format: "csv" }),
  "GET /api/v1/audit/{id}": section(auditRecord),
  "GET /api/v1/exports/{id}": { ...owned(download), unaudited: "A page polls it, and it holds no data" },
  "DELETE /api/v1/exports/{id}": owned(download),
  "GET /api/v1/approvals": ownView(),
  "GET /api/v1/approvals/count": ownView(),
  "GET /api/v1/approvals/{id}": seen(approval),
  "POST /api/v1/approvals/{id}/approve": section(approval),
  "POST /api/v1/approvals/{id}/reject": section(approval),
  "POST /api/v1/approvals/{id}/withdraw": requested(ownApproval),
};

const email = "admin@example.com";
const password = PASSWORD;

async function signedIn(world: World, input: Input = {}): Promise<Prepared> {
  const { cookie } = await world.addUser(`own${world.next()}@example.com`, ["admin"]);
  return { input, caller: cookie };
}

async function withPassword({ project, next }: World) {
  const email = `own${next()}@example.com`;
  await project.accounts.addUser({ email, password, roles: ["reader"] });
  return { email };
}

async function enrolling(world: World): Promise<Prepared> {
  const { caller } = await signedIn(world);
  const { key } = await world.must("POST /api/auth/account/totp/begin", { password }, caller);
  return { caller, input: { code: appCode(key) } };
}

async function enrolled(world: World): Promise<Prepared> {
  const { caller, input } = await enrolling(world);
  const { recovery_codes } = await world.must("POST /api/auth/account/totp/confirm", input, caller);
  return { caller, input: { password, code: recovery_codes[0] } };
}

const ownAccount = (request: Request) => anyRole("It changes only the caller's own account", request);

/** What is answered outside `ROUTES`. The input is the body. */
export const OTHER_ROUTES: Record<string, WayIn> = {
  "GET /api/health": open("200", "A load balancer asks it"),
  "GET /api/health/live": open("200", "A load balancer asks it"),
  "GET /api/health/ready": open("200", "A load balancer asks it"),
  "GET /api/metrics": {
    ...refusing({ outsider: "UNAUTHENTICATED", reader: "UNAUTHENTICATED" })(async () => ({
      input: {},
      caller: { Authorization: `Bearer ${METRICS_TOKEN}` },
    })),
    unaudited: "It asks nothing of the database",
  },
  "POST /api/mcp": read(async ({ admin }) => ({
    input: { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "query", arguments: { model } } },
    caller: admin.token,
  })),
  "POST /api/auth/sign-in/email": open("200", "The password is the right", async () => ({
    input: { email, password },
    caller: {},
  })),
  "POST /api/auth/sign-in/code": {
    ...anyRole("It takes the cookie of a first step, and no sign-in stands in for that", { code: "123456" }),
    rightful: "401 UNAUTHENTICATED",
  },
  "POST /api/auth/sso/start": notOffered("There is no provider", {}),
  "GET /api/auth/sso/callback": notOffered("There is no provider", {}),
  "POST /api/auth/demo": notOffered("This is not the demo", { role: "admin" }),
  "POST /api/auth/setup": {
    ...open("403 FORBIDDEN", "There are users already", { token: "x", email: "first@example.com", password }),
    rightful: "403 FORBIDDEN",
  },
  "POST /api/auth/set-password": open("200", "The link is the right", async (world) => ({
    caller: {},
    input: {
      token: new URL((await invite(world)).path, world.url).searchParams.get("token"),
      password,
    },
  })),
  "POST /api/auth/account/password": ownAccount((world) => signedIn(world, { password, new_password: `${password}!` })),
  "POST /api/auth/account/totp/begin": ownAccount((world) => signedIn(world, { password })),
  "POST /api/auth/account/totp/confirm": ownAccount(enrolling),
  "POST /api/auth/account/totp/disable": ownAccount(enrolled),
  "POST /api/auth/account/recovery-codes": ownAccount(enrolled),
  "POST /api/auth/sign-out": open("200", "There may be nothing to end", signedIn),
  "POST /api/auth/role": section({ role: "admin" }),
  "POST /api/auth/view-as": section({ role: "reader" }),
  "POST /api/auth/view-as/leave": open("200", "It ends only the caller's own preview"),
};

/** One entry for each of `CONSOLE_ACTIONS`. */
export const ACTIONS: Record<string, WayIn> = {
  describeModel: read({ model }),
  describeView: read({ model, view: "load" }),
  queryRecords: read({ model }),
  getRecord: read(note),
  describeRestore: read(deleted),
  queryAudit: section(),
  getAuditRecord: section(auditRecord),
  recordHistory: read(note),
  recordReaders: section(note),
  auditMetrics: section(),
  verifyAudit: section(),
  describePolicy: section({ model }),
  policyHistory: section(),
  listInstances: section(),
  describeRoleView: section({ role: "reader", model, view: "load" }),
  listUnnamedColumns: section({ page: 1 }),
  searchPolicy: section({ question: "phone" }),
  choosePreview: section({ role: "reader" }),
  showPreview: section({ role: "reader", model }),
  compareOnRecord: section({ left: { role: "reader" }, right: { role: "clerk" }, ...note }),
  getDraftBase: section(),
  checkDraft: section({ draft }),
  countDraftRows: section({ draft, person: email, model }),
  previewDraft: section({ draft, role: "reader", model }),
  listApprovals: ownView(),
  countApprovals: ownView(),
  getApproval: seen(approval),
  approveRequest: section(approval),
  rejectRequest: section(approval),
  withdrawRequest: requested(ownApproval),
  listPeople: section(),
  getPerson: section({ email }),
  invitePerson: section(fresh(({ next }) => ({ email: `new${next()}@example.com`, roles: ["reader"] }))),
  revokeInvitation: section(
    fresh(async (world) => {
      await invite(world);
      return { id: (await world.act("listPeople", {})).invitations[0].id };
    }),
  ),
  updatePerson: section(person({ data: { roles: ["clerk"] } })),
  setPersonDisabled: section(person({ disabled: true })),
  createResetLink: section(fresh(withPassword)),
  revokeResetLink: section(
    fresh(async (world) => {
      const { email } = await withPassword(world);
      await world.act("createResetLink", { email });
      return { email };
    }),
  ),
  resetPersonTotp: section(person()),
  endSignIns: section(person()),
  createPersonToken: section(person({ name: "nightly", expires: "1d" })),
  revokePersonToken: section(
    fresh(async (world) => {
      const { email } = await world.newPerson();
      return { email, id: (await world.act("createPersonToken", { email })).id };
    }),
  ),
};

/** Who is shown the page: everyone, anyone signed in, or only a role with the right, which `reader` may be. */
export const PAGES: Record<string, "public" | "signed in" | "reader" | "admin"> = {
  "/login": "public",
  "/setup": "public",
  "/set-password": "public",
  // It leads on at once, unless the role is waiting for two-step sign-in.
  "/enrol": "signed in",
  "/": "signed in",
  "/account": "signed in",
  "/approvals": "signed in",
  "/tools": "signed in",
  "/models/[model]": "reader",
  "/models/[model]/[key]": "reader",
  "/create/[model]": "admin",
  "/import/[model]": "admin",
  "/tools/[name]": "admin",
  "/audit": "admin",
  "/audit/integrity": "admin",
  "/audit/overview": "admin",
  "/audit/readers": "admin",
  "/people": "admin",
  "/policy": "admin",
  "/policy/draft": "admin",
  "/policy/history": "admin",
  "/policy/instances": "admin",
  "/preview": "admin",
};
