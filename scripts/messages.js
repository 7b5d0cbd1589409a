// Collects every msg('…') in the source. `node scripts/messages.js` writes them to locales/en.json.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const ROOT = path.join(__dirname, '..');

/** The first argument of each call to one of `names`, where it is a string literal. */
function literalsPassedTo(names, { mustBeLiteral = false } = {}) {
  const found = new Set();
  const files = fs.readdirSync(path.join(ROOT, 'src'), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  for (const file of files) {
    const text = fs.readFileSync(path.join(ROOT, 'src', file), 'utf8');
    const visit = (node) => {
      if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && names.includes(node.expression.text)) {
        const [first] = node.arguments;
        if (first && ts.isStringLiteralLike(first)) found.add(first.text);
        else if (mustBeLiteral) throw new Error(`src/${file}: ${node.getText()} needs one string literal`);
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  }
  return [...found].sort();
}

const englishLocale = () =>
  Object.fromEntries(literalsPassedTo(['msg'], { mustBeLiteral: true }).map((text) => [text, text]));
const problemCodes = () => literalsPassedTo(['error', 'warning', 'notice', 'failure']);

module.exports = { englishLocale, problemCodes };

if (require.main === module) {
  fs.writeFileSync(path.join(ROOT, 'locales/en.json'), `${JSON.stringify(englishLocale(), undefined, 2)}\n`);
}
