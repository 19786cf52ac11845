import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readCells } from '#cells';
import { problemIn, readColumns } from '../../web/lessons/rankings/answers.js';
import { opinionOf } from '../../web/lessons/rankings/opinion.js';
import { findQuestions } from '../../web/lessons/rankings/questions.js';

/** The one clear question of a form, as the dialog reads it. */
function readAnswers(contents) {
  const table = readCells(contents);
  const { questions, isClear } = findQuestions(table);
  if (!isClear) throw new Error(`${questions.length} questions`);
  const reading = readColumns(table, questions[0]);
  if (problemIn(reading)) throw new Error(problemIn(reading));
  return reading;
}

/** Each answer as the things' names, the favourite first. */
function read(text) {
  const { things, orders, leftOut } = readAnswers(text);
  return [orders.map((order) => [...order].map((letter) => things['ABCDE'.indexOf(letter)]).join(' ')), leftOut];
}

const SHAPES = {
  'places under names': 'Tea,Milk,Cola,Water\n2,3,1,4\n1,2,3,4\n',
  'a grid from a form, with other columns':
    'Timestamp\tAge\tRank these [Tea]\tRank these [Milk]\tRank these [Cola]\tRank these [Water]\tWhy?\r\n' +
    '1/2/2026 10:00\t12\t2nd\t3rd\t1st\t4th\tfizz, sugar; cold\r\n1/2/2026 10:01\t12\t1st\t2nd\t3rd\t4th\t\r\n',
  'places in words, with semicolons': 'Tea;Milk;Cola;Water\nSecond;Third;First;Fourth\nfirst;second;third;fourth',
  'names under places': 'Pupil\t1\t2\t3\t4\np1\tCola\tTea\tMilk\tWater\np2\tTea\tMilk\tCola\tWater',
  'a whole answer in one cell': 'ID\tEmail\tRank them\n1\tanonymous\tCola;Tea;Milk;Water;\n2\tp2\tTea;Milk;Cola;Water;',
  'a blank before the answers': 'Name,Tea,Milk,Cola,Water\n,2,3,1,4\nx,1,2,3,4',
  'places with words': 'Tea,Milk,Cola,Water\n2,3,1 - best,4 (worst)\n1 - best,2,3,4 (worst)',
  'names under places that are out of order':
    'Class,Rank 2,Rank 1,Rank 3,Rank 4\n9B,Tea,Cola,Milk,Water\n9B,Milk,Tea,Cola,Water',
  'a quoted answer': 'ID,Answer\n1,"Cola, Tea, Milk, Water"\n2,"Tea, Milk, Cola, Water"',
  'typed lines': 'cola > tea > milk > water\n\nTea > Milk > Cola > Water',
  words: 'Cola Tea Milk Water\nTea Milk Cola Water',
};
for (const [shape, text] of Object.entries(SHAPES)) {
  test(`pasted rankings: ${shape}`, () =>
    assert.deepEqual(read(text), [['Cola Tea Milk Water', 'Tea Milk Cola Water'], []]));
}

test('pasted rankings: with no names, the things are letters', () => {
  for (const text of ['2 3 1 4\n1 2 3 4', 'CABD\nABCD']) assert.deepEqual(read(text), [['C A B D', 'A B C D'], []]);
});

test('pasted rankings: a faulty row is left out, with its number and its fault', () => {
  const [answers, leftOut] = read('P,Q,R\n1,2,3\n1,1,2\n3,2,1\n\n1,2\n2,1,3\n1,x,2\n2,1,3');
  assert.equal(answers.length, 4);
  assert.deepEqual(leftOut, ['row 3 has “1” twice', 'row 6 is not complete', 'row 8 has “x”']);
});

test('pasted rankings: what holds none, or too many things, is refused', () => {
  assert.throws(() => readAnswers('Good morning, class.\nPlease sit down now.'), /0 questions/);
  assert.throws(() => readAnswers('1,2,3,4,5,6,7,8,9,10,11\n2,1,3,4,6,5,7,8,9,10,11'), /3 to 10 things, not 11/);
});

const form = (name) => readFileSync(new URL(`../fixtures/forms/${name}.csv`, import.meta.url));
const opinionIn = ({ orders }) =>
  opinionOf(
    orders.map((order) => ({ order, count: 1 })),
    1,
  ).groups[0];
const DISHES = ['Curry', 'Pizza', 'Salad', 'Sushi', 'Tacos'];

for (const [name, things, isInOrder] of [
  ['tiny', ['Sushi', 'Tacos', 'Pizza'], true],
  ['m_likert', ['Tacos', 'Pizza', 'Sushi', 'Curry', 'Salad'], true],
  ['g_rankN', ['Curry', 'Pizza', 'Tacos', 'Sushi', 'Salad'], true],
  ...['g_opt_some', 'm_oneq', 'm_twoyes', 'g_quiz'].map((one) => [one, DISHES]),
  ['m_numbered', ['1 - Bell curve', '2 - Permutations', '3 - Multiply', '4 - Seeing some']],
]) {
  test(`the form ${name} is read whole`, () => {
    const reading = readAnswers(form(name));
    const consensus = [...opinionIn(reading).consensus].map((letter) => reading.things['ABCDE'.indexOf(letter)]);
    assert.deepEqual(isInOrder ? consensus : consensus.sort(), things);
    assert.deepEqual([reading.orders.length, reading.leftOut], [String(form(name)).trim().split('\n').length - 1, []]);
  });
}

test('a form of two questions is asked about, and one of the first three of five is refused as that', () => {
  const table = readCells(form('g_twoq'));
  const { questions, isClear } = findQuestions(table);
  assert.deepEqual(
    [isClear, questions.map((columns) => String(readColumns(table, columns).things))],
    [false, ['Pizza,Sushi,Tacos,Curry', 'Tea,Milk,Juice,Water,Cola']],
  );
  assert.throws(() => readAnswers(form('g_top3')), /only the first few of 5 things/);
});

test('boxes that everyone has ticked are no ranking, and a thing that is always last is still ranked', () => {
  const ticked = 'Likes,P,Q,R,S\nx;y;z,1,2,3,4\nx;y;z,2,1,3,4';
  assert.deepEqual(read(ticked), [['P Q R S', 'Q P R S'], []]);
  assert.throws(() => readAnswers('Id,Likes\n1,x;y;z\n2,x;y;z'), /1 questions/);
});

test('things with the same mean place share it', () => {
  const placesOf = (...orders) => opinionIn({ orders }).places;
  assert.deepEqual(
    [placesOf('ABC', 'CBA'), placesOf('ABC', 'ACB'), placesOf('BCA')],
    [
      [1, 1, 1],
      [1, 2, 2],
      [3, 1, 2],
    ],
  );
});

test('a column that never varies may be a thing or another question, so the teacher is asked', () => {
  const table = readCells('Class,Best,Good,Poor,Worst\n9B,Cola,Tea,Milk,Water\n9B,Tea,Milk,Cola,Water');
  assert.deepEqual(findQuestions(table), { questions: [[1, 2, 3]], isClear: false });
  assert.deepEqual(readColumns(table, [1, 2, 3, 4]).orders, ['ACBD', 'CBAD']);
});
