import type { BaseChatModel } from "@langchain/core/language_models/chat_models";
import { AIMessage, type BaseMessage, SystemMessage } from "@langchain/core/messages";
import {
  Annotation,
  END,
  type LangGraphRunnableConfig,
  MessagesAnnotation,
  START,
  StateGraph,
} from "@langchain/langgraph";
import { ToolNode } from "@langchain/langgraph/prebuilt";
import type { ToolCaller, Toolset } from "louver";
import { asLangChainTools, withRunContext } from "louver/langchain";

const MOST_TURNS = 8;

const CLASSIFY = 'Reply with one word: "order" if the last message asks to change an order, or else "lookup".';
const LOOKUP = "Answer the question from the shop's records. You can't change anything.";
const ORDER = "Make the change that is asked for, with the customer's reason. Then say what happened.";

const GraphState = Annotation.Root({
  ...MessagesAnnotation.spec,
  // The program gives these two. No node returns them, so nothing that the model says can change them.
  principal: Annotation<ToolCaller["principal"]>,
  traceId: Annotation<string>,
  intent: Annotation<"lookup" | "order">,
});

type State = typeof GraphState.State;
type Node = (state: State, config: LangGraphRunnableConfig) => Promise<Partial<State>>;

/** classify → lookup or order. `model` is any LangChain chat model that can call tools. */
export function buildGraph(toolset: Toolset, model: BaseChatModel) {
  return new StateGraph(GraphState)
    .addNode("classify", classifier(model))
    .addNode("lookup", withRunContext(toolset, agent(toolset, model, LOOKUP), { role: "lookup" }))
    .addNode("order", withRunContext(toolset, agent(toolset, model, ORDER), { role: "order_desk" }))
    .addEdge(START, "classify")
    .addConditionalEdges("classify", ({ intent }) => intent, ["lookup", "order"])
    .addEdge("lookup", END)
    .addEdge("order", END)
    .compile();
}

function classifier(model: BaseChatModel): Node {
  return async ({ messages }, config) => {
    const { text } = await model.invoke([new SystemMessage(CLASSIFY), ...messages], config);
    // An unclear answer goes to the node that can do no harm.
    return { intent: /^\W*order\W*$/i.test(text) ? "order" : "lookup" };
  };
}

/** Lets the model call the tools of the node's role until it answers in words. */
function agent(toolset: Toolset, model: BaseChatModel, instructions: string): Node {
  return async ({ messages }, config) => {
    if (!model.bindTools) throw new Error("This chat model can't call tools.");
    const tools = await asLangChainTools(toolset);
    const [withTools, runner] = [model.bindTools(tools), new ToolNode(tools)];
    const added: BaseMessage[] = [];
    for (let turn = 0; turn < MOST_TURNS; turn += 1) {
      const reply = await withTools.invoke([new SystemMessage(instructions), ...messages, ...added], config);
      added.push(reply);
      if (!reply.tool_calls?.length) return { messages: added };
      added.push(...(await runner.invoke([reply], config)));
    }
    return { messages: [...added, new AIMessage(`I stopped after ${MOST_TURNS} steps, without finishing.`)] };
  };
}
