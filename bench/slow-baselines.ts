// The baselines that draw lots, as written, for problems without quotas. They share no code with the engine.
import type { Problem, Round } from '../schemas/problem.js';

function invitable({ network, model }: Problem, history: Round[]): string[] {
  const { maxInvitesPerPerson = Infinity } = model;
  const ids = network.nodes.filter(({ eligible = true }) => eligible).map(({ id }) => id);
  return ids.filter(
    (id) =>
      !history.some(({ attended }) => attended.includes(id)) &&
      history.filter(({ invited }) => invited.includes(id)).length < maxInvitesPerPerson,
  );
}

/** For each person, everyone who has an arc into them. */
function friendLists({ network: { nodes, edges, directed } }: Problem): string[][] {
  return nodes.map(({ id }) =>
    edges.flatMap(({ source, target }) =>
      target === id ? [source] : source === id && !directed ? [target] : [],
    ),
  );
}

/** Makes a function that gives a round's invitees after a history. */
export function slowBaseline(
  name: 'random' | 'friend',
  problem: Problem,
  random: () => number,
): (history: Round[]) => string[] {
  const oneOf = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  const friends = name === 'friend' ? friendLists(problem) : [];
  return (history) => {
    const open = new Set(invitable(problem, history));
    const invited: string[] = [];
    while (invited.length < problem.invitesPerRound && open.size > 0) {
      const answers = friends
        .map((all) => all.filter((id) => open.has(id)))
        .filter((some) => some.length > 0);
      const id = oneOf(answers.length > 0 ? oneOf(answers) : [...open]);
      invited.push(id);
      open.delete(id);
    }
    return invited;
  };
}
