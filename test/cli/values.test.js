import t from 'tap';
import { fairness, ids, interval, quota, tieRange } from '#src/cli/plan/values.js';

for (const text of ['0.29-0.57', '29-57%', '29%–57%', '.29..0.57', '0.29,0.57', '0.29:0.57'])
  t.strictSame(interval(text), { min: 0.29, max: 0.57 }, text);
t.strictSame(interval('1'), { min: 1, max: 1 });
for (const text of ['', '0.8-0.2', '2', '0,5', '-0.1', 'half'])
  t.throws(() => interval(text), text);

t.strictSame(tieRange('a=b=0-1'), { type: 'a=b', interval: { min: 0, max: 1 } });
t.strictSame(quota('power=yes, private,max=0'), { label: 'power', value: 'yes, private', max: 0 });
for (const text of ['gender=f', 'gender,min=1', 'gender=f,per=round', 'gender=f,min=1,per=year'])
  t.throws(() => quota(text), text);
t.strictSame(fairness('year group'), { label: 'year group', aversion: 3 });
t.throws(() => fairness('year=11'));
t.strictSame(ids('007, b,"c, d",'), ['007', 'b', 'c, d']);
