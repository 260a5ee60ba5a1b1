// Writes a random friendship network in a random layout, with the habits of those who keep such files.
import { workbook } from './support.js';
import { delimited } from './writers.js';

const GIVEN =
  'Ana Ben Cara Dev Eli Fay Gus Hana Ivo Jun Kofi Lena Mo Nia Omar Pia Quin Rosa Sam Tariq Uma Vik Wen Yara Zoë Åke Élio'.split(
    ' ',
  );
const FAMILY = 'Abara Berg Costa Diaz Eze Fox Gill Haas Ito Jones Khan Lund Moyo'.split(' ');

const IDS = {
  'from 1': (i) => String(i + 1),
  'from 101': (i) => String(i + 101),
  sparse: (i) => String(4000 + i * 37),
  codes: (i) => `S${String(i + 1).padStart(2, '0')}`,
  'first names': (i) => GIVEN[i],
  'full names': (i) => `${GIVEN[i]} ${FAMILY[i % FAMILY.length]}`,
};

/** The headings of who answered, of their choices and of their rejections. */
const WORDINGS = [
  ['id', (n) => `friend${n}`, (n) => `dislike${n}`],
  ['Pupil', (n) => `Friend ${n}`, (n) => `Least liked ${n}`],
  ['Name', (n) => `Choice +${n}`, (n) => `Choice -${n}`],
  ['Student', (n) => `+${n}`, (n) => `-${n}`],
  ['Name', (n) => String(n)],
  ['Your code', (n) => `Who do you spend time with? (${n})`, (n) => `Who do you avoid? (${n})`],
  ['Alumno', (n) => `Amigo ${n}`, (n) => `Rechazo ${n}`],
  ['Oppilas', (n) => `Kaveri ${n}`],
];
const SPLIT_FRIENDS = [1, 2, 3].flatMap((n) => [`Friend ${n} first name`, `Friend ${n} surname`]);
const ENDS = [
  ['from', 'to'],
  ['ego', 'alter'],
  ['Chooser', 'Chosen'],
  ['V1', 'V2'],
  ['Kuka', 'Kenet'],
];
const SIGNS = [
  ['type', 'like', 'dislike'],
  ['Valence', 'positive', 'negative'],
  ['sign', '1', '-1'],
  ['weight', '1', '-1'],
  ['Mark', '+', '-'],
];

/** Each gives a header and, for one pupil, their rows. With `isWhole`, the pupils who have no tie are in it too. */
const LAYOUTS = {
  survey({ pick, has, style }) {
    const [who, choice, rejection] = pick(WORDINGS);
    const nobody = has('a code for nobody') ? pick(['none', '-', '-99', '999', 'NA', '0']) : '';
    const rejects = rejection && has('rejections') ? [1, 2] : [];
    const isSplit = style === 'full names' && has('a name in two columns');
    const halves = isSplit && has("friends' names in two columns", 0.5) ? 2 : 1;
    const facts = has('age and gender');
    return {
      isWhole: true,
      header: [
        ...(isSplit ? ['First name', 'Surname'] : [who]),
        ...(facts ? ['Age', 'Gender'] : []),
        ...(halves === 1 ? [1, 2, 3].map(choice) : SPLIT_FRIENDS),
        ...rejects.map(rejection ?? String),
      ],
      rowsOf: ({ id, friends, foes, age, gender }) => [
        [
          ...(isSplit ? id.split(' ') : [id]),
          ...(facts ? [age, gender] : []),
          ...[0, 1, 2].flatMap((at) =>
            halves === 1 ? (friends[at] ?? nobody) : (friends[at]?.split(' ') ?? [nobody, '']),
          ),
          ...rejects.map((n) => foes[n - 1] ?? nobody),
        ],
      ],
    };
  },
  'lists in a cell'({ pick }) {
    const separator = pick([', ', ';', ' | ']);
    return {
      isWhole: true,
      header: [
        'Timestamp',
        pick(['Your name', 'Respondent']),
        pick(['Who are your friends?', 'Friends']),
      ],
      rowsOf: ({ id, friends, age }) => [[`2026-03-${age} 10:00`, id, friends.join(separator)]],
    };
  },
  'edge list'({ pick, has }) {
    const [heading, yes, no] = has('rejections') ? pick(SIGNS) : [];
    return {
      header: [...pick(ENDS), ...(heading ? [heading] : [])],
      isWhole: Boolean(heading),
      rowsOf: ({ id, friends, foes }) =>
        heading
          ? [...friends.map((to) => [id, to, yes]), ...foes.map((to) => [id, to, no])]
          : friends.map((to) => [id, to]),
    };
  },
  'every pair'({ pick, everyone }) {
    const [heading, yes, no] = pick([
      ['tie', ['1'], '0'],
      ['is_friend', ['yes'], 'no'],
      ['q4', ['1', '2'], '0'],
      ['weight', ['1', '3'], '0'],
    ]);
    return {
      isWhole: true,
      header: ['ego', 'alter', heading],
      rowsOf: ({ id, friends }) =>
        everyone
          .filter((to) => to !== id)
          .map((to) => [id, to, friends.includes(to) ? pick(yes) : no]),
    };
  },
  roster({ pick, everyone }) {
    const headingOf = pick([(id) => `Is this a friend? [${id}]`, (id) => `friends/${id}`]);
    const [yes, no] = pick([
      ['Yes', 'No'],
      ['1', '0'],
      ['x', ''],
    ]);
    return {
      isWhole: true,
      header: ['Respondent', 'Age', ...everyone.map(headingOf)],
      rowsOf: ({ id, friends, age }) => [
        [id, age, ...everyone.map((to) => (friends.includes(to) ? yes : no))],
      ],
    };
  },
  matrix({ pick, has, everyone }) {
    const [yes, no, against] = has('rejections')
      ? pick([
          ['+', '', '-'],
          ['1', '0', '-1'],
        ])
      : pick([
          ['1', '0'],
          ['x', ''],
        ]);
    const absent = no === '0' && has('a code for absence') && pick(['9', '99']);
    const markOf = ({ friends, foes }, to) =>
      friends.includes(to) ? yes : (foes.includes(to) && against) || no;
    return {
      isWhole: true,
      isSquare: true,
      header: [pick(['', 'Name']), ...everyone],
      rowsOf: (pupil) => [
        [
          pupil.id,
          ...everyone.map((to) =>
            absent && pupil.friends.length === 0 ? absent : markOf(pupil, to),
          ),
        ],
      ],
    };
  },
};

