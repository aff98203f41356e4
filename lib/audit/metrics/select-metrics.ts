import { sql } from "kysely";
import type { CellRow, Database, StatementOptions } from "../../db/database.ts";
import type { Dialect, Sql } from "../../db/dialect.ts";
import { LATENCY_BOUNDS_MS, METRIC_GROUPINGS } from "../../wire/audit-metrics.ts";
import { type AuditFilter, conditionsOf, tableFor } from "../select-entries.ts";
import type { Tally, TallyCell, TallyPlan } from "./tally.ts";

const EPOCH_MS: Record<Dialect["name"], Sql> = {
  postgres: sql`round(date_part('epoch', "timestamp") * 1000)::bigint`,
  sqlite: sql`cast(round(unixepoch("timestamp", 'subsec') * 1000) as integer)`,
  mysql: sql`timestampdiff(microsecond, '1970-01-01', left("timestamp", 23)) div 1000`,
};

/** Counts the matching records of an audit table, or the newest `mostRecords` of them. */
export async function tallyInDatabase(
  database: Database,
  filter: AuditFilter,
  plan: TallyPlan,
  options?: StatementOptions,
): Promise<Tally> {
  const { dialect } = database;
  const [beyond] = (await database.execute(selectFirstBeyond(dialect, filter, plan.mostRecords), options)).rows;
  const countedFrom = beyond ? new Date(Number(beyond.epoch_ms) + 1).toISOString() : null;
  const counted = { ...filter, timestamp_gte: countedFrom ?? filter.timestamp_gte };
  const { rows } = await database.execute(selectMetrics(dialect, counted, plan), options);
  return { cells: rows.map((row) => cellOf(row, plan)), countedFrom };
}

/** The time of the newest record that would be one too many. With one filter, this walks an index alone. */
function selectFirstBeyond(dialect: Dialect, filter: AuditFilter, mostRecords: number): Sql {
  return sql`select ${EPOCH_MS[dialect.name]} as epoch_ms from (
      select "timestamp" from ${tableFor(dialect, filter)} where ${conditionsOf(dialect, filter)}
      order by "timestamp" desc limit 1 offset ${sql.lit(mostRecords)}
    ) as beyond`;
}

function selectMetrics(dialect: Dialect, filter: AuditFilter, { groupBy, intervalMs }: TallyPlan): Sql {
  const countIf = (condition: Sql): Sql => sql`count(case when ${condition} then 1 end)`;
  const over = sql.raw(dialect.name === "mysql" ? "div" : "/");
  const interval = intervalMs === null ? sql`0` : sql`${EPOCH_MS[dialect.name]} ${over} ${sql.lit(intervalMs)}`;
  const keys = [sql`${interval} as interval_number`, ...groupBy.map((grouping) => sql.id(METRIC_GROUPINGS[grouping]))];
  const within = LATENCY_BOUNDS_MS.map(
    (bound) => sql`${countIf(sql`execution_time_ms <= ${sql.lit(bound)}`)} as ${sql.id(`within_${bound}`)}`,
  );
  return sql`select ${sql.join(keys)}, count(*) as operations, ${countIf(sql`not success`)} as refusals,
      ${countIf(sql`success and action = 'reveal'`)} as reveals,
      sum(execution_time_ms) as total_ms, max(execution_time_ms) as max_ms, ${sql.join(within)}
    from ${tableFor(dialect, filter)} where ${conditionsOf(dialect, filter)}
    group by ${sql.join(keys.map((_, at) => sql.lit(at + 1)))}`;
}

function cellOf(row: CellRow, { groupBy, intervalMs }: TallyPlan): TallyCell {
  const operations = Number(row.operations);
  const within = [...LATENCY_BOUNDS_MS.map((bound) => Number(row[`within_${bound}`])), operations];
  const names = groupBy.map((grouping) => row[METRIC_GROUPINGS[grouping]] ?? null);
  return {
    start: Number(row.interval_number) * (intervalMs ?? 0),
    key: names.map((name) => (name === null ? null : String(name))),
    measures: {
      operations,
      refusals: Number(row.refusals),
      reveals: Number(row.reveals),
      total_ms: Number(row.total_ms),
      max_ms: Number(row.max_ms),
      latency_counts: within.map((count, bin) => count - (within[bin - 1] ?? 0)),
    },
  };
}
