import type { Databases } from "./databases.ts";
import { applyLoad } from "./load.ts";
import { startLouver } from "./louver.ts";
import type { Options } from "./options.ts";
import { printTable } from "./report.ts";
import type { Call, CaseName } from "./target.ts";
import { ORDERS, workloadSql } from "./workload.ts";

const CONNECTIONS = 64;
const SPELLS = 10;
const MIX: CaseName[] = ["list", "record", "list", "record", "deep", "list", "record", "save", "record", "save"];

/** Mixed load, in spells. It fails the run on an error, or if the log holds fewer records than there were replies. */
export async function soak(databases: Databases, { engine, soakMinutes }: Options): Promise<void> {
  const url = await databases.copyOf(`orders_${ORDERS}`, workloadSql(engine, ORDERS));
  const target = await startLouver(url, ORDERS);
  const audit = engine === "postgres" ? "louver.audit" : "louver_audit";
  const recorded = (): Promise<number> => databases.count(url, `${audit} where success and model = 'orders'`);
  const callAt = (turn: number): Call => target.calls[MIX[turn % MIX.length] ?? "list"](turn);

  const before = await recorded();
  const rows: (string | number)[][] = [];
  let replies = 0;
  for (let spell = 1; spell <= SPELLS; spell++) {
    const load = await applyLoad(target, callAt, CONNECTIONS, (60 * soakMinutes) / SPELLS);
    replies += load.replies;
    if (load.errors > 0) process.exitCode = 1;
    rows.push([String((spell * soakMinutes) / SPELLS), load.perSecond, String(load.errors), target.server.memory()]);
  }
  await target.server.stop();
  const records = (await recorded()) - before;
  if (records < replies) process.exitCode = 1;
  printTable(`Mixed load at ${CONNECTIONS} connections`, ["Minute", "Requests a second", "Errors", "MiB"], rows);
  const cutOff = `Up to ${SPELLS * CONNECTIONS} more ran, and were cut off as a spell ended.`;
  console.log(
    `\n${replies.toLocaleString("en")} replies, and ${records.toLocaleString("en")} audit records. ${cutOff}`,
  );
}
