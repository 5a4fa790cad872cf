/** Gives whole numbers below a bound, the same ones for the same `start`. */
export function seeded(start) {
  let seed = start;
  return (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
}
