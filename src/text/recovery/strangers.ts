// Scripts that are not known here have shapes that pass for known ones: く for <, 十 for +, ו for 1.
import { isDigit, isLetter, OTHER_SCRIPT, PICTURE } from './alphabet.js';
import type { Guess } from './guess.js';
import type { Placed } from './layout.js';
import { count } from './statistics.js';

export const looksForeign = ({ chances }: Guess): boolean => chances[OTHER_SCRIPT] > 0.5;

/** Fewer than this may be signs or ornaments in ordinary text. */
const FEWEST = 3;

/** Among so many letters of a known script, most are clear. */
const MANY_LETTERS = 12;
const LEAST_CLEAR = 0.45;

const isClear = ({ best, certainty }: Guess): boolean => certainty > 0.9 && isLetter(best);

/** Whether its shapes are only a little like known letters, as those of Hebrew are like n, o and T. */
function isMurky(guesses: readonly Guess[]): boolean {
  const letters = guesses.filter(({ best }) => isLetter(best) || best >= PICTURE);
  return letters.length >= MANY_LETTERS && count(letters, isClear) < LEAST_CLEAR * letters.length;
}

/** The glyphs that only the glyphs beside them could clear of being such a shape, and do not. */
export function findSuspects(guesses: readonly Guess[], isForeign: boolean): Set<Guess> {
  const isUnclear = !isForeign && isMurky(guesses);
  if (!isForeign && !isUnclear && count(guesses, looksForeign) < FEWEST) return new Set();
  const byPlaced = new Map(guesses.map((guess) => [guess.placed, guess]));
  const guessOf = ({ to }: { to: Placed }): Guess => byPlaced.get(to) as Guess;
  const beside = ({ placed }: Guess, inWord: boolean): Guess[] =>
    placed.links.filter((link) => link.to !== placed && (link.inWord || !inWord)).map(guessOf);
  const isKnown = (guess: Guess): boolean =>
    guess.certainty > 0.6 && (isLetter(guess.best) || isDigit(guess.best)) && !looksForeign(guess);
  const inner = new Set(guesses.filter((guess) => !beside(guess, true).some(looksForeign)));
  const isSuspect = (guess: Guess): boolean => {
    if (isUnclear && !isDigit(guess.best)) {
      const word = beside(guess, true).filter(({ best }) => !isDigit(best));
      if ((isLetter(guess.best) && !isClear(guess)) || 3 * count(word, isClear) < 2 * word.length) return true;
    }
    const strangers = count(beside(guess, false), looksForeign);
    if (strangers === 0 && !isForeign) return false;
    const friends = beside(guess, true).filter(isKnown);
    if (isDigit(guess.best)) {
      return !friends.some(({ best }) => isDigit(best)) && guess.certainty < (strangers > 0 ? 0.9995 : 0.995);
    }
    // A word of ours may stand in foreign text with no space around it. Then only its ends touch strangers.
    if (![guess, ...friends].some((own) => inner.has(own))) return true;
    return friends.length < (isLetter(guess.best) ? Math.max(strangers, 1) : strangers + 1);
  };
  return new Set(guesses.filter(isSuspect));
}
