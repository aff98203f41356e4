import { ENGINES } from "./engines.ts";
import { MYSQL_URL_VARIABLE, startMysql } from "./mysql.ts";
import { POSTGRES_URL_VARIABLE, startPostgres } from "./postgres.ts";

const SERVERS = [
  { engine: "postgres", variable: POSTGRES_URL_VARIABLE, start: startPostgres },
  { engine: "mysql", variable: MYSQL_URL_VARIABLE, start: startMysql },
] as const;

/** One server of each engine for the whole run, unless one is named already. Test processes inherit their URLs. */
export default async function setup(): Promise<() => Promise<void>> {
  // The tests stay on loopback, and Node would read these certificates in each of the many processes that they start.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const needed = SERVERS.filter(({ engine, variable }) => ENGINES.includes(engine) && !process.env[variable]);
  const started = await Promise.all(
    needed.map(async ({ variable, start }) => {
      const server = await start();
      process.env[variable] = server.url;
      return server;
    }),
  );
  return async () => {
    await Promise.all(started.map((server) => server.stop()));
  };
}
