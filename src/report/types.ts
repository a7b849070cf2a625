export type { RecordingSection } from './recording.js';
export type { NewSection, ReportOptions } from './report.js';
export type { ReportBlock, ReportSection } from './section.js';
