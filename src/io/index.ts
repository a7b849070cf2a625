export { readEDF, readSignal, readWFDBAnnotations, readWFDBHeader } from './standalone.js';
export { writeWFDBAnnotations } from './wfdb/write.js';
