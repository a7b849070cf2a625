export type { EDFAnnotation } from './edf/annotations.js';
export type { EDF } from './edf/file.js';
export type { EDFVariant } from './edf/header.js';
export type { FileSource } from './input.js';
export type { ReaderOptions, UnitOptions } from './read-options.js';
export type { Format } from './readers.js';
export type { SignalOptions, WFDBAnnotations } from './standalone.js';
export type { AnnotationColumns } from './wfdb/annotations.js';
export type { WFDBChannel, WFDBHeader, WFDBSegment } from './wfdb/header.js';
