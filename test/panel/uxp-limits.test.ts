import fs from 'node:fs';
import path from 'node:path';
import { bundleFaults, contentsOfBundle, cssFaults, htmlFaults } from './support/uxp-rules';

const built = (name: string) => fs.readFileSync(path.join(__dirname, '../../dist/plugin', name), 'utf8');

describe('the built plugin', () => {
  const script = built('index.js');

  test('has no CSS or HTML that UXP lacks', () => {
    const { sheets, elements } = contentsOfBundle(script);
    for (const rule of ['.panel', '.tabs', '.field', '.virtual-list']) expect(sheets.join()).toContain(`${rule} {`);
    expect(elements.map(({ tag }) => tag)).toEqual(expect.arrayContaining(['div', 'img', 'sp-dropdown']));
    expect([...bundleFaults(script), ...htmlFaults(built('index.html'))]).toEqual([]);
  });

  test('holds no Spectrum Web Components, which would replace the built-in widgets', () => {
    expect(script).not.toMatch(/customElements|attachShadow/);
  });

  test('would be refused with a grid, a gap, a table or a label for screen readers', () => {
    const spoilt = script
      .replace(/(\.bar \{\\n\s*display: )flex;/, '$1grid; gap: 4px;')
      .replace(/\("img", ?\{/, '("table", {')
      .replace(/\("sp-menu", ?\{/, '("sp-menu", { "aria-label": "menu", style: { boxShadow: "none" },');
    expect(bundleFaults(spoilt).sort()).toEqual([
      'attribute aria-label on <sp-menu>',
      'property box-shadow',
      'property gap',
      'tag <table>',
      'value display: grid',
    ]);
  });
});

test.each([
  ['a { float: left }', 'property float'],
  ['a { font: 12px serif; }', 'property font'],
  ['a { transition: color 1s }', 'property transition'],
  ['a { text-transform: uppercase }', 'property text-transform'],
  ['a { position: sticky }', 'value position: sticky'],
  ['a { width: min(1px, 2%) }', 'function min()'],
  ['a:focus-visible { color: red }', 'selector :focus-visible'],
  ['@font-face { font-family: a }', 'rule @font-face'],
  ['@import "a.css";', 'rule @import'],
  ['@media (hover: none) { a { color: red } }', 'media hover'],
])('refuses %s', (css, fault) => expect(cssFaults(css)).toEqual([fault]));

test('refuses HTML that UXP lacks', () => {
  expect(htmlFaults('<title>A</title><div hidden style="gap: 1px"></div><input type="file">')).toEqual([
    'tag <title>',
    'attribute hidden on <div>',
    'property gap',
    'tag <input>',
  ]);
});
