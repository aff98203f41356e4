// The nginx example of docs/deployment.md, run on loopback with a certificate of its own.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { canServeNginx, findNginx } from "../../scripts/nginx.mjs";
import { tempFolder } from "./project-folder.ts";
import { untilLogged } from "./servers.ts";

const NGINX = findNginx();
export const hasNginx = canServeNginx();

const NEW_CERTIFICATE =
  "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out certificate.pem -subj /CN=louver -addext subjectAltName=IP:127.0.0.1";

export async function startNginx(port: number, upstreams: string[]) {
  const folder = tempFolder();
  execFileSync("openssl", NEW_CERTIFICATE.split(" "), { cwd: folder.path, stdio: "ignore" });
  const docs = readFileSync(new URL("../../docs/deployment.md", import.meta.url), "utf8");
  const example = /```nginx\n(.*?)```/s
    .exec(docs)[1]
    .replace(/(?: *server 127\S+\n)+/, upstreams.map((url) => `server ${new URL(url).host};\n`).join(""))
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll(/\/etc\/louver|\/var\/log\/nginx/g, folder.path);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  const config = join(folder.path, "nginx.conf");
  writeFileSync(
    config,
    `daemon off; pid nginx.pid; error_log stderr notice; events {} http { access_log off; ${temporary.join(" ")}\n${example} }`,
  );
  const server = spawn(NGINX, ["-p", folder.path, "-c", config], { stdio: ["ignore", "ignore", "pipe"] });
  const kill = () => server.kill();
  process.once("exit", kill);
  await untilLogged(server, "start worker process");
  return {
    certificate: readFileSync(join(folder.path, "certificate.pem")),
    accessLog: () => readFileSync(join(folder.path, "louver.log"), "utf8"),
    async stop() {
      process.off("exit", kill);
      kill();
      await once(server, "close");
      folder.remove();
    },
  };
}
