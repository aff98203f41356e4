import { MysqlAdapter, MysqlIntrospector, MysqlQueryCompiler } from "kysely";
import { createBuilder } from "../compile.ts";

/**
 * Writes values into the statement, as the driver would, but without searching the text for `?`, which a name may hold.
 * Prepared statements would each take a place in a limit that the whole server shares, and pin a pooler's connection.
 */
class InliningCompiler extends MysqlQueryCompiler {
  protected override appendValue(value: unknown): void {
    if (value instanceof Uint8Array) {
      this.append(`x'${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex")}'`);
    } else if (typeof value === "number" && !Number.isFinite(value)) {
      throw new Error("MySQL has no such number.");
    } else {
      this.appendImmediateValue(value ?? null);
    }
  }
}

export const builder = createBuilder({
  createAdapter: () => new MysqlAdapter(),
  createQueryCompiler: () => new InliningCompiler(),
  createIntrospector: (kysely) => new MysqlIntrospector(kysely),
});
