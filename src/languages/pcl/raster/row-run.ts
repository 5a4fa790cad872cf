/** The modes of compression that binding/raster/rows.cc reads. */
export const RUN_MODES: readonly number[] = [0, 2, 3];

/** The places of the numbers that the addon's `readRows` takes and brings up to date. Rows count from the band's first. */
export const enum Run {
  /** The next byte of the job, and the compression that is in force there. */
  at,
  mode,
  /** The seed row is blank from here on. */
  used,
  /** The next row, and the first that there is no room for. */
  row,
  end,
  /** How many rows the band has, of how many bytes, and between which of those its ink lies. */
  filled,
  stride,
  left,
  right,
  /** How many rows it has put in the band. */
  added,
  /** 1 if the seed row holds a last row that was not added, since it has ink beyond the band. */
  overhangs,
  length,
}
