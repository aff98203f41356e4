import { POSTGRES_URL_VARIABLE, startPostgres } from "./postgres.ts";

/** One PostgreSQL server for the whole run, unless one is named already. Test processes inherit its URL. */
export default async function setup(): Promise<() => Promise<void>> {
  // The tests stay on loopback, and Node would read these certificates in each of the many processes that they start.
  delete process.env.NODE_EXTRA_CA_CERTS;
  if (process.env[POSTGRES_URL_VARIABLE]) return async () => {};
  const server = await startPostgres();
  process.env[POSTGRES_URL_VARIABLE] = server.url;
  return server.stop;
}
