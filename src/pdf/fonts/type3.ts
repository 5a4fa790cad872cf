import type { Bitmap } from '../../page/text.js';
import { FaxEncoder } from '../compression/ccitt.js';
import { Resources } from '../content/resources.js';
import { ByteBuffer, rounded } from '../file/bytes.js';
import type { PdfFile } from '../file/file.js';
import { numbers, reference } from '../file/syntax.js';
import { type Images, pixelData, writeInlineStencil } from '../images/images.js';
import { Procedures } from './procedures.js';
import { faceName, type Subset, toUnicodeEntry, widthEntries } from './subset.js';

/** Poppler guesses a Type 3 font's size from the width of a glyph named m, which it takes to be 0.6 em. */
const M_WIDTH = 0.6;
/** In dots. MuPDF rounds a glyph's left edge down and PDFium its width, so a hair too little would cost a column. */
const HAIR = 0.0002;
/** In PDF 2.0, in bytes. */
const LARGEST_INLINE = 4096;

/** Writes fonts of bitmaps as Type 3 fonts whose glyph space is their dots. */
export class BitmapFonts {
  private readonly procedures: Procedures;
  private readonly out = new ByteBuffer();

  private readonly fax: FaxEncoder | undefined;

  constructor(
    private readonly file: PdfFile,
    private readonly images: Images,
  ) {
    this.procedures = new Procedures(file);
    this.fax = file.compression === 'none' ? undefined : new FaxEncoder();
  }

  write(subset: Subset, dotsPerEm: number): void {
    const { file } = this;
    const widths = [rounded(M_WIDTH * dotsPerEm, 3)];
    const box = [0, 0, 1, 1];
    const resources = new Resources();
    let names = '0/m';
    let procedures = `/m ${reference(this.blank(widths[0]))}`;
    const codes = [0, ...subset.codes];
    subset.codes.forEach((code, at) => {
      const { shape } = subset.glyphs[at];
      const bitmap = shape?.kind === 'bitmap' && shape.dots.width > 0 && shape.dots.height > 0 ? shape : undefined;
      if (bitmap) widen(box, bitmap);
      names += `${codes[at] + 1 === code ? '' : ` ${code}`}/g${code}`;
      const width = rounded(Math.round(subset.widths[at] * dotsPerEm) / 1000, 3);
      widths.push(width);
      const id = bitmap ? this.procedure(width, bitmap, resources) : this.blank(width);
      procedures += `/g${code} ${reference(id)}`;
    });
    const scale = (1 / dotsPerEm).toFixed(10);
    const entries = [
      `/Name/${faceName(subset)}/FontBBox[${numbers(...box)}]/FontMatrix[${scale} 0 0 ${scale} 0 0]`,
      `/Resources${resources.dictionary()}`,
      `/CharProcs ${reference(file.shared(`<<${procedures}>>`))}`,
      `/Encoding ${reference(file.shared(`<</Differences[${names}]>>`))}`,
      widthEntries(file, codes, widths),
      toUnicodeEntry(file, subset),
    ];
    file.object(`<</Type/Font/Subtype/Type3${entries.join('')}>>`, subset.id);
  }

  /** The object of a glyph that may be too large to be inline. Spelled in hexadecimal, it would be twice as long. */
  private imageOf({ dots }: Bitmap): number | undefined {
    return this.file.isVersion2 && pixelData(dots).length * 2 >= LARGEST_INLINE
      ? this.images.objectOf(dots)
      : undefined;
  }

  private blank(width: number): number {
    this.out.length = 0;
    return this.procedures.objectOf(this.out.number(width, 3).text('0 0 0 0 0 d1\n').view(), false);
  }

  private procedure(width: number, bitmap: Bitmap, resources: Resources): number {
    const { out } = this;
    const { left, top, dots } = bitmap;
    const bottom = top - dots.height;
    const image = this.imageOf(bitmap);
    out.length = 0;
    out.number(width, 3).text('0 ').number(left, 4).number(bottom, 4);
    out.number(left + dots.width, 4).number(top, 4);
    out.text('d1\n').number(dots.width + HAIR, 4);
    out.text('0 0 ').number(dots.height, 0);
    out.number(left + HAIR, 4).number(bottom, 4);
    out.text('cm\n');
    if (image) {
      resources.xObjects.add(image);
      out.text(`/X${image} Do\n`);
    }
    const isCoded = !image && writeInlineStencil(out, dots, this.file.isVersion2, this.fax);
    return this.procedures.objectOf(out.view(), isCoded);
  }
}

function widen(box: number[], { left, top, dots }: Bitmap): void {
  box[0] = Math.min(box[0], left);
  box[1] = Math.min(box[1], top - dots.height);
  box[2] = Math.max(box[2], left + dots.width);
  box[3] = Math.max(box[3], top);
}
