import { underViewAs } from "../auth/view-as.ts";
import type { Gatekeepers } from "../http/admit.ts";
import { createContext, type RunContext } from "../operations/context.ts";
import { describeViewer } from "../operations/index.ts";
import { policiesDiffer } from "../operations/instances/list-instances.ts";
import { offeredTools } from "../tools/list-tools.ts";
import { LouverError } from "../wire/errors.ts";
import type { Viewer } from "../wire/viewer.ts";

/** A preview that can't go on still gets a frame, with nothing in it but the way out. */
export async function findViewer({ services, authenticator }: Gatekeepers, headers: Headers): Promise<Viewer | null> {
  const caller = await authenticator.identify(headers);
  if (!caller) return null;
  const { principal, role, viewAs, awaitsTotp } = caller;
  if (awaitsTotp) {
    const { email } = principal;
    return { email, tenant_id: null, role, roles: [], sections: [], models: [], awaits_totp: awaitsTotp };
  }
  const context = createContext(services, principal, { role });
  if (!viewAs) return withVersionWarning(context, withTools(context));

  const shown = { id: viewAs.id, role: viewAs.choice.role, person: viewAs.choice.person ?? null };
  try {
    return { ...withTools(await underViewAs(context, viewAs)), view_as: shown };
  } catch (error) {
    if (!(error instanceof LouverError)) throw error;
    return { ...describeViewer(context), sections: [], models: [], view_as: { ...shown, fault: error.message } };
  }
}

async function withVersionWarning({ services }: RunContext, viewer: Viewer): Promise<Viewer> {
  const isWarned = viewer.sections.includes("policy") && (await policiesDiffer(services));
  return isWarned ? { ...viewer, policies_differ: true } : viewer;
}

function withTools(context: RunContext): Viewer {
  const viewer = describeViewer(context);
  const offered = context.principal.roles.includes(context.role) ? offeredTools(context) : [];
  const tools = offered
    .filter(({ builtIn }) => !builtIn)
    .map(({ name, description, readOnly, model }) => ({ name, description, read_only: readOnly, model }));
  return tools.length > 0 ? { ...viewer, tools } : viewer;
}
