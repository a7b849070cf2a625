// Stands in for node.ts in browser bundles.
import * as fflate from 'fflate';
import * as matrix from 'ml-matrix';
import * as saxes from 'saxes';
import * as yaml from 'yaml';
import { HRVError } from '../core/errors.js';
import type * as node from './node.js';

function needsNode(task: string, remedy: string): () => never {
  return () => {
    throw new HRVError('NEEDS_NODE', `${task} needs Node.js. ${remedy}`);
  };
}

const USE_PARSE = 'In a browser, pass the content to HRVData.parse().';
const USE_SVG = 'In a browser, use plot.toSVG() or plot.spec.';

export const fileExists: typeof node.fileExists = () => false;
export const readBytes: typeof node.readBytes = needsNode('Reading a file', USE_PARSE);
export const fileSize: typeof node.fileSize = () => null;
export const readRange: typeof node.readRange = needsNode('Reading a file', USE_PARSE);
export const listFiles: typeof node.listFiles = needsNode('Listing a folder', USE_PARSE);
export const hashFile: typeof node.hashFile = needsNode('Reading a file', USE_PARSE);
export const writeStream: typeof node.writeStream = needsNode('Downloading to a folder', USE_PARSE);
export const bundledPath: typeof node.bundledPath = needsNode('Loading a bundled dataset', USE_PARSE);
export const writeAtomically: typeof node.writeAtomically = needsNode(
  'Writing a file',
  'In a browser, offer the content as a download.',
);
export const loadVega: typeof node.loadVega = () => Promise.all([import('vega'), import('vega-lite')]);
export const svgToPng: typeof node.svgToPng = needsNode('Making a PNG', USE_SVG);
export const svgToPdf: typeof node.svgToPdf = needsNode('Making a PDF', USE_SVG);
export const openPage: typeof node.openPage = needsNode('Opening a page', USE_SVG);
export const vegaScripts: typeof node.vegaScripts = needsNode('Making an offline page', USE_SVG);

export const libraries: typeof node.libraries = {
  fflate: () => fflate,
  matrix: () => matrix,
  saxes: () => saxes,
  yaml: () => yaml,
};

const needsNodeForCohorts = needsNode(
  'A cohort',
  'In a browser, parse each file and use the tests in stats.',
);
export const digest: typeof node.digest = needsNodeForCohorts;
export const isFolder: typeof node.isFolder = needsNodeForCohorts;
export const matchFiles: typeof node.matchFiles = needsNodeForCohorts;
export const openThread: typeof node.openThread = needsNodeForCohorts;
export const serveTasks: typeof node.serveTasks = needsNodeForCohorts;
export const countProcessors: typeof node.countProcessors = () => 1;
export const openProgressBar: typeof node.openProgressBar = () => null;
