// From a vignette's cells and what they printed to its Markdown page.
import { basename } from 'node:path';

const CELL = /^( *)\/\/ %%( \[markdown\])?$/gm;
/** CommonJS has no top-level await, so the cells stand in a function. The page leaves it out. */
const WRAPPER = /^(async function main\(\) \{|\}|void main\(\);)$/;
const FIGURE = /\.save\(\s*'(hrvkit-output\/[^']+\.png)',?\s*\)/g;
const SEPARATOR = '\f';

/** The cells as `{ prose, text }`, without their indentation. */
export function readCells(source) {
  const marks = [...source.matchAll(CELL)];
  return marks.map(({ 0: mark, 1: indent, 2: prose, index }, i) => {
    const lines = source
      .slice(index + mark.length, marks[i + 1]?.index)
      .split('\n')
      .filter((line) => !WRAPPER.test(line))
      .map((line) => (prose ? line.replace(/^ *\/\/ ?/, '') : line.slice(indent.length)));
    return { prose: Boolean(prose), text: lines.join('\n').trim() };
  });
}

/** The same program, which prints a separator as each code cell begins, and saves its figures small. */
export function markCells(source) {
  return source
    .replace(CELL, (mark, _, prose) => (prose ? mark : `process.stdout.write(${JSON.stringify(SEPARATOR)});`))
    .replace(FIGURE, ".save('$1', { scale: 1 })");
}

/** What each code cell of a marked program printed. */
export function splitOutput(output) {
  return output
    .split(SEPARATOR)
    .slice(1)
    .map((text) => text.trimEnd());
}

/** The page, and for each figure where the vignette `saved` it and where it is `shown`. */
export function writePage(name, cells, outputs) {
  const figures = [];
  let codeCell = 0;
  const blocks = cells.flatMap(({ prose, text }) => {
    if (prose) return [text];
    const output = outputs[codeCell++];
    if (output === undefined) throw new Error(`${name}.ts ended before its code cell ${codeCell}.`);
    const images = [...text.matchAll(FIGURE)].map(([, saved]) => {
      const figure = basename(saved, '.png');
      const shown = `figures/${name}/${figure}.png`;
      figures.push({ saved, shown });
      return `![${figure.replaceAll('-', ' ')}](${shown})`;
    });
    return [`\`\`\`ts\n${text}\n\`\`\``, ...(output ? [`\`\`\`text\n${output}\n\`\`\``] : []), ...images];
  });
  const footer = `Made from [${name}.ts](${name}.ts) by \`npm run vignettes\`. [All vignettes](README.md).`;
  return { page: `${[...blocks, '---', footer].join('\n\n')}\n`, figures };
}
