// Louver's production build against the floor, and against Directus if asked. docs/performance.md has the method.
import { availableParallelism, cpus, loadavg } from "node:os";
import { measureBrowser } from "./browser.ts";
import { openDatabases } from "./databases.ts";
import { startDirectus } from "./directus.ts";
import { startFloor } from "./floor.ts";
import { measureCatalogue, measureSize } from "./growth.ts";
import { startLouver } from "./louver.ts";
import { readOptions } from "./options.ts";
import { measureRequests } from "./requests.ts";
import { soak } from "./soak.ts";
import { ORDERS, workloadSql } from "./workload.ts";

const options = readOptions();
const { engine, parts, peer } = options;
console.log(
  `${engine}, Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, load average ${loadavg()[0]?.toFixed(1)} at the start.`,
);
const databases = await openDatabases(options);

async function compare(): Promise<void> {
  const ownCopy = (): Promise<string> => databases.copyOf(`orders_${ORDERS}`, workloadSql(engine, ORDERS));
  const targets = [await startLouver(await ownCopy(), ORDERS), await startFloor(await ownCopy())];
  if (peer) targets.push(await startDirectus(await ownCopy()));
  if (parts.includes("requests")) await measureRequests(targets, options);
  if (parts.includes("browser")) await measureBrowser(targets, options);
  for (const { server } of targets) await server.stop();
}

try {
  if (parts.includes("requests") || parts.includes("browser")) await compare();
  if (parts.includes("size")) await measureSize(databases, options);
  if (parts.includes("catalogue")) await measureCatalogue(databases, options);
  if (parts.includes("soak")) await soak(databases, options);
} finally {
  await databases.close();
}
