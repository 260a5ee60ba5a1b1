// How much of the reach is kept when only some people are interviewed, after Wilder et al. (AAMAS 2018).
import type { Estimate } from '../../../schemas/outcome.js';
import { derive } from '../../../src/common/random.js';
import { estimateOf, mean, ratioOf } from '../../../src/engine/planning/sampling/statistics.js';
import { Figure } from '../figure.js';
import { ALL, type Site } from '../networks.js';
import type { Scale, Study } from '../study.js';
import { dosimRule, FIXED_RULES, type Rule } from './rules.js';
import { truthOf } from './fieldwork.js';
import { campaign, interviewees, modelWith } from './trial.js';

const PERCENTS = [10, 20, 40];
const OURS = 'dosim';
/** Where next to nobody is reached, a share of that would never be precise. */
const MOST_TRIALS = 2000;

type Precision = Pick<Scale['interviews'], 'error' | 'least'>;

/** `scale` is what the error is a share of: by default, the mean itself. */
function sampled(trial: (at: number) => number, aim: Precision, scale?: number): Estimate {
  const values: number[] = [];
  const isPrecise = (): boolean =>
    estimateOf(values).standardError <= aim.error * (scale ?? mean(values));
  while (values.length < aim.least || (values.length < MOST_TRIALS && !isPrecise()))
    values.push(trial(values.length));
  return estimateOf(values);
}

/** Measures a rule's reach on one network, as a share of the reach with every tie known. */
function judge(
  site: Site,
  chance: number,
  aim: Precision,
): (rule: Rule, share: number) => Estimate {
  const truth = truthOf(site.network);
  const everyone = [...truth.friends.keys()];
  // Its error moves every rule's share alike, so it is made small and left out.
  const whole = sampled((at) => campaign(truth, everyone, chance, derive(~site.seed, at)), {
    ...aim,
    error: aim.error / 3,
  }).mean;
  return (rule, share) => {
    const trial = (at: number): number => {
      const seed = derive(derive(site.seed, 100 * share), at);
      return ratioOf(campaign(truth, interviewees(truth, rule, share, seed), chance, seed), whole);
    };
    return sampled(trial, aim, 1);
  };
}

/** Rules are treated as independent. Their trials share seeds, so this overstates the error a little. */
function leadsOver({ [OURS]: ours, ...fixed }: Record<string, Estimate>): Record<string, Estimate> {
  return Object.fromEntries(
    Object.entries(fixed).map(([name, { mean, standardError }]) => [
      name,
      { mean: ours.mean - mean, standardError: Math.hypot(ours.standardError, standardError) },
    ]),
  );
}

function addMeanOfAll(figure: Figure): void {
  const panels = figure.distinct('panel');
  for (const setting of figure.distinct('setting')) {
    for (const series of figure.distinct('series')) {
      const values = panels.flatMap((panel) => figure.at(panel, setting, series) ?? []);
      const errors = values.map(({ standardError }) => standardError);
      const average = mean(values.map((value) => value.mean));
      const standardError = Math.hypot(...errors) / values.length;
      figure.add(ALL, setting, { [series]: { mean: average, standardError } });
    }
  }
}

export async function interviews({ each, sites, scale, chance }: Study): Promise<Figure[]> {
  const figure = (name: string, title: string, yLabel: string): Figure =>
    new Figure({ name, title, yLabel, xLabel: 'Interviewed, %', digits: 3, ordered: true });
  const title = `Reach when only some are interviewed, with ties of probability ${chance}`;
  const shares = figure('interviews', title, 'Share of the reach with all ties known');
  const leads = figure(
    'interviews-lead',
    "dosim's lead over each fixed rule",
    'Lead in that share',
  );
  const rules = Object.entries({ [OURS]: dosimRule(modelWith(chance)), ...FIXED_RULES });
  const { error, least } = scale.interviews;

  await each(sites, async (site) => {
    // Networks that are averaged share the trials among them.
    const alike = sites.filter(({ name }) => name === site.name).length;
    const measure = judge(site, chance, { error: error * Math.sqrt(alike), least });
    for (const percent of PERCENTS) {
      const values = Object.fromEntries(
        rules.map(([name, rule]) => [name, measure(rule, percent / 100)]),
      );
      shares.add(site.name, percent, values);
      leads.add(site.name, percent, leadsOver(values));
    }
  });
  addMeanOfAll(leads);
  return [shares, leads];
}
