import { expect, test } from "vitest";
import { policyOf } from "../../test/support/paper-catalogue.ts";
import { configFaults } from "./config/config-faults.ts";
import { readOidcClient, settleSingleSignOn } from "./single-sign-on.ts";

const CLIENT = { LOUVER_OIDC_ISSUER: "https://id.example.com/", LOUVER_OIDC_CLIENT_ID: "louver" };
const policy = policyOf("version: 1\nroles: { support: {} }");
const giving = (role) => ({ roles: { claim: "groups", map: { helpdesk: role } } });
const settle = (variables, config) =>
  settleSingleSignOn(
    readOidcClient((name) => variables[name]),
    config,
    policy,
  );

test("the environment turns it on", () => {
  expect(settle({}, giving("support"))).toBeUndefined();
  expect(settle({ ...CLIENT, LOUVER_PASSWORD_SIGN_IN: "OFF" }, giving("support"))).toMatchObject({ isOnlyWayIn: true });
});

test.each([
  [{ LOUVER_PASSWORD_SIGN_IN: "off" }, giving("support"), "nobody could sign in"],
  [{ ...CLIENT, LOUVER_PASSWORD_SIGN_IN: "no" }, giving("support"), "on or off"],
  [{ LOUVER_OIDC_CLIENT_ID: "louver" }, giving("support"), "needs both"],
  [{ ...CLIENT, LOUVER_OIDC_ISSUER: "http://id.example.com" }, giving("support"), "only on loopback"],
  [CLIENT, undefined, "has no singleSignOn"],
  [CLIENT, giving([]), "gives no role"],
  [CLIENT, giving("suport"), 'Did you mean "support"?'],
])("refuses %j with %j", (variables, config, message) => {
  expect(() => settle(variables, config)).toThrow(message);
});

test("a misspelt key in the config is a fault", () => {
  expect(configFaults({ singleSignOn: { ...giving("support"), tenant: "org" } })).toEqual([]);
  expect(configFaults({ singleSignOn: { ...giving("support"), tenat: "org" } })).toEqual([
    'Unknown key "tenat" in singleSignOn. Did you mean "tenant"?',
  ]);
});
