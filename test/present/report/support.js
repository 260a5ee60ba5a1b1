import { smallProblem } from '#src/engine/examples/problems.js';

/** Ids and names that would break a page that did not keep them as text. */
export const AWKWARD = [
  '<script>console.error("ran")</script>',
  '"><img src="missing.png">',
  '</title></text></svg><b>',
  "'&amp;' & ${x}",
  '007',
  '__proto__',
  'two  spaces',
  'W'.repeat(255),
];

/** The small problem, with an awkward text in every id, group and type. */
export function awkwardProblem() {
  const problem = smallProblem();
  const rename = (id) => {
    const number = Number(id.slice(1));
    return `${AWKWARD[number % AWKWARD.length]}${number}`.slice(-255);
  };
  const types = { strong: '<i>"x', weak: '</svg>' };
  const { nodes, edges } = problem.network;
  return {
    ...problem,
    network: {
      directed: true,
      nodes: nodes.map(({ id }, i) => ({ id: rename(id), group: AWKWARD[i % AWKWARD.length] })),
      edges: edges.map(({ source, target, type }) => ({
        source: rename(source),
        target: rename(target),
        type: types[type],
      })),
    },
    model: {
      ...problem.model,
      edgeTypes: Object.fromEntries(
        Object.entries(problem.model.edgeTypes).map(([name, type]) => [types[name], type]),
      ),
    },
    history: [{ invited: ['p1', 'p2'].map(rename), attended: [rename('p1')] }],
  };
}

export function sectionOf(page, id) {
  return page.match(new RegExp(`<section id="${id}"[^]*?</section>`))?.[0];
}

/** What a reader sees of some markup, with a single space wherever a block or a line ends. */
export function textOf(html) {
  return html
    .replace(/<\/?(bdi|strong)>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .trim();
}

export function wordsOf(page, id) {
  return textOf(sectionOf(page, id));
}

/** The text of each cell in the body of a section's table. */
export function rowsOf(page, id) {
  const rows = sectionOf(page, id).split('<tbody>')[1].split('<tr>').slice(1);
  return rows.map((row) => row.match(/<t[hd][ >][^]*?<\/t[hd]>/g).map(textOf));
}

/** The ids that the network's picture marks in a role. */
export function marked(page, role) {
  const marks = page.matchAll(new RegExp(`<g class="${role}"><title>(.*?)</title>`, 'g'));
  return [...marks].map(([, id]) => textOf(id)).sort();
}

export function cellsOf(page) {
  return [...page.matchAll(/<text class="cell"[^>]*>(\d+)</g)].map(([, figure]) => Number(figure));
}

export function percent(share) {
  return `${Math.round(100 * share)}%`;
}
