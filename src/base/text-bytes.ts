/**
 * `Buffer.from` would cut them from a shared slab, which outlives collections and so is kept long after its last use. In
 * a run of many PDFs that comes to a kilobyte for each.
 */
export const bytesOfText = (text: string, encoding: BufferEncoding = 'utf8'): Buffer =>
  Buffer.alloc(Buffer.byteLength(text, encoding), text, encoding);
