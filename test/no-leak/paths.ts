// Every way in which data reaches a caller. A new way to read or write gets an entry here.
import fc from "fast-check";
import { IdempotencyKey } from "../../lib/operations/idempotency/idempotency-key.ts";
import * as operations from "../../lib/operations/index.ts";
import { callTool } from "../../lib/tools/call-tool.ts";
import { openApiOf, overLangChain, overMcp } from "./agents.ts";
import { aggregating } from "./aggregates.ts";
import { askingFor, reviewOf, runningCustomTool } from "./approvals.ts";
import { asAuthor, colleaguesOf, draftText } from "./drafts.ts";
import { exportedRecords, exportOf } from "./exports.ts";
import { activityAfter, searching, searchText } from "./finding.ts";
import { importingRow, oneRowFile } from "./imports.ts";
import { askedAbout } from "./record-audit.ts";
import { anyModel, keyedModel, listing, matching, merged, optional, record, shaping, values } from "./requests.ts";
import { createdByTool, deletedByTool, deletePreviewOf, restoreOf } from "./restores.ts";
import { withReveals } from "./reveals.ts";
import { SAVED_VIEW_PATHS } from "./saved-views.ts";
import { storedLogOf } from "./stores.ts";
import { VALUES } from "./world.ts";

async function everyPage(context, request) {
  const pages = [await operations.queryRecords(context, request)];
  while (pages.at(-1).next_cursor)
    pages.push(await operations.queryRecords(context, { ...request, cursor: pages.at(-1).next_cursor }));
  return pages;
}

/** What the subject finds in the log about something that the admin has just done. */
async function logOf({ subject, admin }, act) {
  const traceId = crypto.randomUUID();
  await act({ ...admin, traceId }).catch(() => undefined);
  const page = await operations.queryAudit(subject, { trace_id: traceId });
  return Promise.all(
    page.rows.map(async ({ id }, at) => [page.rows[at], await operations.getAuditRecord(subject, { id })]),
  );
}

const previewingAdmin = ({ subject, admin }) => ({
  ...subject,
  previewing: { principal: admin.principal, role: "admin" },
});
const oneRecord = keyedModel((model) => merged(shaping(model), optional({ labels: fc.boolean() })));
const throughView = record({ view: fc.constantFrom("brief", "full", "load"), labels: fc.boolean() });
const oneValue = keyedModel((model) =>
  record({
    field: fc.constantFrom(...Object.keys(VALUES[model] ?? {}), "home", "home.rooms", "badge", "tenant_id"),
    reason: fc.constant("A check"),
  }),
);
const ANY_ROW = { field: "id", op: "gte", value: 0 };
// Only the twin holds the rows with these keys, and the admin, unlike the subject, can tell.
const isInBoth = ({ key }) => key !== "0" && key !== "50";
// The admin can change what the subject sees by a value that the subject can't, which is no fault of Louver's.
const keepsTwinsAlike = (data) => !("tenant_id" in data) && !("team_id" in data) && !data.home?.rooms?.$remove;

