import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openSignInRig, type SignInRig } from "../../test/support/sign-in.ts";
import { databaseAdapter } from "./database-adapter.ts";

describe.each(ENGINES)("better-auth's adapter on %s", (engine) => {
  let rig: SignInRig;
  beforeAll(async () => {
    rig = await openSignInRig(engine);
  });
  afterAll(() => rig.close());

  test("finds, changes, counts and deletes rows, with dates, booleans and hashed session tokens", async () => {
    const adapter = databaseAdapter(rig.services.database)({
      user: { modelName: "users" },
      session: { modelName: "sessions" },
    });
    const { id: userId } = await rig.addUser();
    const model = "session";
    const byToken = (value) => ({ field: "token", value });
    for (const [day, token] of ["one", "two", "three"].entries()) {
      await adapter.create({
        model,
        data: { userId, token, updatedAt: new Date(), expiresAt: new Date(Date.UTC(2030, 0, day + 1)) },
      });
    }

    const expiresAt = new Date("2031-05-06T07:08:09.123Z");
    expect(await adapter.update({ model, where: [byToken("two")], update: { expiresAt } })).toMatchObject({
      token: "two",
      expiresAt,
    });
    expect(await adapter.update({ model, where: [byToken("four")], update: { expiresAt } })).toBeNull();
    expect(await adapter.findOne({ model, where: [byToken("two")], join: { user: true } })).toMatchObject({
      expiresAt,
      user: { id: userId, emailVerified: false },
    });

    const where = [{ ...byToken(["one", "two"]), operator: "in" }];
    const latestFirst = await adapter.findMany({ model, where, sortBy: { field: "expiresAt", direction: "desc" } });
    expect(latestFirst.map((session) => session.token)).toEqual(["two", "one"]);
    const either = [byToken("one"), byToken("three")].map((clause) => ({ ...clause, connector: "OR" }));
    expect(await adapter.updateMany({ model, where: either, update: { userAgent: "script" } })).toBe(2);
    expect(await adapter.count({ model, where: [{ field: "userAgent", value: null }] })).toBe(1);

    await adapter.delete({ model, where: [byToken("one")] });
    expect(await adapter.deleteMany({ model, where: [{ field: "expiresAt", operator: "lt", value: expiresAt }] })).toBe(
      1,
    );
    expect(await adapter.count({ model })).toBe(1);
  });
});
