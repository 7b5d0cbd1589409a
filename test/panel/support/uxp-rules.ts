import ts from 'typescript';

/** What UXP has, from Adobe's CSS and HTML reference. Anything else is refused, so a new property needs evidence. */

const words = (text: string) => new Set(text.trim().split(/\s+/));
const SIDE = '(-(top|right|bottom|left))?';

const PROPERTIES = new RegExp(
  `^(${[
    '--.+|align-(content|items|self)|justify-content|flex(-(basis|direction|grow|shrink|wrap))?|display',
    'background(-(attachment|color|image|repeat|size))?|color|opacity|visibility',
    `border${SIDE}(-(color|style|width))?|border(-(top|bottom)-(left|right))?-radius|(margin|padding)${SIDE}`,
    'position|top|right|bottom|left|z-index|(min-|max-)?(width|height)|overflow(-[xy])?',
    'font-(family|size|style|weight)|letter-spacing|text-(align|overflow)|white-space',
  ].join('|')})$`,
);
const VALUES: Record<string, Set<string> | undefined> = {
  display: words('none inline block inline-block flex inline-flex'),
  position: words('static relative absolute'),
  'align-items': words('flex-start flex-end center stretch'),
  'justify-content': words('flex-start flex-end center space-between space-around'),
};
const FUNCTIONS = words('var calc rgb rgba hsl hsla url linear-gradient');
const PSEUDOS = words(`active checked defined disabled empty enabled first-child focus hover last-child nth-child
  nth-last-child nth-last-of-type nth-of-type only-child root before after`);
const MEDIA_FEATURES = words('prefers-color-scheme min-width max-width width min-height max-height height');

const WIDGET = 'size disabled';
/** Each tag, with its attributes beyond the common ones. */
const TAGS: Record<string, string | undefined> = {
  html: '',
  head: '',
  body: '',
  style: '',
  script: 'src',
  div: 'tabindex',
  span: '',
  img: 'src alt',
  'sp-body': 'size',
  'sp-button': `${WIDGET} variant quiet`,
  'sp-action-button': `${WIDGET} quiet`,
  'sp-checkbox': `${WIDGET} checked`,
  'sp-textfield': `${WIDGET} placeholder invalid quiet value`,
  'sp-dropdown': `${WIDGET} placeholder`,
  'sp-menu': 'slot',
  'sp-menu-item': 'selected disabled',
  'sp-progressbar': 'max value',
};
const COMMON_ATTRIBUTES = 'id class style title';

export interface SeenElement {
  tag: string;
  attributes: string[];
  /** Declarations. */
  styles: string[];
}

const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((found) => found[1]);

function declarationFaults(declaration: string): string[] {
  const [name, value = ''] = declaration.split(/:(.*)/s).map((part) => part.trim());
  if (!PROPERTIES.test(name)) return [`property ${name}`];
  if (value && VALUES[name]?.has(value) === false) return [`value ${name}: ${value}`];
  return matches(value, /([\w-]+)\(/g).flatMap((used) => (FUNCTIONS.has(used) ? [] : [`function ${used}()`]));
}

function preludeFaults(prelude: string): string[] {
  const rule = /^@([\w-]+)/.exec(prelude)?.[1];
  if (rule && rule !== 'media') return [`rule @${rule}`];
  if (rule)
    return matches(prelude, /\(\s*([\w-]+)/g).flatMap((name) => (MEDIA_FEATURES.has(name) ? [] : [`media ${name}`]));
  return matches(prelude, /:+([\w-]+)/g).flatMap((name) => (PSEUDOS.has(name) ? [] : [`selector :${name}`]));
}

export function cssFaults(css: string): string[] {
  return [...css.replace(/\/\*.*?\*\//gs, '').matchAll(/([^{};]*)([{};])/g)].flatMap(([, text, end]) => {
    const part = text.trim();
    return !part ? [] : end === '{' || part.startsWith('@') ? preludeFaults(part) : declarationFaults(part);
  });
}

export function elementFaults({ tag, attributes, styles }: SeenElement): string[] {
  if (TAGS[tag] === undefined) return [`tag <${tag}>`];
  const allowed = words(`${COMMON_ATTRIBUTES} ${TAGS[tag]}`);
  return [
    ...attributes.flatMap((name) => (allowed.has(name) ? [] : [`attribute ${name} on <${tag}>`])),
    ...styles.flatMap(declarationFaults),
  ];
}

export function htmlFaults(html: string): string[] {
  const elements = [...html.matchAll(/<([a-z][\w-]*)([^>]*)>/g)].map(([, tag, rest]) => ({
    tag,
    attributes: matches(rest.replace(/"[^"]*"/g, ''), /([\w-]+)/g),
    styles: matches(rest, /style="([^"]+)"/g).flatMap((style) => style.split(';').filter(Boolean)),
  }));
  return [...elements.flatMap(elementFaults), ...matches(html, /<style>(.*?)<\/style>/gs).flatMap(cssFaults)];
}

const REACT_ONLY = /^(children|ref|key|on(Click|KeyDown|Scroll|MouseEnter))$/;

function membersOf(node: ts.Node | undefined) {
  const members = node && ts.isObjectLiteralExpression(node) ? [...node.properties] : [];
  return members.flatMap((member) => {
    const value = ts.isPropertyAssignment(member) ? member.initializer : undefined;
    return member.name && 'text' in member.name ? [{ name: member.name.text, value }] : [];
  });
}

/** The style sheets and the JSX elements in a built script. */
export function contentsOfBundle(code: string) {
  const sheets: string[] = [];
  const elements: SeenElement[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node) && /[.#][\w-]+\s*\{\s*[\w-]+\s*:[^{}]*[;}]/.test(node.text))
      sheets.push(node.text);
    if (ts.isCallExpression(node) && node.arguments[0] && ts.isStringLiteral(node.arguments[0])) {
      const props = membersOf(node.arguments[1]).filter(({ name }) => !REACT_ONLY.test(name));
      const styles = membersOf(props.find(({ name }) => name === 'style')?.value).map(({ name, value }) => {
        const property = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
        return `${property}:${value && ts.isStringLiteral(value) ? value.text : ''}`;
      });
      const attributes = props.map(({ name }) => (name === 'className' ? 'class' : name.toLowerCase()));
      if (/\.jsxs?\b/.test(code.slice(node.expression.pos, node.expression.end).slice(-60)))
        elements.push({ tag: node.arguments[0].text, attributes, styles });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('index.js', code, ts.ScriptTarget.Latest));
  return { sheets, elements };
}

export function bundleFaults(code: string): string[] {
  const { sheets, elements } = contentsOfBundle(code);
  return [...new Set([...sheets.flatMap(cssFaults), ...elements.flatMap(elementFaults)])];
}
