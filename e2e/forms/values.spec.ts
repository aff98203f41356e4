import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/index.ts";
import { EDIT_EVERYTHING, onEveryEngine } from "./form-page.ts";

const COLUMNS = "title, absent, blank, letter, amount, is_open, size, born, opens, met, stamped, doc, photo, extra";
const rows = (photo: string, stamped = "2024-03-10T07:30:00.123456Z") =>
  [1, 2, 3, 4, 5, 6, 7, 8, 9, "9007199254740992", "9007199254740993"].map(
    (id) => `insert into things (id, ${COLUMNS}) values (${id}, 'Kettle', null, '', 'one\r\ntwo\nthree\r\n', 1.25, true,
      'small', '2001-07-01', '09:30:15.25', '2024-03-10 02:30:00', '${stamped}',
      '{"id": 9007199254740993, "x": 1}', ${photo}, '(1,2)');`,
  );

const DDL = {
  postgres: `
    create type size as enum ('small', 'large');
    create domain short_text as varchar(20);
    create table things (id bigint primary key, title short_text not null default 'Untitled', absent text, blank text,
      letter text, amount numeric, is_open boolean, size size, born date, opens time, met timestamp,
      stamped timestamptz, doc jsonb, photo bytea, extra point, tags text[] default '{x,y,z}');
    ${rows("'\\x00ff10'").join("")}`,
  sqlite: `
    create table things (id integer primary key, title varchar(20) not null default 'Untitled', absent text, blank text,
      letter text, amount numeric, is_open boolean, size text check (size in ('small', 'large')), born date, opens time,
      met datetime, stamped timestamp, doc json, photo blob, extra point);
    ${rows("x'00ff10'").join("")}
    create table loose (id integer primary key, note text, quantity integer, flag boolean, seen datetime);
    insert into loose values (1, 'a', 'plenty', 2, 1710055800);`,
  mysql: `
    create table things (id bigint unsigned primary key, title varchar(20) not null default 'Untitled', absent text, blank text,
      letter text, amount decimal(30, 2), is_open boolean, size enum('small', 'large'), born date, opens time(6), met datetime,
      stamped timestamptz, doc json, photo blob, extra varchar(20), tags set('x', 'y', 'z') default 'x,y,z');
    ${rows("x'00ff10'", "2024-03-10 07:30:00.123456").join("")}
    create table loose (id integer primary key, note text, due date, seen datetime);
    insert into loose values (1, 'a', '0000-00-00', '0000-00-00 00:00:00');`,
};

