// The command and the page word the import's messages for staff, from their reasons and values.
import t from 'tap';
import { COMMAND_READER } from '#src/cli/plan/reading-flags.js';
import { refusal } from '#src/common/messages/refusal.js';
import { questionOf } from '#src/present/options.js';
import { STAFF_READER } from '#src/present/staff-reader.js';
import { read } from '../import/support.js';

t.test('each question keeps its own answers, and when each is right', async (t) => {
  const { errors } = await read('ego,alter,weight\na,b,1\nb,c,5\n').catch((error) => error);
  const [direction, strength] = errors.map((error) => questionOf(error, STAFF_READER));
  t.has(direction, { option: 'directed', answers: [{ option: 'reverse', value: 'true' }] });
  t.strictSame(strength, {
    text: 'The weights run from 1 to 5, and the file does not say which are strong.',
    option: 'strongFrom',
    answers: [
      { option: 'strongFrom', value: '5', meaning: 'Ties are strong from a rating of 5' },
      { option: 'strength', value: 'none', meaning: 'Treat all ties alike (to ignore them)' },
    ],
  });
});

t.test('each reader has its own name for an option', async (t) => {
  const { errors } = await read('from,to\na,b\n', { outsiders: 'drop' }).catch((error) => error);
  t.match(errors[0].detail, /^outsiders=drop .* the part "nodes"/);
  t.match(questionOf(errors[0], COMMAND_READER).text, /^--outsiders drop .* --people/);
  t.match(questionOf(errors[0], STAFF_READER).text, /^“Leave out people.* the list of people/);

  const wrong = refusal('wrong_type', '/strongFrom', { option: 'strongFrom', type: 'number' });
  t.match(questionOf(wrong.errors[0], STAFF_READER).text, /^“Ties are strong.* a number\.$/);
});

t.test('a warning offers what would settle it, and an older one keeps its words', async (t) => {
  const options = { reverse: true, outsiders: 'ineligible' };
  const { warnings } = await read('id,friend1,friend2\na,b,c\nb,a,d\n', options);
  t.strictSame(questionOf(warnings[0], STAFF_READER), {
    text: '2 people were named but have no row of their own ("c", "d"). They will not be invited.',
    option: undefined,
    answers: [
      { option: 'outsiders', value: 'keep', meaning: 'Let people who did not answer be invited' },
    ],
  });
  const saved = { code: 'outsiders', message: 'As it was (outsiders=keep).' };
  t.has(questionOf(saved, STAFF_READER), { text: saved.message, answers: [] });
});

t.test('a long cell is not carried whole in a message', async (t) => {
  const { errors } = await read(`from,to\na,${'x'.repeat(9000)}\n`).catch((error) => error);
  t.ok(JSON.stringify(errors).length < 500);
});
