import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readAnswers } from '../../web/lessons/rankings/paste.js';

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
  assert.throws(() => readAnswers('Good morning, class.\nPlease sit down now.'), /No rankings were found/);
  assert.throws(() => readAnswers('1,2,3,4,5,6,7,8,9,10,11\n2,1,3,4,6,5,7,8,9,10,11'), /3 to 10 things, not 11/);
});
