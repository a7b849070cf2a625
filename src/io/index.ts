export { readEDF, readSignal, readWFDBAnnotations, readWFDBHeader } from './standalone.js';
