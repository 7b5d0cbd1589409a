// eslint-disable-next-line no-control-regex -- control characters are exactly what file systems refuse
const UNSAFE = /[<>:"/\\|?*\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³])(?= *(\.|$))/i;

/** Leaves room for a folder within Windows' 260 characters, and for ` copy 999.png.tmp` within 255 bytes. */
const MOST_CHARACTERS = 120;
const MOST_BYTES = 200;

function shortened(name: string): string {
  let bytes = 0;
  const kept = Array.from(name.slice(0, 2 * MOST_CHARACTERS))
    .slice(0, MOST_CHARACTERS)
    .filter((character) => {
      const code = character.codePointAt(0) ?? 0;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      return bytes <= MOST_BYTES;
    });
  return kept.join('');
}

/** One file or folder name that Windows and macOS both accept, and that is neither hidden nor a way out of a folder. */
export function safeName(name: string): string {
  const safe = shortened(name.trim().replace(/\r\n/g, '\n').replace(UNSAFE, '_'));
  return (
    safe
      .trim()
      .replace(/^\.+|\.+$/g, (dots) => '_'.repeat(dots.length))
      .replace(WINDOWS_DEVICE, '$1_') || '_'
  );
}
