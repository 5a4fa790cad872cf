import { existsSync } from 'node:fs';
import { toNamespacedPath } from 'node:path';
import { packagePath } from './package-files.js';

/** One named lock. Neither method waits for another holder. */
export interface NamedLock {
  /** False if it is held, even by this thread. Throws if the lock cannot be made. */
  tryLock(): boolean;
  unlock(): void;
}

/** Each result is a byte for its filter, its length in four bytes from the lowest, and its data. */
export interface NativeBatches {
  compress(data: Uint8Array, bitsPerPixel: number, width: number): Buffer;
  add(data: Uint8Array, bitsPerPixel: number, width: number): void;
  offer(): void;
  collect(): Buffer;
  close(): void;
}

/** Rises here and in binding/addon.cc whenever an export of the addon, or what it gives, changes. */
const REVISION = 3;

interface Addon {
  readonly revision?: number;
  readonly NamedLock?: new (name: string) => NamedLock;
  /** Absent in a host that keeps its zlib to itself. */
  readonly Batches?: new (
    effort: string,
  ) => NativeBatches;
  /** Adds the raster rows that follow in `sent` to a band. src/languages/pcl/raster/row-run.ts describes `run`. */
  readonly readRows?: (sent: Uint8Array, seed: Uint8Array, band: Uint8Array, run: Int32Array) => void;
  /** On Windows: gives 0, or the system's error. */
  readonly replaceFile?: (from: string, to: string) => number;
  /** Except on Windows. */
  readonly resetOnClose?: (descriptor: number, on: boolean) => void;
}

/** Where node-gyp-build leaves and finds it. Asking that package would add to every start. */
const FOLDERS = ['build/Release', `prebuilds/${process.platform}-${process.arch}`];

let loaded: Addon | undefined;

/** What the native addon offers: nothing, if it was not built, may not be loaded or is from another build. */
export function addon(): Addon {
  loaded ??= open();
  return loaded;
}

function open(): Addon {
  let stale: string | undefined;
  for (const folder of FOLDERS) {
    const path = packagePath(`${folder}/pcl2pdf_lock.node`);
    const offered = exportsOf(path);
    if (offered?.revision === REVISION) return offered;
    if (offered) stale ??= path;
  }
  if (stale) {
    process.emitWarning(
      `${stale} is from another build of pcl2pdf, and is not used. Conversions are slower, and the lock is a folder, ` +
        'which programs that have the addon do not see. ' +
        `To mend it, delete it and run "npm run install" in ${packagePath('')}`,
      { code: 'PCL2PDF_STALE_ADDON' },
    );
  }
  return {};
}

function exportsOf(path: string): Addon | undefined {
  if (!existsSync(path)) return undefined;
  const module = { exports: {} };
  try {
    process.dlopen(module, toNamespacedPath(path));
    return module.exports;
  } catch {
    // It was built for another system, or Node was told to load no addons.
    return undefined;
  }
}
