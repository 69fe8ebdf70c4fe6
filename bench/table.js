exports.median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

exports.printTable = (title, head, rows) => {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
};
