import { MissingRunContext, type ToolCaller, type Toolset } from "../toolset.ts";

/** What a graph's state holds for Louver. The program sets it, and no model's output may. */
export interface RunState {
  principal?: ToolCaller["principal"];
  traceId?: string | null;
}

/** Which of the principal's roles a node acts in, or a function for a state of another shape. */
export type NodeContext<State, Config> = { role?: string } | ((state: State, config: Config) => ToolCaller);

/** Wraps a LangGraph node, so that every tool call in it has the state's context. Each run gets a request id. */
export function withRunContext<State extends object, Config, Update>(
  toolset: Toolset,
  node: (state: State, config: Config) => Update | Promise<Update>,
  context: NodeContext<NoInfer<State>, NoInfer<Config>> = {},
): (state: State, config: Config) => Promise<Update> {
  return async (state, config) => {
    const { principal, traceId }: RunState = state;
    const caller = typeof context === "function" ? context(state, config) : { principal, traceId, role: context.role };
    if (!caller?.principal) throw new MissingRunContext();
    const forNode = { requestId: crypto.randomUUID(), ...caller, principal: caller.principal };
    return toolset.use(forNode, () => node(state, config));
  };
}