/** `send` gets the contexts of the role under test (`subject`) and of an `admin` who reads and changes everything. */
export const PATHS = {
  models: { request: fc.constant({}), send: ({ subject }) => operations.listModels(subject) },
  model: {
    request: anyModel(() => fc.constant({})),
    send: ({ subject }, request) => operations.describeModel(subject, request),
  },
  view: {
    request: anyModel(() =>
      record({ view: fc.constantFrom("create", "create_result", "update", "load", "brief", "full") }),
    ),
    send: ({ subject }, request) => operations.describeView(subject, request),
  },
  list: { request: anyModel(listing), send: ({ subject }, request) => everyPage(subject, request) },
  count: { request: anyModel(matching), send: ({ subject }, request) => operations.countRecords(subject, request) },
  aggregate: {
    // Most name a protected field, or one of the wrong type.
    weight: 3,
    request: anyModel(aggregating),
    send: ({ subject }, request) => operations.aggregateRecords(subject, request),
  },
  loggedAggregate: {
    request: anyModel(aggregating),
    send: (actors, request) => logOf(actors, (admin) => operations.aggregateRecords(admin, request)),
  },
  record: { request: oneRecord, send: ({ subject }, request) => operations.getRecord(subject, request) },
  conflict: {
    request: keyedModel((model) => record({ data: fc.constant({}), expected: values(model) })),
    send: ({ subject }, request) =>
      operations
        .updateRecord(subject, request)
        .catch((error) => (error.code === "CONFLICT" ? error.details : Promise.reject(error))),
  },
  viewedList: { request: anyModel(() => throughView), send: ({ subject }, request) => everyPage(subject, request) },
  viewedRecord: {
    request: keyedModel(() => throughView),
    send: ({ subject }, request) => operations.getRecord(subject, request),
  },
  previewedView: {
    request: anyModel(() => throughView),
    send: (actors, request) => everyPage(previewingAdmin(actors), request),
  },
  update: {
    // Most generated writes are refused, so it takes more of them to see some succeed.
    weight: 3,
    request: keyedModel((model) => record({ data: values(model) })),
    send: ({ subject }, request) => operations.updateRecord(subject, request),
  },
  replayedUpdate: {
    weight: 3,
    request: keyedModel((model) => record({ data: values(model) })),
    async send({ subject }, request) {
      const key = crypto.randomUUID();
      const send = () =>
        operations.updateRecord({ ...subject, idempotencyKey: new IdempotencyKey(subject, key, request) }, request);
      return [await send(), await send()];
    },
  },
  previewedList: { request: anyModel(listing), send: (actors, request) => everyPage(previewingAdmin(actors), request) },
  previewedRecord: {
    request: oneRecord,
    send: (actors, request) => operations.getRecord(previewingAdmin(actors), request),
  },
  previewScreen: {
    request: anyModel(() => record({ view: fc.constantFrom("list", "record", "edit", "create") })),
    send: ({ subject }, request) => operations.showPreview(subject, { ...request, role: "admin" }, async () => []),
  },
  reveal: {
    // Only a hashed field of a row within reach is revealed.
    weight: 3,
    request: oneValue,
    send: async (actors, request) => operations.revealValue((await withReveals(actors)).subject, request),
  },
  loggedReveal: {
    request: oneValue.filter(isInBoth),
    send: async (actors, request) =>
      logOf(await withReveals(actors), (revealer) => operations.revealValue(revealer, request)),
  },
  draftPreview: {
    weight: 3,
    request: anyModel((model) =>
      merged(
        record({ draft: draftText, byMode: fc.boolean(), role: fc.constantFrom("reader", "subject") }),
        fc.oneof(
          record({ view: fc.constant("list") }),
          listing(model).map(({ search, order }) => ({ search, order })),
          record({ view: fc.constantFrom("record", "edit", "create") }),
          record({ view: fc.constant("record"), key: fc.constantFrom("0", "1", "2") }),
        ),
      ),
    ),
    send: (actors, { byMode, ...request }) =>
      operations.previewDraft(asAuthor(actors, byMode), request, colleaguesOf(actors)),
  },
  draftRows: {
    request: record({ draft: draftText, byMode: fc.boolean() }),
    send: (actors, { byMode, draft }) =>
      operations.countDraftRows(asAuthor(actors, byMode), { draft }, colleaguesOf(actors)),
  },
  comparison: {
    request: keyedModel(() => record({ user_id: fc.constantFrom("", "1", "2") })),
    send: ({ subject }, { user_id, ...request }) => {
      const sides = { left: { role: "admin" }, right: { role: subject.role, values: { user_id } } };
      return operations.compareOnRecord(subject, { ...request, ...sides }, async () => []);
    },
  },
  previewedLog: {
    request: anyModel(listing),
    send: (actors, request) =>
      logOf({ ...actors, subject: previewingAdmin(actors) }, (admin) => operations.queryRecords(admin, request)),
  },
  askedUpdate: {
    weight: 2,
    request: keyedModel((model) => record({ data: values(model) })),
    send: askingFor,
  },
  customTool: { request: keyedModel((model) => record({ data: values(model) })), send: runningCustomTool },
  reviewedUpdate: {
    // Whether an operator can be asked for depends on the present value, which the asker reads.
    request: keyedModel((model) =>
      record({ data: values(model), approves: fc.boolean(), asTool: fc.boolean() }),
    ).filter(({ data }) => keepsTwinsAlike(data) && !/"\$(?!set)/.test(JSON.stringify(data))),
    send: reviewOf,
  },
  reviewedDelete: {
    // Whether a team can be deleted depends on people whom the subject may not see.
    request: keyedModel(() => fc.constant({})).filter(({ model }) => model === "people"),
    send: reviewOf,
  },
  loggedMetrics: {
    request: record({ read: anyModel(listing), record_key: fc.constantFrom(undefined, "0", "1", "2", "50") }),
    send: async ({ subject, admin }, { read, record_key }) => {
      const trace_id = crypto.randomUUID();
      await operations.queryRecords({ ...admin, traceId: trace_id }, read).catch(() => undefined);
      const filters = { trace_id, model: read.model, record_key };
      const { groups } = await operations.auditMetrics(subject, { ...filters, group_by: ["tool", "model", "tenant"] });
      return groups.map(({ key, total }) => [key, total.operations, total.refusals]);
    },
  },
  listExport: { request: anyModel(listing), send: ({ subject }, request) => exportedRecords(subject, request) },
  viewedExport: {
    request: anyModel(() => throughView),
    send: ({ subject }, request) => exportedRecords(subject, request),
  },
  loggedExport: {
    request: anyModel(listing),
    send: (actors, request) => logOf(actors, (admin) => exportedRecords(admin, request)),
  },
  exportOfRecord: {
    request: keyedModel(matching),
    send: (actors, { key, ...request }) =>
      askedAbout(actors, { ...request, key }, (admin) => exportedRecords(admin, request)),
  },
  exportedList: {
    request: anyModel(listing),
    send: (actors, request) => exportOf(actors, (admin) => operations.queryRecords(admin, request)),
  },
  exportedUpdate: {
    request: keyedModel((model) => record({ data: values(model) })).filter(
      (request) => isInBoth(request) && keepsTwinsAlike(request.data),
    ),
    send: (actors, request) => exportOf(actors, (admin) => operations.updateRecord(admin, request)),
  },
  restore: {
    weight: 2,
    // No row refers to people, so they can be deleted in both twins alike.
    request: record({ model: fc.constant("people"), key: fc.constantFrom("1", "2", "3", "4") }),
    send: restoreOf,
  },
  deletePreview: {
    weight: 2,
    request: fc.oneof(
      anyModel(matching),
      record({ model: fc.constant("teams"), ids: fc.subarray(["0", "1", "2", "3"], { maxLength: 2 }) }),
    ),
    send: deletePreviewOf,
  },
  toolQuery: { request: anyModel(listing), send: ({ subject }, request) => callTool(subject, "query", request) },
  toolAggregate: {
    request: anyModel(aggregating),
    send: ({ subject }, request) => callTool(subject, "aggregate", request),
  },
  toolCreate: { request: record({ data: values("people") }), send: createdByTool },
  toolDelete: {
    request: record({ model: fc.constant("people"), key: fc.constantFrom("0", "1", "2", "3", "50") }),
    send: deletedByTool,
  },
  bulkUpdate: {
    weight: 2,
    request: anyModel((model) =>
      record({
        data: values(model === "roster" ? "people" : model),
        filters: matching(model).map(({ filters = [] }) => [...filters, ANY_ROW]),
      }),
    ),
    send: ({ subject }, request) => operations.bulkUpdate(subject, request),
  },
  import: { weight: 2, request: oneRowFile, send: importingRow },
  countedBulk: {
    // No count is right, so nothing is written, and the refusal gives the number of rows found.
    request: merged(record({ model: fc.constant("people"), data: fc.constant({ age: 40 }) }), matching("people")),
    send: ({ subject }, request) =>
      operations
        .bulkUpdate(subject, { ...request, expected_count: 99 })
        .catch((error) => (error.code === "CONFLICT" ? error.details : Promise.reject(error))),
  },
  loggedList: {
    request: anyModel(listing),
    send: (actors, request) => logOf(actors, (admin) => operations.queryRecords(admin, request)),
  },
  listOfRecord: {
    // Who was shown a row is the answer, though a limit makes it depend on rows that the subject can't see.
    request: keyedModel(matching),
    send: (actors, { key, ...request }) =>
      askedAbout(actors, { ...request, key }, (admin) => operations.queryRecords(admin, request)),
  },
  updateOfRecord: {
    request: keyedModel((model) => record({ data: values(model) })).filter(
      (request) => isInBoth(request) && keepsTwinsAlike(request.data),
    ),
    send: (actors, request) => askedAbout(actors, request, (admin) => operations.updateRecord(admin, request)),
  },
  storedList: {
    request: anyModel(listing),
    send: (actors, request) => storedLogOf(actors, (admin) => operations.queryRecords(admin, request)),
  },
  storedUpdate: {
    request: keyedModel((model) => record({ data: values(model) })).filter(
      (request) => isInBoth(request) && keepsTwinsAlike(request.data),
    ),
    send: (actors, request) => storedLogOf(actors, (admin) => operations.updateRecord(admin, request)),
  },
  ...SAVED_VIEW_PATHS,
  search: {
    weight: 2,
    request: record({ search: searchText, first: fc.constantFrom("teams", "people") }),
    send: ({ subject }, request) => searching(subject, request),
  },
  previewedSearch: {
    request: record({ search: searchText }),
    send: (actors, request) => searching(previewingAdmin(actors), request),
  },
  loggedSearch: {
    request: record({ search: searchText }),
    send: (actors, request) => logOf(actors, (admin) => searching(admin, request)),
  },
  recentRecords: { request: keyedModel(() => fc.constant({})), send: activityAfter },
  ownChanges: {
    request: keyedModel((model) => record({ data: values(model) })).filter(
      (request) => isInBoth(request) && keepsTwinsAlike(request.data),
    ),
    send: activityAfter,
  },
  openApi: { request: fc.constant({}), send: openApiOf },
  mcpTools: { request: fc.constant({}), send: ({ subject }) => overMcp(subject, "tools/list") },
  mcpQuery: {
    request: anyModel(listing),
    send: ({ subject }, request) => overMcp(subject, "tools/call", { name: "query", arguments: request }),
  },
  langChainQuery: {
    request: anyModel(listing),
    send: ({ subject }, request) => overLangChain(subject, "query", request),
  },
  mcpUpdate: {
    weight: 2,
    request: keyedModel((model) => record({ data: values(model) })),
    send: ({ subject }, { key, ...request }) =>
      overMcp(subject, "tools/call", { name: "update", arguments: { ...request, id: key } }),
  },
  loggedUpdate: {
    request: keyedModel((model) => record({ data: values(model) })).filter(
      (request) => isInBoth(request) && keepsTwinsAlike(request.data),
    ),
    send: (actors, request) => logOf(actors, (admin) => operations.updateRecord(admin, request)),
  },
};
