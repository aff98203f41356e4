// A generated policy, and two sets of rows that differ only in what its `subject` role may not read.

import fc from "fast-check";
import { z } from "zod";

export const DDL = `
  create table teams (id integer primary key, tenant_id integer not null, name text, budget integer);
  create table people (
    id integer primary key, tenant_id integer not null, team_id integer references teams (id),
    name text, email text, phone text, age integer, joined date, profile json, home json
  );
  create view roster as select tenant_id, name, age from people order by phone;`;

/** Each field's values, in groups that share a mask. */
export const VALUES = {
  teams: {
    name: [
      ["Sales", "Support"],
      ["Legal", "Logistics"],
    ],
    budget: [
      [100, 150],
      [700, 70],
    ],
  },
  people: {
    team_id: [[1, 2, 3, 4]],
    name: [
      ["Ann Lee", "Abe Fox"],
      ["Bo Lee", "Bea Ng"],
    ],
    email: [
      ["ann@example.com", "abe@mail.example.com"],
      ["bo@example.org", "b@example.org"],
    ],
    phone: [
      ["555-010-1234", "(555) 019 1234"],
      ["555-010-9876", "55501889876"],
    ],
    age: [
      [31, 38],
      [45, 40],
    ],
    joined: [
      ["2020-01-31", "2023-07-01"],
      ["1999-12-31", "1987-05-05"],
    ],
    profile: [['{"level": 1}', '{"level": 2, "tags": ["Lee"]}']],
    "home.street": [
      ["18 Fox Road", "12 Lee Lane"],
      ["Mill Lane", "Main Street"],
    ],
    "home.rooms.size": [
      [10, 15],
      [20, 25],
    ],
  },
};

export const CODE = {
  file: "louver.config.ts",
  models: {
    people: {
      computed: { badge: { reads: ["name", "age"], schema: z.string(), compute: ({ name, age }) => `${name} ${age}` } },
    },
  },
};

/** They ask for every field that a role may be denied, and some for it unredacted. */
export const VIEWS = {
  teams: {
    brief: { include_fields: ["name", "budget", "tenant_id"], redact: false },
    full: { relation_depth: 2, include_relations: { people: "load" } },
  },
  people: {
    brief: { include_fields: ["name", "email", "age", "profile"], include_relations: { team: "brief" } },
    full: { extends: "brief", include_fields: ["phone", "joined", "team_id"], redact: false },
  },
};

export const SUBJECT_TENANT = 1;
export const ROW_COUNTS = { teams: 4, people: 7 };
const TABLES = ["teams", "people"] as const;

const action = fc.constantFrom("allow", "allow", "mask", "hash", "redact", "deny");
const viewName = fc.constantFrom("load", "brief", "full");
const recordOf = (keys, arbitraryFor) => fc.record(Object.fromEntries(keys.map((key) => [key, arbitraryFor(key)])));

/** Ways to keep a role to its tenant's rows. */
const CONFINEMENTS = {
  scope: { scoping: { tenant_id: "principal.tenant_id" }, row_policies: [] },
  condition: { scoping: {}, row_policies: [{ name: "own", condition: "NOT (tenant_id != principal.tenant_id)" }] },
  bypass: {
    scoping: {},
    row_policies: [
      { name: "none", condition: "'admin' IN principal.roles" },
      { name: "own", condition: "tenant_id IN (principal.tenant_id, 9)", bypass: true },
    ],
  },
};

/** A row policy through a relation. It hides a team's people, though they are in the role's own tenant. */
const HIDDEN_TEAM = 2;
const OTHER_TEAMS = { name: "other_teams", condition: `team.id != ${HIDDEN_TEAM} OR team.id IS NULL` };
const hidesTeam = ({ wouldHideTeam, confinement, actions }) =>
  wouldHideTeam && confinement !== "bypass" && actions.team_id === "allow";

const rulesFor = (table) =>
  fc.record({
    isScoped: fc.boolean(),
    confinement: fc.constantFrom("scope", "scope", "condition", "bypass"),
    wouldHideTeam: fc.boolean(),
    tenantAction: fc.constantFrom("allow", "deny"),
    actions: recordOf(Object.keys(VALUES[table]), () => action),
    views: fc.record({ list: viewName, detail: viewName }),
    label: fc.subarray(
      Object.keys(VALUES[table]).filter((field) => !field.includes(".")),
      { maxLength: 2 },
    ),
  });

