export const NO_DATA: Uint8Array = new Uint8Array(0);

/** A command's value and the bytes that follow it. It is only lent. */
export class Parameter {
  /** The command's bytes lie from `start` to `end`. Raster rows are read there, since a view costs more than a row. */
  bytes: Uint8Array;
  start = 0;
  end: number;

  constructor(
    public value: number = 0,
    /** The value had a sign. */
    public relative: boolean = false,
    data: Uint8Array = NO_DATA,
  ) {
    this.bytes = data;
    this.end = data.length;
  }

  get data(): Uint8Array {
    const { bytes, start, end } = this;
    return start === end ? NO_DATA : end - start === bytes.length ? bytes : bytes.subarray(start, end);
  }
}
