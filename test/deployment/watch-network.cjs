// Loaded into a server with --require. It notes each attempt to use the network, and lets none leave loopback.
const dgram = require("node:dgram");
const dns = require("node:dns");
const { appendFileSync } = require("node:fs");
const { Socket } = require("node:net");

function note(host, port) {
  appendFileSync(process.env.NETWORK_LOG, `${host}:${port}\n`);
  if (host !== "127.0.0.1") throw new Error(`The test lets nothing reach ${host}.`);
}

// fetch, HTTP, TLS and the database drivers all come through here.
const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  if (typeof first === "object") note(first.path ?? first.host, first.port);
  else note(second, first);
  return connect.apply(this, args);
};

dgram.Socket.prototype.send = () => note("a datagram");
for (const api of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
  for (const name of Object.getOwnPropertyNames(api).filter((name) => /^(lookup|resolve|reverse)/.test(name))) {
    const ask = api[name];
    api[name] = function (host, ...rest) {
      // Node looks up even the address that it is to listen on.
      if (host !== "127.0.0.1") note(host, "dns");
      return ask.call(this, host, ...rest);
    };
  }
}
