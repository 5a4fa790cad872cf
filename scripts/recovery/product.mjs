// Training and measuring use the product's own code, so that both see a glyph as a conversion does.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ASSETS = new URL('../../src/text/recovery/assets/', import.meta.url);

/** All that these modules export, named from src/. */
export async function load(...modules) {
  const { outputFiles } = await build({
    stdin: {
      contents: modules.map((name) => `export * from './${name}.ts';`).join('\n'),
      resolveDir: fileURLToPath(new URL('../../src', import.meta.url)),
    },
    bundle: true,
    format: 'esm',
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
    // Or each line of a stack trace would hold the whole bundle.
    footer: { js: '//# sourceURL=product' },
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
