// The floor: the same SQL with no sign-in, no policy and no audit of reads. Plain JavaScript, so that no loader runs in it.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const [databaseUrl = "", port, tenant, pageSize] = process.argv.slice(2);
const page = (where = "") => `select o.*, c.name as customer from orders o
  left join customers c on c.id = o.customer_id and c.tenant_id = ${tenant}
  where o.tenant_id = ${tenant} ${where} order by o.created_at desc, o.id desc limit ${pageSize}`;
const FIRST_PAGE = page();
const LATER_PAGE = page("and (o.created_at, o.id) < ($1, $2)");
const ROW_AT = `select cast(created_at as text) as created_at, id from orders where tenant_id = ${tenant}
  order by orders.created_at desc, id desc limit 1 offset $1`;
const RECORD = `select * from orders where id = $1 and tenant_id = ${tenant}`;
const UPDATE = `update orders set note = $1 where id = $2 and tenant_id = ${tenant} returning *`;
const AUDIT = "insert into floor_audit (order_id, change, at) values ($1, $2, $3) returning id";

/**
 * @typedef {(sql: string, values: unknown[]) => Promise<unknown[]> | unknown[]} Read
 * @typedef {{ read: Read, write(statements: [string, unknown[]][]): Promise<unknown[][]> | unknown[][] }} Driver
 */

/** @returns {Promise<Driver>} */
async function onPostgres() {
  const pool = new (await import("pg")).default.Pool({ connectionString: databaseUrl, max: 10 });
  return {
    read: async (sql, values) => (await pool.query(sql, values)).rows,
    async write(statements) {
      const client = await pool.connect();
      const results = [];
      await client.query("begin");
      for (const [sql, values] of statements) results.push((await client.query(sql, values)).rows);
      await client.query("commit");
      client.release();
      return results;
    },
  };
}

/** @returns {Promise<Driver>} */
async function onSqlite() {
  const database = new (await import("better-sqlite3")).default(databaseUrl);
  database.exec("pragma journal_mode = wal; pragma synchronous = full");
  /** @type {(sql: string, values: unknown[]) => unknown[]} */
  const read = (sql, values) => database.prepare(sql.replace(/\$\d/g, "?")).all(values);
  return {
    read,
    write: (statements) => database.transaction(() => statements.map(([sql, values]) => read(sql, values)))(),
  };
}

const { read, write } = await (databaseUrl.startsWith("postgres") ? onPostgres() : onSqlite());

/**
 * @param {import("node:http").IncomingMessage} request
 * @returns {Promise<unknown[] | undefined>}
 */
async function answer(request) {
  const [, kind, first = "", second] = (request.url ?? "").split("/").map(decodeURIComponent);
  if (kind === "page") return first ? read(LATER_PAGE, [first, Number(second)]) : read(FIRST_PAGE, []);
  if (kind === "row") return read(ROW_AT, [Number(first)]);
  if (request.method === "GET") return read(RECORD, [Number(first)]);
  const change = await text(request);
  const [rows] = await write([
    [UPDATE, [JSON.parse(change).note, Number(first)]],
    [AUDIT, [Number(first), change, new Date().toISOString()]],
  ]);
  return rows;
}

createServer(async (request, response) => {
  const body = JSON.stringify(await answer(request));
  response.writeHead(200, { "Content-Type": "application/json", "Content-Length": Buffer.byteLength(body) }).end(body);
}).listen(Number(port), "127.0.0.1");
