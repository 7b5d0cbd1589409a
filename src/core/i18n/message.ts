export type MessageValues = Record<string, string | number | Message>;

/** Text for a user, kept untranslated so that each front end shows it in its own language. */
export interface Message {
  /** The English wording, with `{name}` for each value. It is also the key in locale files. */
  text: string;
  values?: MessageValues;
}

/** `"English": "translation"` pairs. */
export type Locale = Record<string, string>;

export type Translate = (message: Message) => string;

/** Marks user-facing text. `text` must be one string literal: the English locale file is collected from these calls. */
export function msg(text: string, values?: MessageValues): Message {
  return values ? { text, values } : { text };
}

const owns = (object: object, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);

export function translator(locale: Locale = {}): Translate {
  const translate: Translate = ({ text, values = {} }) => {
    const wording = (owns(locale, text) && locale[text]) || text;
    return wording.replace(/\{(\w+)\}/g, (field, name: string) => {
      if (!owns(values, name)) return field;
      const value = values[name];
      return typeof value === 'object' ? translate(value) : String(value);
    });
  };
  return translate;
}

export const english: Translate = translator();
