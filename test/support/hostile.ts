/** Text that breaks out of a script, an element, an attribute or a table cell unless it is escaped. */
export const HOSTILE = '</script><b>"&|';

/** As much of it as a file's name can hold. */
export const HOSTILE_NAME = '<script><b>"&|.txt';
