// The server's zone holds for all of its databases, so this test has a server to itself.
import { expect, it, onTestFinished } from "vitest";
import { findMysql } from "../../../scripts/mysql.mjs";
import { asWritten, ENGINES } from "../../../test/support/databases.ts";
import { startMysql } from "../../../test/support/mysql.ts";
import { createMysql } from "../../../test/support/mysql-database.ts";
import { openDatabase } from "../open-database.ts";
import { selectPage } from "../statements/select-rows.ts";
import { Selection } from "../statements/selection.ts";
import { storeOn } from "../statements/store.ts";

// Two hours ahead of UTC until 01:00 on 27 October 2024, and one hour ahead from then on.
const DDL = `
  insert into mysql.time_zone values (9999, 'N'); insert into mysql.time_zone_name values ('Test/Autumn', 9999);
  insert into mysql.time_zone_transition_type values (9999, 0, 7200, 1, 'S'), (9999, 1, 3600, 0, 'W');
  insert into mysql.time_zone_transition values (9999, 1, 0), (9999, 1729990800, 1);
  set global time_zone = 'Test/Autumn';
  create table events (at timestamp(6) primary key, local datetime default current_timestamp, note text);`;
const INSTANTS = ["2024-07-01T00:00:00.000001+00:00", "2024-10-27T00:30:00+00:00", "2024-10-27T01:30:00+00:00"];

it.runIf(ENGINES.includes("mysql") && findMysql())(
  "keeps every instant on a server with summer time, and lets its defaults read the local clock",
  { timeout: 120_000 },
  async () => {
    const server = await startMysql();
    onTestFinished(() => server.stop());
    const plain = await createMysql(server.url);
    await plain.run(asWritten(DDL));
    const database = await openDatabase(plain.url);
    const [table] = (await database.readCatalogue()).tables;
    const [at, , note] = table.columns;
    const target = { table, keyColumns: [at] };
    const { rowWriter } = database.dialect;
    for (const instant of INSTANTS) {
      await database.transaction(async (session) => {
        const key = await rowWriter.insert(session, target, new Map([[at, instant]]));
        await rowWriter.update(session, target, key, new Map([[note, instant]]));
      });
    }
    const rows = await selectPage(storeOn(database, 10_000), {
      table,
      where: { kind: "all", of: [] },
      selection: new Selection().whole([at, note]),
      order: [{ column: at, direction: "asc" }],
      position: { after: undefined, skip: 0 },
      limit: 9,
    });
    await database.close();

    expect(rows.map((row) => [row.value(at), row.value(note)])).toEqual(INSTANTS.map((instant) => [instant, instant]));
    const stored = await plain.run(
      "select floor(unix_timestamp(at)) as second, round(timestampdiff(minute, utc_timestamp(), local) / 60) as ahead from events order by at",
    );
    expect(stored.map(({ second }) => second * 1000)).toEqual(INSTANTS.map(Date.parse));
    expect(stored[0].ahead).toBe(1);
    await plain.drop();
  },
);
