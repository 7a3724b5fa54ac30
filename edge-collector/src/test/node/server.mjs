// An OPC UA server for the collector's tests: node server.mjs FOLDER PORT. It ends with its standard input, whose lines
// are "set NAME VALUE STATUS", "unit NAME UNIT", "restart" and "trust FILE". It answers each, and its start, with "done".
/* global process */
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import opcua from 'node-opcua';

const [folder, port] = process.argv.slice(2);
const SKEW_MS = 3 * 3600 * 1000;
const certificates = new opcua.OPCUACertificateManager({ rootFolder: `${folder}/pki`, automaticallyAcceptUnknownCertificate: false });

/** @param {number} runs Each run gives the lathe's namespace another index. */
async function start(runs) {
  const server = new opcua.OPCUAServer({
    host: '127.0.0.1',
    hostname: 'localhost',
    port: Number(port),
    maxConnectionsPerEndpoint: 100,
    serverCapabilities: { maxSessions: 100 },
    allowAnonymous: false,
    serverCertificateManager: certificates,
    userCertificateManager: new opcua.OPCUACertificateManager({ rootFolder: `${folder}/users` }),
    userManager: { isValidUser: (name, password) => name === 'flankwatch' && password === 'sesame' },
  });
  await server.initialize();
  for (let i = 0; i < runs; i++) server.engine.addressSpace.registerNamespace(`urn:other:${i}`);
  server.engine.addressSpace.registerNamespace('urn:lathe');
  await server.start();
  return server;
}

/** @param {opcua.OPCUAServer} server @param {string} name @param {string} text @param {string} status */
function set(server, name, text, status) {
  const space = server.engine.addressSpace;
  const lathe = space.getNamespace('urn:lathe');
  const value = JSON.parse(text);
  const dataType = { string: 'String', boolean: 'Boolean' }[typeof value] ?? 'Double';
  const arrayType = Array.isArray(value) ? 'Array' : 'Scalar';
  const node =
    lathe.findNode(`ns=${lathe.index};s=${name}`) ??
    lathe.addVariable({ organizedBy: space.rootFolder.objects, nodeId: `s=${name}`, browseName: name, dataType, valueRank: Array.isArray(value) ? 1 : -1 });
  node.setValueFromSource({ dataType, arrayType, value }, opcua.StatusCodes[status], new Date(Date.now() + SKEW_MS));
}

let runs = 0;
let server = await start(runs);
console.log('done');
for await (const line of createInterface({ input: process.stdin })) {
  const [command, ...words] = line.split(' ');
  if (command === 'set') {
    set(server, words[0], words[1], words[2]);
  } else if (command === 'unit') {
    server.engine.addressSpace.getNamespace('urn:lathe').addAnalogDataItem({
      organizedBy: server.engine.addressSpace.rootFolder.objects,
      nodeId: `s=${words[0]}`,
      browseName: words[0],
      dataType: 'Double',
      engineeringUnits: opcua.standardUnits[words[1]],
      engineeringUnitsRange: { low: 0, high: 10000 },
    });
  } else if (command === 'trust') {
    await certificates.trustCertificate(new X509Certificate(readFileSync(words.join(' '))).raw);
  } else {
    await server.shutdown(0);
    server = await start(++runs);
  }
  console.log('done');
}
process.exit(0);