onEveryEngine(
  (engine) => ({ ddl: DDL[engine], policy: EDIT_EVERYTHING, env: { TZ: "Asia/Tokyo" } }),
  (test, engine) => {
    test.use({ timezoneId: "America/New_York" });
    const utc = engine === "sqlite" ? "Z" : "+00:00";
    const wholeRow = async (form, id) => {
      const cells = COLUMNS.split(", ").map((name) =>
        engine === "postgres" ? `${name}::text as ${name}` : `quote(${name}) as ${name}`,
      );
      return (await form.louver.sql(`select ${cells} from things where id = ${id}`))[0];
    };

    test("shows every type as stored, and a save of one column leaves the others byte for byte", async ({ form }) => {
      const before = await wholeRow(form, 1);
      await form.open("/models/things/1");
      await expect(form.control("Born")).toHaveValue("2001-07-01");
      await expect(form.control("Met")).toHaveValue("2024-03-10T02:30:00");
      await expect(form.control("Stamped")).toHaveValue(`2024-03-10T07:30:00.123456${utc}`);
      await expect(form.control("Doc")).toHaveValue(/"id": 9007199254740993/);
      await expect(form.row("photo")).toContainText("3 bytes");

      await form.control("Title").focus();
      while (await form.page.evaluate(() => document.activeElement?.closest("[data-field]") !== null)) {
        await form.page.keyboard.press("Tab");
      }
      await expect(form.status()).toHaveText("No changes");
      await form.page.keyboard.press("Control+s");
      await form.control("Title").fill("Teapot");
      await expectAccessible(form.page);
      await form.save();
      expect(form.writes).toEqual(['{"data":{"title":"Teapot"},"expected":{"title":"Kettle"}}']);
      expect(await wholeRow(form, 1)).toEqual({ ...before, title: expect.stringContaining("Teapot") });
    });

    test("edits the second of two keys that a float can't tell apart", async ({ form }) => {
      await form.open("/models/things/9007199254740993");
      await expect(form.row("id")).toContainText("9007199254740993");
      await form.control("Title").fill("Second");
      await form.save();
      expect(await form.cell("things", "id", "title = 'Second'")).toBe("9007199254740993");
      expect(await form.cell("things", "title", "id = 9007199254740992")).toBe("Kettle");
    });

    test("stores a decimal digit for digit, or refuses it", async ({ form }) => {
      await form.open("/models/things/2");
      await form.control("Amount").fill("12345678901234567890.10");
      if (engine === "sqlite") {
        await form.button("Save").click();
        await expect(form.row("amount").getByRole("alert")).toContainText("significant digits");
        expect(form.writes).toEqual([]);
      } else {
        await form.save();
        expect(await form.cell("things", "amount", "id = 2")).toBe("12345678901234567890.10");
      }
    });

    test("NULL and the empty string look different, and each is set on purpose", async ({ form }) => {
      await form.open("/models/things/3");
      await expect(form.control("Absent")).toHaveAccessibleDescription("NULL");
      await expect(form.control("Blank")).toHaveAccessibleDescription("empty");
      await form.control("Absent").fill("x");
      await form.control("Absent").fill("");
      await expect(form.status()).toHaveText("No changes");

      await form.setFromMenu("Absent", "Set to empty");
      await form.setFromMenu("Blank", "Set to NULL");
      expect((await form.save()).data).toEqual({ absent: "", blank: null });
      expect(await form.louver.sql("select absent, blank from things where id = 3")).toEqual([
        { absent: "", blank: null },
      ]);
    });

    test("keeps mixed line ends, and the line breaks put in a one-line field", async ({ form }) => {
      await form.open("/models/things/4");
      await form.control("Letter").press("Control+End");
      await form.page.keyboard.type("four\nfive");
      await form.control("Title").press("End");
      await form.page.keyboard.insertText("\npasted");
      await form.save();
      expect(await form.cell("things", "letter", "id = 4")).toBe("one\r\ntwo\nthree\r\nfour\r\nfive");
      expect(await form.cell("things", "title", "id = 4")).toBe("Kettle\npasted");
    });

    test("picking a day keeps the microseconds and raises no false conflict", async ({ form }) => {
      await form.open("/models/things/5");
      await form.row("stamped").locator("input[type=date]").fill("2025-01-02");
      await form.row("opens").locator("input[type=time]").fill("10:45");
      expect((await form.save()).data).toEqual({ opens: "10:45:15.25", stamped: `2025-01-02T07:30:00.123456${utc}` });
      await form.control("Stamped").fill("2025-01-02T07:30:00.654321Z");
      await form.save();
      expect(await form.cell("things", "stamped", "id = 5")).toContain(":30:00.654321");
    });

    test("points at a JSON syntax error, and sends only the changed key", async ({ form }) => {
      await form.open("/models/things/6");
      await form.control("Doc").fill('{"id": 9007199254740993,\n "x": oops}');
      await form.button("Go to the error in Doc").click();
      await expect(form.row("doc").getByRole("alert")).toHaveText("Line 2, column 7: Expected a value.");
      await form.page.keyboard.type("2");
      await expect(form.control("Doc")).toHaveValue(/"x": 2ops/);

      await form.control("Doc").fill('{"id": 9007199254740993, "x": 2}');
      expect(await form.save()).toEqual({ data: { doc: { x: 2 } }, expected: { doc: { x: 1 } } });
      await expect(form.control("Doc")).toHaveValue(/"id": 9007199254740993/);
      expect(await form.cell("things", "doc", "id = 6")).toMatch(/"id": ?9007199254740993\b/);
    });

    test("edits a boolean, an enum, an unknown type and a binary value", async ({ form, page }) => {
      await form.open("/models/things/7");
      const download = page.waitForEvent("download");
      await form.button("Download Photo").click();
      expect(readFileSync(await (await download).path())).toEqual(Buffer.from([0, 255, 16]));

      await form.control("Is open").getByRole("radio", { name: "false" }).check();
      await form.control("Size").selectOption("large");
      await form.control("Extra").fill("(3,4)");
      const chooser = page.waitForEvent("filechooser");
      await form.button("Replace with a file for Photo").click();
      await (await chooser).setFiles({ name: "a.bin", mimeType: "image/png", buffer: Buffer.from([1, 2, 0, 254]) });
      await expect(form.status()).toHaveText("4 changes");
      expect((await form.save()).data).toEqual({ is_open: false, size: "large", photo: "AQIA/g==", extra: "(3,4)" });
      expect(await form.cell("things", engine === "postgres" ? "photo" : "hex(photo)", "id = 7")).toMatch(/010200fe$/i);
    });

    if (engine === "postgres") {
      test("a list is clean after an item comes and goes, and is sent whole", async ({ form }) => {
        await form.open("/models/things/8");
        await form.button("Add an item to Tags").click();
        await expect(form.control("Tags, item 4")).toBeFocused();
        await expect(form.status()).toHaveText("1 change");
        await form.button("Remove Tags, item 4").click();
        await expect(form.status()).toHaveText("No changes");

        await form.button("Remove Tags, item 1").click();
        expect((await form.save()).data).toEqual({ tags: ["y", "z"] });
        expect(await form.cell("things", "tags", "id = 8")).toBe("{y,z}");
      });
    }

    if (engine === "mysql") {
      test("a set offers each label once, and is clean after one goes and comes back", async ({ form }) => {
        await form.open("/models/things/8");
        const boxes = form.control("Tags").getByRole("checkbox");
        await expect(boxes).toHaveCount(3);
        await boxes.first().uncheck();
        await expect(form.status()).toHaveText("1 change");
        await boxes.first().check();
        await expect(form.status()).toHaveText("No changes");

        await boxes.nth(1).uncheck();
        expect((await form.save()).data).toEqual({ tags: ["x", "z"] });
        expect(await form.cell("things", "tags", "id = 8")).toBe("x,z");
      });

      test("zero dates are shown and left alone", async ({ form }) => {
        await form.open("/models/loose/1");
        await expect(form.control("Due")).toHaveValue("0000-00-00");
        await form.control("Note").fill("b");
        expect((await form.save()).data).toEqual({ note: "b" });
        expect(await form.cell("loose", "concat(due, ' ', seen)", "id = 1")).toBe("0000-00-00 0000-00-00 00:00:00");
      });
    }

    if (engine === "sqlite") {
      test("values that do not fit their columns are shown and left alone", async ({ form }) => {
        await form.open("/models/loose/1");
        await expect(form.control("Quantity")).toHaveValue("plenty");
        await expect(form.row("quantity")).toContainText("does not fit");
        await expect(form.control("Flag").getByRole("radio", { name: "2" })).toBeChecked();
        await form.control("Note").fill("b");
        expect((await form.save()).data).toEqual({ note: "b" });
        const stored = "quote(quantity) || ' ' || quote(flag) || ' ' || quote(seen)";
        expect(await form.cell("loose", stored, "id = 1")).toBe("'plenty' 2 1710055800");
      });
    }
  },
);
