// The coordinate system of a call's layers, and of its result.
import { createRequire } from 'node:module';
import { CorefineError } from '../base/errors.js';
import { crsNamed, crsOfCode, describeCrs, epsgCode, sameCrs, titleOf } from '../crs/index.js';
import { boundsOfFeatures, type Crs, commonCrsIn, type Layer, registry } from '../formats/index.js';
import type { Call } from './call.js';

/** An entry of Esri's registry. */
interface Registered {
  name: string;
  latestWkid: number;
  authority?: string;
}

/** The system that `--crs` gives, or else the one that the layers share. */
export function sharedCrs(call: Call, paths: string[], layers: Layer[]): Crs | undefined {
  const assumed = call.text('crs');
  if (assumed) return crsNamed(assumed);
  const crs = checkedCrs(layers.map(({ crs }, i) => ({ name: paths[i], crs })));
  if (crs) warnOfDegrees(call, paths, layers, crs);
  return crs;
}

/** A Shapefile's .prj has no code. It gets that of its registered namesake, if the two define the same. */
export function withCode(crs: Crs): Crs {
  const { wkt } = crs.properties;
  if (!wkt || epsgCode(crs)) return crs;
  const list = wkt.startsWith('GEOGCS') ? 'geogcs' : 'projcs';
  const [entries] = Object.values<Registered[]>(
    createRequire(import.meta.url)(`@esri/proj-codes/pe_list_${list}.json`),
  );
  const title = titleOf(wkt);
  const entry = entries.find(({ name, authority }) => name === title && authority === 'EPSG');
  const isSame = entry && sameCrs(crs, crsOfCode(entry.latestWkid), registry);
  return isSame ? crsOfCode(entry.latestWkid, wkt) : crs;
}

function checkedCrs(layers: { name: string; crs?: Crs }[]): Crs | undefined {
  try {
    return commonCrsIn(registry, layers);
  } catch (error) {
    if (error instanceof CorefineError && error.code === 'CRS_MISMATCH')
      error.message += ' If the two are the same, name it with --crs.';
    throw error;
  }
}

/** GeoJSON in longitude and latitude declares nothing, so only its numbers can give it away. */
function warnOfDegrees(call: Call, paths: string[], layers: Layer[], crs: Crs): void {
  if (layers.every((layer) => layer.crs)) return;
  const reaches = layers.map(({ features }) =>
    Math.max(...boundsOfFeatures(features).map(Math.abs)),
  );
  const declaredReach = reaches[layers.findIndex((layer) => layer.crs)];
  for (const [i, reach] of reaches.entries()) {
    if (
      layers[i].crs ||
      reach + declaredReach === Infinity ||
      reach <= 360 === declaredReach <= 360
    )
      continue;
    const look = reach <= 360 ? 'look' : 'do not look';
    call.warn(
      `${paths[i]} was taken to be in ${describeCrs(crs)}, but its coordinates ${look} like degrees.`,
    );
  }
}
