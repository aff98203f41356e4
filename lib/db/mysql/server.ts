/** What differs between the servers that speak this protocol. */
export interface Server {
  isMariadb: boolean;
  /** For utf8mb4. Texts are equal under it only when they are the same, trailing spaces included. */
  binaryCollation: string;
  /** Whether other programs' sessions start in UTC, as Louver's do. */
  isInUtc: boolean;
}

export async function identifyServer(ask: (text: string) => Promise<Record<string, unknown>[]>): Promise<Server> {
  const [row] = await ask(
    "select version() as version, if(@@global.time_zone = 'SYSTEM', @@system_time_zone, @@global.time_zone) as zone",
  );
  const version = String(row?.version);
  const isMariadb = /mariadb/i.test(version);
  if (version.localeCompare(isMariadb ? "10.11" : "8.0.17", "en", { numeric: true }) < 0) {
    throw new Error(`its version is ${version}, and Louver needs MySQL 8.0.17 or MariaDB 10.11, or a later one.`);
  }
  return {
    isMariadb,
    binaryCollation: isMariadb ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin",
    isInUtc: ["UTC", "+00:00"].includes(String(row?.zone)),
  };
}
