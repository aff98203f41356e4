import { expect, it, onTestFinished } from "vitest";
import { outcome } from "../support/api-shop.ts";
import { ENGINES } from "../support/databases.ts";
import { objectsIn } from "./support/accounts.ts";
import { ITEMS, traced } from "./support/site.ts";
import { openWiredSite } from "./support/wired-site.ts";
import { expectNoTrace, KINDS, prepareWrite } from "./support/writes.ts";

for (const engine of ENGINES.filter((each) => each !== "sqlite")) {
  it(`reads, records and offers no write with an account that can only read ${engine}`, async () => {
    const site = await openWiredSite(engine, "separate", "read");
    onTestFinished(() => site.close());
    const [id] = await site.addItems(1);
    const { trace, headers } = traced(site.admin);
    for (const path of ["records", `records/${id}`, "count", "export?format=csv"])
      expect(outcome(await site.send(`GET ${ITEMS}/${path}`, headers)), path).toBe("200");
    expect(await site.recordsOf(trace)).toEqual(expect.arrayContaining(["read ok", "export ok"]));

    const { models } = (await site.send("GET /api/v1/models", site.admin)).body;
    expect(models.flatMap(({ permissions }) => Object.values(permissions))).toEqual(Array(6).fill("deny"));
    for (const kind of KINDS.filter((each) => each !== "approval")) {
      const write = await prepareWrite(site, kind);
      expect((await write.send(site.url)).code, kind).toBe("WRITE_DISABLED");
      await expectNoTrace(site, write);
    }
    expect(await objectsIn(site.data)).toEqual(site.objectsAtStart);
    await site.expectIntactLog();
  });
}
