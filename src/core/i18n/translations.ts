// These are model-translated.
export { default as de } from '../../../locales/de.json';
export { default as es } from '../../../locales/es.json';
export { default as fr } from '../../../locales/fr.json';
export { default as ja } from '../../../locales/ja.json';
export { default as pt } from '../../../locales/pt.json';
