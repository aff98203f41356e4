import { storePassword } from "../../lib/auth/credentials.ts";
import { createContext } from "../../lib/operations/context.ts";
import { openServices } from "../../lib/operations/services.ts";
import type { Engine } from "./databases.ts";
import { TEST_SECRET } from "./project-folder.ts";
import { openSignInRig, PASSWORD } from "./sign-in.ts";

const OWN_TENANT = "{ fields: { '*': allow }, scoping: { tenant_id: principal.tenant_id } }";
const POLICY = `
version: 1
roles:
  admin:
    console: [audit, policy, preview, people]
    models: { notes: { fields: { "*": allow } } }
  manager:
    console: [audit, people]
    models: { notes: ${OWN_TENANT} }
  support:
    models: { notes: ${OWN_TENANT} }
  everywhere:
    models: { notes: { fields: { "*": allow } } }
`;

export async function openPeopleRig(engine: Engine) {
  const rig = await openSignInRig(engine, POLICY);
  /** An account, as the context of its own requests. Its password is no real hash, since hashing is slow. */
  const add = async (role: string, details = {}) => {
    const { id, principal } = await rig.addUser({ roles: [role], password: undefined, ...details });
    await storePassword(rig.services.database, rig.services.database, id, "none");
    return createContext(rig.services, principal);
  };
  return {
    ...rig,
    add,
    admin: await add("admin", { email: "admin@example.com" }),
    north: await add("manager", { email: "north@example.com", tenant: "north" }),
    /** Connections of its own, as another process would have. */
    openSecondInstance: () =>
      openServices({
        databaseUrl: rig.database.url,
        secret: TEST_SECRET,
        policy: { file: "policy.yaml", text: POLICY },
      }),
    async follow(link, password = PASSWORD) {
      const browser = rig.browser();
      return { browser, ...(await browser.post("set-password", { token: tokenOf(link), password })) };
    },
    works: async (link) => (await rig.authenticator.linkOptions(tokenOf(link))) !== null,
  };
}

export const tokenOf = (link): string => link.path.split("token=")[1];
export const emailOf = (context): string => context.principal.email;