/** One cell's value, another with the same mask, and any other. */
const cellChoices = (groups) => {
  const any = fc.option(fc.constantFrom(...groups.flat()), { freq: 5 });
  return fc.tuple(any, fc.nat(), any).map(([value, pick, other]) => {
    const group = groups.find((candidates) => candidates.includes(value)) ?? [null];
    return { value, alike: group[pick % group.length], other };
  });
};

const rowsFor = (table) =>
  fc.array(
    fc.record({
      tenant: fc.constantFrom(1, 1, 2),
      cells: recordOf(Object.keys(VALUES[table]), (field) => cellChoices(VALUES[table][field])),
    }),
    { minLength: ROW_COUNTS[table], maxLength: ROW_COUNTS[table] },
  );

export const world = fc
  .record({ rules: recordOf(TABLES, rulesFor), rows: recordOf(TABLES, rowsFor) })
  .map(({ rules, rows }) => ({
    policy: policyFor(rules),
    fills: [fillSql(rules, rows, false), fillSql(rules, rows, true)],
  }));

function policyFor(rules) {
  const ruleFor = ({ isScoped, confinement, tenantAction, actions, wouldHideTeam }) => ({
    fields: { "*": "allow", tenant_id: tenantAction, ...actions },
    scoping: isScoped ? CONFINEMENTS[confinement].scoping : {},
    row_policies: [
      ...(isScoped ? CONFINEMENTS[confinement].row_policies : []),
      ...(hidesTeam({ wouldHideTeam, confinement, actions }) ? [OTHER_TEAMS] : []),
    ],
    write_policy: { update: "allow" },
    export: true,
  });
  const { name, age } = rules.people.actions;
  const everything = { "*": { fields: { "*": "allow" }, export: true, write_policy: { update: "allow" } } };
  return {
    version: 1,
    models: Object.fromEntries(TABLES.map((table) => [table, { label: rules[table].label, views: VIEWS[table] }])),
    roles: {
      admin: { console: ["audit"], models: everything },
      subject: {
        console: ["audit", "preview"],
        models: {
          teams: { ...ruleFor(rules.teams), views: rules.teams.views },
          people: { ...ruleFor(rules.people), views: rules.people.views },
          roster: { ...ruleFor({ ...rules.people, actions: { name, age } }), allowed: !hidesTeam(rules.people) },
        },
      },
    },
  };
}

function fillSql(rules, rows, isTwin) {
  const inserts = TABLES.map((table) => {
    const { isScoped, tenantAction, actions } = rules[table];
    const tuples = rows[table].map(({ tenant, cells }, index) => {
      const isOutside = isScoped && tenant !== SUBJECT_TENANT;
      const isInHiddenTeam = hidesTeam(rules[table]) && cells.team_id.value === HIDDEN_TEAM;
      const twinOf = (field) => {
        if (isInHiddenTeam) return field === "team_id" ? "value" : "other";
        if (isOutside || actions[field] === "deny" || actions[field] === "redact") return "other";
        return actions[field] === "mask" ? "alike" : "value";
      };
      const tenantDiffers = isTwin && (isOutside || (!isScoped && tenantAction === "deny"));
      const values = Object.keys(VALUES[table]).map((field) => cells[field][isTwin ? twinOf(field) : "value"]);
      if (table === "people") {
        const [street, size] = values.splice(-2);
        values.push(JSON.stringify({ city: "Austin", street, rooms: [{ name: "Hall", size }] }));
      }
      return `(${[index + 1, tenantDiffers ? 3 : tenant, ...values].map(literal).join(", ")})`;
    });
    const extra =
      isTwin && isScoped
        ? `insert into ${table} (id, tenant_id, name) values (0, 2, 'Ann Lee'), (50, 2, 'Sales');`
        : "";
    return `insert into ${table} values ${tuples.join(", ")}; ${extra}`;
  });
  return `delete from people; delete from teams; ${inserts.join(" ")}`;
}

function literal(value) {
  return typeof value === "string" ? `'${value}'` : String(value);
}
