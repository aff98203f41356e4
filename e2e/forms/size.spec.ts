import { statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { EDIT_EVERYTHING, onSqliteAndPostgres } from "./form-page.ts";

const WIDE_COLUMNS = Array.from({ length: 200 }, (_, at) => `c${at} text`);
const ddl = (tenMegabytes: string) => `
  create table wide (id integer primary key, ${WIDE_COLUMNS}); insert into wide (id) values (1);
  create table papers (id integer primary key, title text, body text);
  insert into papers values (1, 'Long', ${tenMegabytes});
  create table sites (id integer primary key, name text);
  insert into sites with recursive n (i) as (select 1 union all select i + 1 from n where i < 50000)
    select i, 'Site ' || i from n;
  create table visits (id integer primary key, site_id integer references sites); insert into visits values (1, 49999);`;

onSqliteAndPostgres(
  (engine) => ({
    ddl: ddl(engine === "sqlite" ? "hex(zeroblob(5000000))" : "repeat('0', 10000000)"),
    policy: EDIT_EVERYTHING,
  }),
  (test, engine) => {
    if (engine === "sqlite") {
      test("typing in one of 200 fields re-renders that field alone", async ({ form, page }) => {
        await form.open("/models/wide/1");
        await form.control("C7").focus();
        // React gives an element new props whenever the component that made it renders.
        const rendered = await page.evaluateHandle(() => {
          const propsOf = (element) => element[Object.keys(element).find((key) => key.startsWith("__reactProps"))];
          const rows = [...document.querySelectorAll("[data-field]")];
          const before = rows.map(propsOf);
          return () => rows.filter((row, at) => propsOf(row) !== before[at]).map((row) => row.dataset.field);
        });
        await page.keyboard.type("hello");
        await expect(form.status()).toHaveText("1 change");
        expect(await rendered.evaluate((list) => list())).toEqual(["c7"]);
      });

      test("the page loads at most 320 kB of compressed JavaScript", async ({ form, page }) => {
        const scripts: Promise<Buffer>[] = [];
        page.on(
          "response",
          (response) => response.request().resourceType() === "script" && scripts.push(response.body()),
        );
        await form.open("/models/visits/1");
        const size = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
        expect(size).toBeGreaterThan(100_000);
        expect(size).toBeLessThanOrEqual(320_000);
      });
    }

    test("10 MB of text stays off the page, and its preview is never saved", async ({ form, page }) => {
      await form.open("/models/papers/1");
      await expect(form.row("body")).toContainText("10 MB");
      expect((await form.row("body").innerHTML()).length).toBeLessThan(20_000);
      const download = page.waitForEvent("download");
      await form.button("Download Body").click();
      expect(statSync(await (await download).path()).size).toBe(10_000_000);

      await form.control("Title").fill("Still long");
      expect((await form.save()).data).toEqual({ title: "Still long" });
      expect(await form.cell("papers", "length(body)", "id = 1")).toBe("10000000");

      const file = { name: "short.txt", mimeType: "text/plain", buffer: Buffer.from("short\r\n") };
      await form.row("body").locator("input[type=file]").setInputFiles(file);
      await form.button("Review").click();
      await expect(form.dialog().locator("[data-side]")).toHaveText([/^0{400}…$/, "short"]);
      await form.dialog().getByRole("button", { name: "Save" }).click();
      await form.saved();
      expect(await form.cell("papers", "body", "id = 1")).toBe("short\r\n");
    });

    test("a picker into a large table names the present value and searches on the server", async ({ form, page }) => {
      await form.open("/models/visits/1");
      const picker = form.row("site_id").getByRole("combobox");
      await expect(picker).toContainText("Site 49999");
      await picker.click();
      await expect(page.getByRole("option")).toHaveCount(20);
      await page.keyboard.type("Site 31415");
      await page.getByRole("option", { name: "Site 31415" }).click();
      expect(await form.save()).toEqual({ data: { site_id: 31415 }, expected: { site_id: 49999 } });
      await expect(picker).toContainText("Site 31415");
    });
  },
);
