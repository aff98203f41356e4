import type { Tool } from "../tool.ts";
import { AGGREGATE_TOOL } from "./aggregate.ts";
import { RECORD_TOOLS } from "./record-tools.ts";

export const BUILT_IN_TOOLS: Tool[] = [...RECORD_TOOLS, AGGREGATE_TOOL];