/** Everyone names up to three friends, often those who named them, and rejects one or two others. */
function classOf(everyone, { pick, random }) {
  const pupils = everyone.map((id) => ({
    id,
    friends: [],
    foes: [],
    age: pick(['13', '14', '15']),
    gender: pick(['f', 'm']),
  }));
  for (const pupil of pupils) {
    const other = () =>
      pick(everyone.filter((id) => ![pupil.id, ...pupil.friends, ...pupil.foes].includes(id)));
    const admirers = pupils.filter(({ friends }) => friends.includes(pupil.id));
    for (let left = pupil === pupils[0] ? 3 : pick([0, 1, 2, 2, 3, 3, 3]); left > 0; left--) {
      const back = admirers.find(({ id }) => !pupil.friends.includes(id));
      pupil.friends.push(back && random() < 0.5 ? back.id : other());
    }
    for (let left = pick([1, 1, 2]); left > 0; left--) pupil.foes.push(other());
  }
  return pupils;
}

/** Files as the import takes them, the network in them, and an account of how they were written. */
export async function writeAtRandom(random) {
  const habits = [];
  const pick = (all) => all[Math.floor(random() * all.length)];
  const has = (habit, chance = 0.35) => random() < chance && habits.push(habit) > 0;
  const [style, layout] = [
    pick(Object.keys(IDS)),
    pick([...Object.keys(LAYOUTS), 'survey', 'survey', 'edge list']),
  ];
  const everyone = Array.from({ length: pick([10, 14, 20, 26]) }, (_, i) => IDS[style](i));
  const pupils = classOf(everyone, { pick, random });
  const { header, rowsOf, isWhole, isSquare } = LAYOUTS[layout]({ pick, has, style, everyone });

  const half = pupils.length / 2;
  const classes =
    !isSquare && has('two classes') ? [pupils.slice(0, half), pupils.slice(half)] : [pupils];
  const numbering = !isSquare && has('row numbers', 0.25) && pick(['', 'No.', '#']);
  const [hasTitle, hasNote] = [has('a title'), has('a note below', 0.2)];
  const tables = classes.map((own, at) => {
    const body = own
      .flatMap(rowsOf)
      .map((row, n) => (numbering === false ? row : [String(n + 1), ...row]));
    return [
      ...(hasTitle ? [[`Class 7${'AB'[at]}`]] : []),
      numbering === false ? header : [numbering, ...header],
      ...body,
      ...(hasNote ? [[], ['Note: collected in the spring term']] : []),
    ];
  });
  const separator = pick([',', ';', '\t']);
  const text = (rows) => delimited(rows, { separator });
  let files = [text(tables.flatMap((rows) => [...rows, []]))];
  if (has('a workbook', 0.2))
    files = [await workbook(Object.fromEntries(tables.map((rows, at) => [`7${'AB'[at]}`, rows])))];
  else if (tables.length > 1 && has('a file for each', 0.5)) files = tables.map(text);

  const ties = pupils.flatMap(({ id, friends }) => friends.map((friend) => `${id}>${friend}`));
  const people = isWhole ? everyone : [...new Set(ties.flatMap((tie) => tie.split('>')))];
  return {
    files,
    network: { people: people.toSorted(), ties: ties.sort() },
    account: `${layout} (${header.slice(0, 6)}), ids: ${style}; ${habits.join(', ')}`,
  };
}
