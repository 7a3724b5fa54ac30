/** @import { Machine } from '../shared/types.js' */
import { all, call, path } from '../shared/api.js';
import { html, nothing } from '../shared/lit.js';
import { badge } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { count } from '../shared/words.js';

const CONFIGURATION = `format: 1
machine: lathe-1
data: flankwatch-data   # this system's folder; or kafka: broker:9092
simulator:
  seed: 1`;

/**
 * @param {string} title
 * @param {string | false} done what has been reached
 * @param {unknown} text
 * @param {string} [open] the word for a step that is not done
 */
function step(title, done, text, open = 'To do') {
  return html`<li class="card stack"><div class="row spread"><h2>${title}</h2>${done ? badge('calm', done) : badge('unknown', open)}</div>${text}</li>`;
}

export async function start() {
  const [machines, profiles, types, users] = await Promise.all([
    /** @type {Promise<Machine[]>} */ (all('/machines')),
    call('/profiles?limit=1'),
    all('/tool-types'),
    may('ADMIN') ? all('/users') : null,
  ]);
  const connected = machines.filter((machine) => machine.activity !== 'NEVER_SEEN');
  const how = html`
    <p>A collector reads one lathe and sends to this system. To see one work, save this as <code>lathe-1.yaml</code>:</p>
    <pre>${CONFIGURATION}</pre>
    <p>For a real lathe, start from the file for its protocol in <code>examples/collector</code>: MTConnect, OPC UA, Modbus, MQTT, raw samples or files. Check it, then run it:</p>
    <pre>./flankwatch collect --config lathe-1.yaml --check
./flankwatch collect --config lathe-1.yaml</pre>`;
  return () => html`<ol class="steps">
    ${step('Connect a machine', connected.length > 0 && `${count(connected.length, 'machine')} connected`, connected.length
      ? html`<p><a class="button primary" href=${connected.length > 1 ? '/' : path`/machines/${connected[0].id}`}>See ${connected.length > 1 ? 'the fleet' : connected[0].id}</a></p>
          <details><summary>Connect another</summary><div class="stack">${how}</div></details>`
      : html`${how}<p class="muted">This page notices the machine by itself.</p>`, 'Waiting for a collector')}
    ${step('Give it a scale', profiles.items.length > 0 && 'Has a profile', html`
      <p>A new tool shows only the trend of its signals. Measure an edge twice, and it has a wear figure. After a few measured lives the system learns a profile, and new edges need no measuring.</p>
      <p>If you have recorded lives, <code>./flankwatch learn</code> makes a profile at once: <a href="/setup/profiles">upload it</a>${may('OPERATOR') ? html`, and <a href="/setup/replay">try it on a recording</a>` : nothing}.</p>`)}
    ${step('Name the inserts and their limits', types.length > 0 && count(types.length, 'tool type'), html`
      <p><a href="/setup/types">Tool types</a> give each insert its wear limit and number of edges, and the crib its pick list.</p>`)}
    ${users ? step('Let people and screens in', users.length > 0 && count(users.length, 'user'), html`
      <p>Add <a href="/setup/users">users</a> for people. A viewer’s <a href="/setup/keys">key</a> gives a link that keeps a wall screen signed in.</p>`) : nothing}
  </ol>`;
}
