// Preloaded into an installed Verstak: any attempt to connect or to look up a name ends the process.
const dns = require('node:dns');
const net = require('node:net');

function forbid() {
  process.stderr.write('the installed Verstak reached for the network\n');
  process.kill(process.pid, 'SIGKILL');
}

const { lookup } = dns;
// Listening on loopback goes through `lookup` as well.
dns.lookup = (name, ...rest) => (name === '127.0.0.1' ? lookup(name, ...rest) : forbid());
net.Socket.prototype.connect = forbid;
