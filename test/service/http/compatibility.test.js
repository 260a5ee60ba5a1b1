// openapi.test.js holds the committed document to the routes. This holds it to the releases.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { breaks } from '../../support/compatibility.js';

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const released = read('../../fixtures/openapi-released.json');
const current = read('../../../openapi/openapi.json');

t.same(breaks(released, current), [], 'nothing in the first release is broken');
t.same(breaks(read('../../fixtures/openapi-released-2.json'), current), [], 'nor in the second');

function after(change) {
  const document = structuredClone(released);
  change(document.components.schemas, document.paths);
  return breaks(released, document);
}

for (const [wanted, change] of [
  [/plans is gone/, (_, paths) => delete paths['/v1/plans']],
  [/post 422 is gone/, (_, paths) => delete paths['/v1/plans'].post.responses[422]],
  [/query \w+ is gone/, (_, paths) => paths['/v1/jobs'].get.parameters.pop()],
  [/newly required/, (_, paths) => (paths['/v1/jobs'].get.parameters[0].required = true)],
  [/nodes weight is gone/, ({ Person }) => delete Person.properties.weight],
  [/nodes weight is newly required/, ({ Person }) => Person.required.push('weight')],
  [/weight has a lower maximum/, ({ Person }) => (Person.properties.weight.maximum = 1)],
  [/effort thorough is gone/, ({ Options }) => Options.properties.effort.enum.pop()],
  [/picks gain is gone/, ({ Pick }) => delete Pick.properties.gain],
  [/picks alternates may now be absent/, ({ Pick }) => Pick.required.pop()],
  [/picks gain has another type/, ({ Pick }) => (Pick.properties.gain.type = 'string')],
]) {
  t.match(after(change).join('\n'), wanted, `it notices: ${wanted.source}`);
}

t.same(
  after(({ Person, Pick }) => {
    Person.properties.age = Pick.properties.rank = { type: 'integer' };
    Pick.required.push('rank');
  }),
  [],
  'additions are no break',
);
