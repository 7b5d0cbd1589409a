/* global window, document, customElements, HTMLElement, MutationObserver */
// Makes a Chromium page as poor as a UXP panel, and gives it stand-ins for the built-in widgets.
(() => {
  /** Only what Adobe documents: the widgets are 32 px high, and a boolean attribute is true whenever it is there. */
  function define(tag, html, connect = () => undefined, members = {}) {
    class Widget extends HTMLElement {
      static observedAttributes = ['disabled', 'checked', 'placeholder', 'value'];
      constructor() {
        super();
        this.attachShadow({ mode: 'open' }).innerHTML = `<style>
          :host { display: inline-flex; align-items: center; min-height: 32px; font-size: 12px }
          :host([disabled]) { opacity: 0.4 }
          button, select, [type=text] { box-sizing: border-box; width: 100%; min-width: 0; height: 32px; padding: 0 9px;
            border: 1px solid #8888; border-radius: 4px; color: inherit; background: #0002; font: inherit; white-space: nowrap }
          :host([quiet]) button { border-color: transparent; background: none }
          :host([variant=cta]) button { border-radius: 16px; color: #fff; background: #1473e6 }
          label { display: flex; align-items: center } progress { width: 100% }
        </style>${html}`;
        this.inner = this.shadowRoot.querySelector('button, input, select, progress');
        connect(this);
      }
      attributeChangedCallback(name, _old, value) {
        if (this.inner) this.inner[name] = name === 'disabled' || name === 'checked' ? value !== null : (value ?? '');
      }
    }
    for (const [name, member] of Object.entries(members)) Object.defineProperty(Widget.prototype, name, member);
    customElements.define(tag, Widget);
  }
  const passed = (name) => ({
    [name]: {
      get() {
        return this.inner[name];
      },
      set(value) {
        this.fill?.();
        this.inner[name] = value;
      },
    },
  });
  const relayChange = (widget) =>
    widget.inner.addEventListener('change', () => widget.dispatchEvent(new Event('change')));

  define('sp-button', '<button><slot></slot></button>');
  define('sp-action-button', '<button><slot></slot></button>');
  define('sp-checkbox', '<label><input type="checkbox"><slot></slot></label>', relayChange, passed('checked'));
  define('sp-textfield', '<input type="text">', undefined, passed('value'));
  define('sp-progressbar', '<progress max="100"></progress>');
  define(
    'sp-dropdown',
    '<select></select>',
    (widget) => {
      relayChange(widget);
      widget.fill = () => {
        const items = [...widget.querySelectorAll('sp-menu[slot=options] > sp-menu-item')];
        widget.inner.replaceChildren(...items.map((item) => new window.Option(item.textContent)));
      };
    },
    passed('selectedIndex'),
  );

  // Every tag, attribute and inline style that was ever in the panel, for the check of what UXP lacks.
  const seen = new Set();
  const note = (element) => {
    const styles = (element.getAttribute('style') ?? '').split(';').filter((each) => each.trim());
    seen.add(JSON.stringify({ tag: element.localName, attributes: element.getAttributeNames(), styles }));
  };
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      if (type === 'attributes' && document.body?.contains(target)) note(target);
      for (const node of addedNodes)
        if (node.querySelectorAll && document.body?.contains(node)) [node, ...node.querySelectorAll('*')].forEach(note);
    }
  }).observe(document, { subtree: true, childList: true, attributes: true });
  window.seenElements = () => `[${[...seen]}]`;

  const LACKING = `TextDecoder TextEncoder Intl URL URLSearchParams structuredClone Worker FileReader setImmediate
    queueMicrotask MessageChannel MutationObserver ResizeObserver IntersectionObserver matchMedia atob btoa
    requestAnimationFrame requestIdleCallback HTMLIFrameElement reportError`;
  for (const name of LACKING.split(/\s+/)) delete window[name];
  delete String.prototype.normalize;
})();
