// The `louver/langchain` entry point. Nothing else imports this folder, since LangChain is an optional peer.
export { asLangChainTools } from "./as-langchain-tools.ts";
export { type NodeContext, type RunState, withRunContext } from "./with-run-context.ts";
