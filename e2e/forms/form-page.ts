import { expect, type Page } from "@playwright/test";
import { ENGINES, type Engine } from "../../test/support/databases.ts";
import { type LouverOptions, type RunningLouver, startLouver } from "../support/index.ts";
import { test as base } from "../support/test.ts";

export const EDITOR = "editor@example.com";

/** A record's form as an operator sees it, with the writes that it sent. */
export class FormPage {
  readonly page: Page;
  readonly louver: RunningLouver;
  /** The raw bodies of every POST, PATCH and DELETE that writes through the records API. */
  readonly writes: string[] = [];

  constructor(page: Page, louver: RunningLouver) {
    this.page = page;
    this.louver = louver;
    page.on("request", (request) => {
      const isRead = request.method() === "GET" || request.url().endsWith("/delete-preview");
      if (!isRead && request.url().includes("/api/v1/")) this.writes.push(request.postData() ?? "");
    });
  }

  async open(path: string) {
    await this.page.goto(this.louver.url + path);
    await this.hydrated();
  }

  async hydrated() {
    await this.page.waitForFunction(() => {
      const heading = document.querySelector("h1");
      const isLive = heading && Object.keys(heading).some((key) => key.startsWith("__reactProps"));
      return isLive && !document.querySelector("form[inert]");
    });
  }

  row = (name: string) => this.page.locator(`[data-field="${name}"]`);
  control = (label: string) => this.page.getByLabel(label, { exact: true });
  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  status = () => this.page.locator("form").getByRole("status");
  dialog = () => this.page.getByRole("dialog");

  async setFromMenu(label: string, item: "Set to NULL" | "Set to empty") {
    await this.button(`Options for ${label}`).click();
    await this.page.getByRole("menuitem", { name: item }).click();
    await expect(this.page.getByRole("menu")).toBeHidden();
  }

  /** Saves, waits for the commit, and gives the request's body. */
  async save() {
    await this.button("Save").click();
    await this.saved();
    return JSON.parse(this.writes.at(-1) ?? "");
  }

  async saved() {
    await expect(this.status()).toHaveText("No changes");
    await expect(this.page.getByText("Changes saved")).toBeVisible();
  }

  /** One value, read in plain SQL as the database's own text. */
  async cell(table: string, column: string, where: string) {
    const text = this.louver.database.engine === "mysql" ? "char" : "text";
    const rows = await this.louver.sql(`select cast(${column} as ${text}) as cell from ${table} where ${where}`);
    return rows[0]?.cell;
  }
}

type FormTest = ReturnType<typeof base.extend<{ form: FormPage }>>;

type Options = (engine: Engine) => LouverOptions;
type Suite = (test: FormTest, engine: Engine) => void;

/** Runs one suite on each engine, with one server for all of its tests. */
export function onEveryEngine(options: Options, suite: Suite) {
  onEngines(ENGINES, options, suite);
}

/** A third run in the browser would cost more than it shows: `test/field-cases` has the same cases on MySQL. */
export function onSqliteAndPostgres(options: Options, suite: Suite) {
  onEngines(
    ENGINES.filter((engine) => engine !== "mysql"),
    options,
    suite,
  );
}

/** For what the page does the same way whichever engine answers. */
export function onSqlite(options: Options, suite: Suite) {
  onEngines(["sqlite"], options, suite);
}

function onEngines(engines: readonly Engine[], options: Options, suite: Suite) {
  for (const engine of engines) {
    let louver: RunningLouver;
    const test = base.extend<{ form: FormPage }>({
      form: async ({ page }, use) => {
        const crashes: Error[] = [];
        page.on("pageerror", (error) => crashes.push(error));
        await louver.signIn(page, EDITOR);
        await use(new FormPage(page, louver));
        expect(crashes).toEqual([]);
      },
    });
    test.describe(engine, () => {
      test.beforeAll(async () => {
        louver = await startLouver({ engine, users: [{ email: EDITOR, roles: ["editor"] }], ...options(engine) });
      });
      test.afterAll(() => louver?.stop());
      suite(test, engine);
    });
  }
}

export const EDIT_EVERYTHING = `
version: 1
roles:
  editor:
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
`;
