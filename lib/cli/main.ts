#!/usr/bin/env node
import { registerAuditCommand } from "./audit.ts";
import { createProgram } from "./create-program.ts";
import { registerDemoCommand } from "./demo.ts";
import { exitWithFailure } from "./exit-with-failure.ts";
import { registerExportCommand } from "./export.ts";
import { registerGenerateCommand } from "./generate.ts";
import { registerImportCommand } from "./import.ts";
import { registerInitCommand } from "./init.ts";
import { registerMcpCommand } from "./mcp.ts";
import { registerPolicyCommand } from "./policy.ts";
import { registerServeCommand } from "./serve.ts";
import { registerTokenCommand } from "./token.ts";
import { registerUserCommand } from "./user.ts";

const program = createProgram();
registerDemoCommand(program);
registerInitCommand(program);
registerServeCommand(program);
registerImportCommand(program);
registerMcpCommand(program);
registerPolicyCommand(program);
registerAuditCommand(program);
registerExportCommand(program);
registerGenerateCommand(program);
registerUserCommand(program);
registerTokenCommand(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

await program.parseAsync().catch(exitWithFailure);
