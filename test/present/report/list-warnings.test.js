import t from 'tap';
import { listOf } from '#src/present/report/list-warnings.js';

t.test('many quotas at risk on one label are one warning', async (t) => {
  const quota = (label, value, chanceMet) => ({ label, value, min: 1, per: 'campaign', chanceMet });
  const classes = [0.5, 0.3, 0.9, 0.6, 0.7].map((chance, i) => quota('class', `7${i}`, chance));
  const verdict = { stopReason: 'converged', quotas: [...classes, quota('gender', 'girl', 0.4)] };
  const { warnings } = listOf({ verdict, baselines: [] }, []);
  t.match(warnings, [
    { code: 'quota_at_risk', message: /4 rules on "class".*"71".*30%/ },
    { code: 'quota_at_risk', message: /girl.*40%/ },
  ]);
  t.equal(warnings.length, 2);
});
