// Louver against itself: with ten times the rows, and with fifty times the tables.
import { visitLists } from "./browser.ts";
import type { Databases } from "./databases.ts";
import { startLouver } from "./louver.ts";
import type { Options } from "./options.ts";
import { printComparison } from "./report.ts";
import { timeStarts } from "./requests.ts";
import { inRounds } from "./rounds.ts";
import { CASES, type Target } from "./target.ts";
import { catalogueSql, ORDERS, workloadSql } from "./workload.ts";

export async function measureSize(databases: Databases, options: Options): Promise<void> {
  const targets: Target[] = [];
  for (const orders of [10 * ORDERS, ORDERS]) {
    const url = await databases.copyOf(`orders_${orders}`, workloadSql(options.engine, orders));
    targets.push({ ...(await startLouver(url, orders)), name: `${orders / 1e6} million` });
  }
  const cases = ["list", "save"] as const;
  const alone = await inRounds(targets, [...cases], 1, options);
  printComparison(
    "Median in milliseconds, by the number of orders",
    targets,
    cases.map((name) => [CASES[name], (target) => alone(target, name).medianMs]),
  );
  for (const { server } of targets) await server.stop();
}

export async function measureCatalogue(databases: Databases, options: Options): Promise<void> {
  const targets: Target[] = [];
  for (const tables of [1000, 20]) {
    const url = await databases.copyOf(`tables_${tables}`, catalogueSql(options.engine, tables));
    targets.push({ ...(await startLouver(url, 1000)), name: `${tables} tables` });
  }
  const starts = await timeStarts(targets, options.rounds);
  const visit = await visitLists(targets, options.rounds);
  printComparison("Milliseconds, by the size of the catalogue", targets, [
    ["Start to ready", starts],
    ["Cold navigation to the first rows", (target) => visit(target).milliseconds],
  ]);
  for (const { server } of targets) await server.stop();
}
