import { expect, test } from 'vitest';
import { Ledger } from '../../src/api/documents/ledger.ts';

test('the list of a long run gives back every document in order, as often as it is asked', () => {
  const documents = Array.from({ length: 2000 }, (_, i) => ({
    number: i + 1,
    firstPage: 2 * i + 1,
    pages: 2,
    fields: { name: `Żółć\n"${i}"` },
  }));
  const ledger = new Ledger();
  for (const document of documents) ledger.add(document);
  expect([[...ledger], [...ledger]]).toEqual([documents, documents]);
});
