import fc from 'fast-check';
import { english } from '../../../src/core/i18n/message';
import { systemFontFolders } from '../../../src/headless/fonts/folders';
import { FontLibrary } from '../../../src/headless/fonts/library';
import { traitsOfName } from '../../../src/core/fonts/traits';
import { collectionFile, fontFile, named, nameTable, poppins, POPPINS, temporaryLibraries, words } from './font-files';

const libraryOf = temporaryLibraries();

describe('finding fonts', () => {
  test('goes by PostScript name, at any depth, whatever the file is called', async () => {
    const fonts = await libraryOf({ 'a/b/x.TTF': fontFile(named('Brand-Regular')) });
    expect(fonts.lookUp('Brand-Regular').status).toBe('installed');
    expect(fonts.problemsWith('Brand-Regular')).toEqual([]);
  });

  test('prefers the earlier folder', async () => {
    const fonts = await libraryOf({ 'own.ttf': fontFile(poppins()) }, POPPINS);
    expect(fonts.lookUp('Poppins-Regular').face?.file).toMatch(/own\.ttf$/);
  });

  test('loads the right member of a collection', async () => {
    const fonts = await libraryOf({ 'pair.ttc': collectionFile(named('One'), named('Two', 'Bold')) }, POPPINS);
    const widthIn = (name: string) => fonts.font(name).typeface.shape('m', false, {})[0].advance;
    expect(widthIn('Two')).toBe(widthIn('Poppins-Bold'));
    expect(widthIn('Two')).toBeGreaterThan(widthIn('One'));
  });

  test('knows the named instances of a variable font', async () => {
    const axis = Buffer.concat([Buffer.from('wght'), words(100, 0, 400, 0, 900, 0, 0, 256)]);
    const fvar = Buffer.concat([words(1, 0, 16, 2, 1, 20, 1, 10), axis, words(257, 0, 600, 0, 258)]);
    const name = nameTable({ 1: 'Vary Sans', 6: 'VarySans-Regular', 257: 'Semi Bold', 258: 'VaryRoman-SemiBold' });
    const fonts = await libraryOf({ 'vary.ttf': fontFile({ ...poppins(), fvar, name }) });
    for (const each of ['VarySans-SemiBold', 'VaryRoman-SemiBold']) {
      expect(fonts.lookUp(each)).toMatchObject({ status: 'installed', face: { axes: { wght: 600 } } });
    }
  });

  test('passes over a file that is cut short or is no font', () => {
    const whole = fontFile(named('Cut-Regular'));
    return fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), fc.uint8Array(), async (length, noise) => {
        const fonts = await libraryOf({ 'cut.ttf': whole.subarray(0, length), 'noise.otf': noise }, POPPINS);
        expect(fonts.lookUp('Cut-Regular')).toMatchObject({ status: 'stand-in', face: { name: 'Poppins-Regular' } });
      }),
      { numRuns: 20 },
    );
  });

  test('refuses a folder that is not there', async () => {
    const opening = FontLibrary.open({ folders: [`${POPPINS}/nowhere`], system: false });
    await expect(opening).rejects.toMatchObject({ problem: { code: 'fonts-folder-missing' } });
  });

  test.each([
    ['darwin', '/Users/a', {}, '/Users/a/Library/Fonts'],
    ['win32', 'C:\\Users\\a', {}, 'C:\\Users\\a\\AppData\\Local\\Microsoft\\Windows\\Fonts'],
    ['win32', 'C:\\Users\\a', { WINDIR: 'D:\\Win' }, 'D:\\Win\\Fonts'],
    ['linux', '/home/a', {}, '/home/a/.local/share/fonts'],
  ])('on %s looks in the usual folders', (platform, home, env, folder) => {
    expect(systemFontFolders(platform, home, env)).toContain(folder);
  });
});

describe('stand-ins', () => {
  const FILES = {
    'a.ttf': fontFile(named('Aardvark-Regular')),
    'b.ttf': fontFile(named('LiberationSans')),
    'c.ttf': fontFile(named('LiberationSans-Bold', 'Bold')),
    'd.ttf': fontFile(named('LiberationSerif')),
    'e.ttf': fontFile(named('LiberationMono')),
  };

  test.each([
    ['ArialMT', 'LiberationSans', 'notice', 'font-substituted'],
    ['Helvetica-Bold', 'LiberationSans-Bold', 'notice', 'font-substituted'],
    ['TimesNewRomanPSMT', 'LiberationSerif', 'notice', 'font-substituted'],
    ['CourierNewPSMT', 'LiberationMono', 'notice', 'font-substituted'],
    ['Arial-Black', 'LiberationSans-Bold', 'warning', 'font-missing'],
    ['Arial-ItalicMT', 'LiberationSans', 'warning', 'font-missing'],
    ['HelveticaNeue', 'LiberationSans', 'warning', 'font-missing'],
    ['MinionPro-Regular', 'LiberationSerif', 'warning', 'font-missing'],
    ['Poppins-Black', 'Poppins-Bold', 'warning', 'font-missing'],
  ])('%s becomes %s with a %s', async (font, standIn, severity, code) => {
    const problems = (await libraryOf(FILES, POPPINS)).problemsWith(font, { layer: 'title' });
    expect(problems).toMatchObject([{ severity, code, layer: 'title', message: { values: { font, standIn } } }]);
  });

  test('with no font at all, the failure gives the remedy', async () => {
    const fonts = await libraryOf({});
    expect(fonts.lookUp('ArialMT').status).toBe('none');
    expect(() => fonts.problemsWith('ArialMT')).toThrow(/--fonts/);
  });

  test('the warning names both fonts', async () => {
    const [{ message }] = (await libraryOf({}, POPPINS)).problemsWith('Gotham-Bold');
    expect(english(message)).toMatch(/Gotham-Bold.*Poppins-Bold/);
  });

  test.each([
    ['MyriadPro-SemiboldCondIt', { family: 'myriadpro', weight: 600, italic: true, narrow: true, class: 'sans' }],
    ['TimesNewRomanPS-BoldMT', { family: 'timesnewroman', weight: 700, italic: false, class: 'serif' }],
    ['CarosSoftBold', { family: 'carossoft', weight: 700 }],
    ['Blackadder-Regular', { weight: 400 }],
  ])('reads the traits of %s from its name', (name, traits) => {
    expect(traitsOfName(name)).toMatchObject(traits);
  });
});
