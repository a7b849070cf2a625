/** The method by which Node's REPL and `console.log` let an object print itself. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** The method by which an object gives a Jupyter notebook its picture, as text for each media type. */
export const DISPLAY: unique symbol = Symbol.for('Jupyter.display');
