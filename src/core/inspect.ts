/** The method by which Node's REPL and `console.log` let an object print itself. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');
