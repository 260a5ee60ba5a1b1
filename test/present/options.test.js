// The command and the page retell the import's messages, so these hold the two together.
import t from 'tap';
import { advise, ask, askTogether } from '#src/import/reading/advice.js';
import { inWords, mentionsIn, questionsIn } from '#src/present/options.js';

t.test('each question keeps its own answers, and when each is right', async (t) => {
  const awkward = 'Who (if any); or=100%?';
  const { data } = askTogether([
    ask('Which?', ['tieValues', awkward, 'if "no" is no tie'], ['tieValues', 'x', 'if all are']),
    ask('Which way?', ['reverse', true, 'so that it turns'], ['directed', false]),
  ]);
  t.same(questionsIn(data), [
    {
      cause: ['Which?'],
      option: 'tieValues',
      answers: [
        {
          option: 'tieValues',
          value: awkward,
          meaning: `The answers that mean a tie: ${awkward} (if "no" is no tie)`,
        },
        { option: 'tieValues', value: 'x', meaning: 'The answers that mean a tie: x (if all are)' },
      ],
    },
    {
      cause: ['Which way?'],
      option: 'reverse',
      answers: [
        {
          option: 'reverse',
          value: 'true',
          meaning: 'The person who was named influences the one who named them',
        },
        { option: 'directed', value: 'false', meaning: 'Influence runs both ways along every tie' },
      ],
    },
  ]);
  t.has(questionsIn(advise('invalid_file', '', 'Odd.', [['nobody', '-9']]).data), [
    { cause: ['Odd.'], answers: [{ option: 'nobody', value: '-9' }] },
  ]);
});

t.test('options are found in a message, but not in what it quotes', async (t) => {
  const message =
    'Kept "reverse=true" (nominations=Q%20(a),b drops it). Set encoding in the query.';
  t.same(mentionsIn(message).filter(Boolean), [
    'Kept "reverse=true" (',
    { option: 'nominations', value: 'Q (a),b' },
    ' drops it). Set ',
    { option: 'encoding', value: undefined },
    '.',
  ]);
  t.equal(
    inWords(mentionsIn('Send it as the multipart part "nodes".')),
    'Send it as the list of people.',
  );
});
