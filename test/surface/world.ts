// One project in which every route, action and page has something to give. Its SQL runs on every engine.
import { openTestApi, type RequestHeaders } from "../support/api.ts";
import type { Engine } from "../support/databases.ts";

/** In every row of `notes`, and so in no reply to someone who may not read them. */
export const CANARY = "kingfisher";
export const NOTES = "/api/v1/models/notes";
export const METRICS_TOKEN = "a-token-for-metrics-0123456789abcdef";

const ddl = (engine: Engine) => `
  create table notes (
    id int primary key, title varchar(200), phone varchar(40), amount decimal(10, 2), big bigint, ratio double precision,
    done boolean, due date, seen ${engine === "mysql" ? "datetime(6)" : "timestamp"}, alarm time, extra json,
    bytes ${engine === "postgres" ? "bytea" : "blob"}, parent_id integer, foreign key (parent_id) references notes (id)
  );
  create table days (day date not null, code varchar(20) not null, title text, primary key (day, code));
  create table badges (id ${engine === "postgres" ? "uuid" : "char(36)"} primary key, title text);
  create table cards (id varchar(20) primary key, title text);
  create table lobby (id integer primary key, title text);
  insert into notes (id, title, phone) values (1, '${CANARY}', '555 0100 200'), (2, '${CANARY}', null), (3, '${CANARY}', null);
  insert into days values ('2024-03-10', 'a', 'One'), ('2024-03-10', 'b', 'Two');
  insert into badges values ('7b0c7a52-5a0e-4a53-9c5e-0c1d2e3f4a5b', 'One'), ('8b0c7a52-5a0e-4a53-9c5e-0c1d2e3f4a5b', 'Two');
  insert into cards values ('4111 1111 1111', 'One'), ('4222 2222 2222', 'Two');`;

export const POLICY = `
version: 1
reveals: { limit: 1000 }
roles:
  admin:
    console: [audit, policy, preview, approvals, people]
    tools: ["*"]
    models:
      "*":
        fields: { "*": allow }
        export: true
        write_policy: { create: allow, update: allow, delete: allow }
      notes: { fields: { phone: { action: mask, reveal: allow } } }
      cards: { fields: { id: mask } }
  unbounded:
    extends: admin
    budget: { max_complexity_score: 1000000, max_include_depth: 1000, statement_timeout_ms: 60000 }
  clerk:
    models: { notes: { fields: { "*": allow }, write_policy: { update: require_approval } } }
  reader:
    models: { notes: { fields: { "*": allow, phone: mask } } }
  outsider:
    models: { lobby: { fields: { "*": allow } } }
`;

export type World = Awaited<ReturnType<typeof openWorld>>;

export async function openWorld(engine: Engine) {
  const environment = { LOUVER_METRICS_TOKEN: METRICS_TOKEN };
  const api = await openTestApi(engine, { ddl: ddl(engine), policy: POLICY, environment });
  const { accounts } = api.project;
  const admin = await api.addUser("admin@example.com", ["admin", "unbounded"]);
  let serial = 100;
  const next = () => ++serial;

  /** Someone with no password, which takes long to hash. */
  async function newPerson(role = "reader") {
    const email = `person${next()}@example.com`;
    await accounts.addUser({ email, roles: [role] });
    return { email, token: { Authorization: `Bearer ${(await accounts.createToken(email)).token}` } };
  }

  async function must(line: string, body?: unknown, headers: RequestHeaders = admin.token) {
    const reply = await api.send(line, headers, body);
    if (reply.status >= 300) throw new Error(`${line} gave ${reply.text}`);
    return reply.body;
  }

  async function act(name: string, input: object) {
    const reply = JSON.parse(await api.backend.run(name as never, new Headers(admin.cookie), JSON.stringify(input)));
    if (reply.error) throw new Error(`${name} gave ${reply.error.message}`);
    return reply.data;
  }

  async function newNote(): Promise<string> {
    return (await must(`POST ${NOTES}/records`, { data: { id: next(), title: CANARY } })).key;
  }

  async function newApproval() {
    const { token } = await newPerson("clerk");
    const { approval } = await must(`PATCH ${NOTES}/records/${await newNote()}`, { data: { big: 1 } }, token);
    return { input: { id: approval.id }, requester: token };
  }

  return { ...api, environment, admin, next, newPerson, must, act, newNote, newApproval };
}
