import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BLACK, BLUE, coloursOf, filesIn, GREEN, GREY, RED, SHEET, square, WHITE, write } from './card';
import { eventually, type Stage } from './stage';
import { BIN, environmentIn } from './ui-process';
import { userOf } from './user';

/** What must hold in both hosts. Each test gets a new stage with the card's files. */
export function sharedCases(stage: () => Stage) {
  const { at, button, see, textOf, inFolder, setting, click, tab, unfold, tick, type, pick, resume, run, picture } =
    userOf(stage);
  const made = () => filesIn(inFolder('output'));

  test('goes from an empty panel to files, and is the same after a restart', async () => {
    await stage().start();
    await see('.welcome', 'Choose a sheet');
    expect(await button('Run').getAttribute('disabled')).not.toBeNull();
    await stage().pick(button('Choose a template…'), 'card.psd');
    await stage().pick(button('Choose a sheet…'), 'people.csv');
    await see('.field-data', 'Rows: 3. Columns in use: 4 of 4.');
    await tab('rows');
    await at('.rows .row:nth-child(3) .tick-box').click();
    await run('Rows ready: 2 of 2.', 'Rows done: 2 of 2.');
    expect(made()).toEqual(['ann.png', 'cy.png']);
    expect(await coloursOf(inFolder('output/ann.png'))).toEqual({
      brand: RED,
      photo: GREEN,
      star: BLACK,
      paper: WHITE,
    });
    expect(JSON.parse(setting('last-job'))).toMatchObject({ data: inFolder('people.csv'), rows: '2, 4-' });
    await click('Open folder');
    await eventually(() => expect(stage().opened()).toEqual([inFolder('output')]));

    await stage().start();
    await see('.field-template', 'card.psd');
    await see('.actions', 'Rows ready: 2 of 2.');
    write(stage().folder, { 'others.csv': SHEET });
    await pick('data', 'others.csv');
    await see('.actions', 'Rows ready: 3 of 3.');
    await pick('data', 'people.csv');
    await see('.actions', 'Rows ready: 2 of 2.');
  });

  test('takes the template from a column', async () => {
    write(stage().folder, { 'mixed.csv': 'template,file name,brand\ncard,ann,red\ndark.psd,bob,blue\ngone,cy,red\n' });
    await stage().start();
    await stage().choose('.field-mode', 'Template column');
    await pick('data', 'mixed.csv');
    await run('Rows ready: 2 of 3.', 'Rows done: 2 of 3. Failed: 1.');
    expect(made()).toEqual(['card/ann.png', 'dark/bob.png']);
    await tab('rows');
    await at('.cell:has-text("bob")').click();
    await eventually(async () => expect(await picture()).toMatchObject({ brand: BLUE, paper: BLACK }));
  });

  test('runs one sheet against a list of templates, with subfolders forced on', async () => {
    write(stage().folder, { 'list.txt': 'card.psd\ndark.psd\n' });
    await resume({ rows: '2' });
    await stage().choose('.field-mode', 'List of templates');
    await pick('templates', 'list.txt');
    await unfold('output-more');
    await see('.field-subfolders', 'A list of templates always gets template subfolders.');
    expect(await at('.field-subfolders input').isDisabled()).toBe(true);
    await run('Rows ready: 2 of 2.', 'Rows done: 2 of 2.');
    expect(made()).toEqual(['card/ann.png', 'dark/ann.png']);
    expect(await coloursOf(inFolder('output/dark/ann.png'))).toMatchObject({ brand: RED, paper: BLACK });
  });

  test('runs pairs of template and sheet, each sheet with its own ticks', async () => {
    write(stage().folder, {
      'pairs.csv': 'card.psd,people.csv\ndark.psd,more.csv\n',
      'more.csv': 'file name,brand\ndee,red\ned,blue\n',
    });
    await stage().start();
    await stage().choose('.field-mode', 'Templates with data');
    await pick('pairs', 'pairs.csv');
    await tab('rows');
    await stage().choose('.pairing', 'dark.psd + more.csv');
    await at('.rows .row:has-text("dee") .tick-box').click();
    await run('Rows ready: 4 of 4.', 'Rows done: 4 of 4.');
    expect(made()).toEqual(['card/ann.png', 'card/bob.png', 'card/cy.png', 'dark/ed.png']);
  });

  test('shows a faulty row before the run, fails it alone, and resumes after a restart', async () => {
    write(stage().folder, { 'people.csv': SHEET.replace('red.png', 'late.png') });
    await resume();
    await tab('problems');
    await see('.finding', 'people.csv, row 3, column “photo”, layer “photo”');
    await at('.finding-image-missing').click();
    await see('.rows .current', 'bob');
    await tab('columns');
    await see('.layer.current', 'photo');

    await run('Rows ready: 2 of 3.', 'Rows done: 2 of 3. Failed: 1.');
    await click('Copy report');
    await eventually(async () => expect(await stage().clipboard()).toMatch(/error: people.csv, row 3.*late.png/));
    await click('Open log');
    await eventually(() => expect(fs.readFileSync(stage().opened()[0], 'utf8')).toContain('late.png'));

    write(stage().folder, { 'late.png': await square(BLUE) });
    await stage().start();
    await see('.unfinished', 'The last run made 2 of 3 rows.');
    await click('Resume');
    await see('.summary', 'Rows done: 1 of 3. Already up to date: 2.');
    expect(made()).toEqual(['ann.png', 'bob.png', 'cy.png']);
    expect(await coloursOf(inFolder('output/bob.png'))).toMatchObject({ photo: BLUE, star: WHITE });
  });

  test('cancels a run, and leaves only whole files', async () => {
    write(stage().folder, { 'people.csv': `brand\n${'red\n'.repeat(5000)}` });
    await resume();
    await see('.actions', 'Rows ready: 5000 of 5000.');
    await click('Run');
    await eventually(async () => expect(await textOf('.under-way')).toMatch(/[1-9]\d* of 5000, \d+:\d\d(:\d\d)? left/));
    await click('Cancel');
    await see('.summary', 'Stopped early.');
    const done = Number(/Rows done: (\d+) of 5000/.exec(await textOf('.summary'))?.[1]);
    expect(done).toBeLessThan(5000);
    expect(made()).toEqual(Array.from({ length: done }, (_, index) => `row-${index + 1}.png`).sort());
  });

  test('says that a remembered file is gone, and takes another', async () => {
    await resume({ data: inFolder('moved.csv') });
    await see('.field-data', `It is no longer in “${stage().folder}”. Choose it again.`);
    await see('.actions', 'moved.csv” cannot be opened');
    await pick('data', 'people.csv');
    await see('.actions', 'Rows ready: 3 of 3.');
    expect(await at('.stale').count()).toBe(0);
  });

  test('speaks from a user’s own locale file, in the log too, and names a broken one', async () => {
    write(stage().folder, { 'people.csv': SHEET.replace('#FF0000', 'rosso') });
    const notColour =
      '“{value}” is not a colour. Write six hex digits such as #FF6600, a CSS colour name, or rgb(255, 102, 0).';
    const italian = {
      Run: 'Esegui',
      [notColour]: '“{value}” non è un colore.',
      'Rows done: {done} of {total}. Failed: {failed}.': 'Fatte: {done} di {total}.',
    };
    write(stage().configFolder, { 'locales/it.json': JSON.stringify(italian), 'locales/nl.json': '{' });
    await resume();
    await see('.banner', 'nl.json');
    await unfold('language');
    await stage().choose('.field-language', 'it');
    await see('.footer', 'Esegui');
    await run('Rows ready: 2 of 3.', 'Fatte: 2 di 3.');
    const log = fs.readdirSync(inFolder('output')).find((name) => name.startsWith('rowpress-log')) ?? '';
    expect(fs.readFileSync(inFolder('output', log), 'utf8')).toContain('“rosso” non è un colore.');

    await click('Locales folder');
    await eventually(() => expect(stage().opened()).toEqual([path.join(stage().configFolder, 'locales')]));
    await stage().pick(button('Export English…'), 'en.json');
    await eventually(() =>
      expect(fs.readFileSync(inFolder('en.json'), 'utf8')).toContain('"true or false": "true or false"'),
    );
    await stage().start();
    await see('.footer', 'Esegui');
  });

  test('binds by click without changing a file, and saves a job that the command line runs', async () => {
    const sheet = 'file name,Tint,foto,VIP\nann,#FF0000,green.png,no\n';
    write(stage().folder, { 'people.csv': sheet });
    const template = fs.readFileSync(inFolder('card.psd'));
    await resume();
    await see('.actions', 'No column matches a layer');
    await tab('columns');
    await at('.near:has-text("photo")').click();
    await at('.layer:has-text("brand")').click();
    await at('.column-text:has-text("Tint")').click();
    await at('.layer:has-text("star")').click();
    // Its cells say yes or no, so it needs no telling.
    await at('.column-text:has-text("VIP")').click();
    await see('.column-use', 'File names|Colour → brand|Image → photo|Visibility → star');
    await at('.layer:has-text("paper")').click();
    await tick('Bind to show or hide it');
    await at('.column-text:has-text("VIP")').click();
    await see('.column-use', 'Visibility → paper');
    await at('.layer:has-text("star")').click();
    await at('.column-text:has-text("VIP")').click();
    await see('.sample', 'ann|#FF0000|green.png|no');

    await tab('setup');
    await unfold('presets');
    await stage().pick(button('Save…'), 'job.json');
    await see('.banner', 'rowpress run');
    execFileSync(process.execPath, [BIN, 'run', inFolder('job.json')], {
      env: environmentIn(stage().folder),
      stdio: 'pipe',
    });
    expect(await coloursOf(inFolder('output/ann.png'))).toMatchObject({ brand: RED, photo: GREEN, star: WHITE });
    expect(fs.readFileSync(inFolder('people.csv'), 'utf8')).toBe(sheet);
    expect(fs.readFileSync(inFolder('card.psd'))).toEqual(template);

    await click('Reset all options');
    await see('.welcome', 'Choose a sheet');
    await stage().pick(button('Open…'), 'job.json');
    await see('.field-data', 'Columns in use: 4 of 4.');
  });

  test('previews cells and rows, by arrow keys and by search', async () => {
    await resume();
    await tab('rows');
    await eventually(async () => expect(await picture()).toMatchObject({ brand: RED, photo: GREEN, star: BLACK }));
    expect(await textOf('.token')).toBe('Shown|Hidden|Shown');
    expect(await at('.swatch').nth(1).getAttribute('style')).toContain('rgb(0, 0, 255)');
    const thumbnail = (await at('.thumbnail-image').nth(2).getAttribute('src')) ?? '';
    expect((await coloursOf(Buffer.from(thumbnail.split(',')[1], 'base64'))).photo).toEqual(BLUE);

    await at('.rows').press('ArrowDown');
    await eventually(async () => expect(await picture()).toMatchObject({ brand: BLUE, photo: RED, star: WHITE }));
    await at('.rows').press('Space');
    await see('.actions', 'Rows ready: 2 of 2.');
    await type('.search', 'CY');
    await eventually(async () => expect(await picture()).toMatchObject({ brand: GREEN }));
    expect(await at('.rows .row').count()).toBe(1);
    await tick('Preview');
    await at('.preview').waitFor({ state: 'detached' });

    write(stage().folder, { 'people.csv': `${SHEET}cyd,red,,\n` });
    await click('↻');
    await see('.actions', 'Rows ready: 3 of 3.');
    expect(made()).toEqual([]);
  });

  test('draws only the lines in view of 50,000 rows, and runs the one that is ticked', async () => {
    const rows = Array.from({ length: 50_000 }, (_, index) => `n${index}x,red,green.png`);
    write(stage().folder, { 'people.csv': ['file name,brand,photo', ...rows].join('\n') });
    await resume();
    await see('.actions', 'Rows ready: 50000 of 50000.');
    await tab('rows');
    await at('.rows').press('End');
    await see('.rows .current', 'n49999x');
    expect(await at('.rows .row').count()).toBeLessThan(50);
    await at('.heads .tick-box').click();
    await see('.actions', 'No row is ticked.');
    await type('.search', 'n31337x');
    await at('.heads .tick-box').click();
    await run('Rows ready: 1 of 1.', 'Rows done: 1 of 1.');
    expect(made()).toEqual(['n31337x.png']);
  });

  test('shows how options force each other, refuses bad ones, and keeps presets', async () => {
    await resume();
    await unfold('output-more');
    await see('.field-layers', 'PNG is merged unless it is flattened.');
    await tick('PNG');
    await see('.actions', 'Correct the option that is marked.');
    await tick('JPG');
    await see('.field-layers', 'JPG is always flattened.');
    await stage().choose('.field-quality', '12');
    await type('.field-name', '#{row_number}-#{file name}');
    await see('.field-name', 'Row 2: 1-ann.jpg');
    await unfold('data-more');
    await type('.field-rows', '3-x');
    await see('.field-rows', 'row numbers such as 2-10,14');
    expect(await button('Run').getAttribute('disabled')).not.toBeNull();
    await type('.field-rows', '3');
    await unfold('presets');
    await type('.field-preset', 'Web');
    await click('Save');
    await click('Reset all options');
    await eventually(() => expect(JSON.parse(setting('current-job')).data).toBeUndefined());

    await stage().start();
    await at('.presets .item:text-is("Web")').click();
    await run('Rows ready: 1 of 1.', 'Rows done: 1 of 1.');
    expect(made()).toEqual(['2-bob.jpg']);
    expect(JSON.parse(setting('last-job')).quality).toBe(12);
  });

  test('makes a starter sheet that runs, and finds in a full check what the sheet cannot tell', async () => {
    await resume({ data: undefined });
    await see('.field-template', '120 × 60 px');
    await stage().pick(button('Make a starter sheet…'), 'starter.csv');
    await run('Rows ready: 1 of 1.', 'Rows done: 1 of 1.');
    expect(await coloursOf(inFolder('output/example.png'))).toMatchObject({ brand: GREY, star: BLACK });

    // Nothing listens there, and the simulator has no network.
    write(stage().folder, { 'starter.csv': 'photo\nhttp://127.0.0.1:1/a.png\nred.png\n' });
    await click('Reload');
    await see('.actions', 'Rows ready: 2 of 2.');
    await click('Full check');
    await see('.actions', 'Rows ready: 1 of 2.');
    expect(made()).toEqual(['example.png']);
  });

  test('reports settings that it cannot read, and keeps them', async () => {
    const newer = JSON.stringify({ version: 2, presets: 'another shape' });
    write(stage().configFolder, { 'settings/presets.txt': newer, 'settings/current-job.txt': '{"mode": "sin' });
    await stage().start();
    await see('.banner', '“presets-kept-a”');
    await see('.banner', '“current-job-kept-a”');
    await pick('template', 'card.psd');
    await eventually(() => expect(setting('current-job')).toContain('card.psd'));
    expect([setting('current-job-kept-a'), setting('presets-kept-a')]).toEqual(['{"mode": "sin', newer]);
  });
}
