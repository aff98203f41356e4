import { POSTGRES_URL_VARIABLE, startPostgres } from "./postgres.ts";

/** One PostgreSQL server for the whole run, unless one is named already. Test processes inherit its URL. */
export default async function setup(): Promise<() => Promise<void>> {
  if (process.env[POSTGRES_URL_VARIABLE]) return async () => {};
  const server = await startPostgres();
  process.env[POSTGRES_URL_VARIABLE] = server.url;
  return server.stop;
}
