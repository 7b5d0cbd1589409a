import fs from 'node:fs';
import { describeInBrowser } from './support/browser';
import { BLACK, filesIn, GREEN, RED, WHITE, write, writeCardFiles } from './support/card';
import { deliveryCases } from './support/delivery-cases';
import { sharedCases } from './support/shared-cases';
import { eventually } from './support/stage';
import { uiStage } from './support/ui-stage';
import { userOf } from './support/user';

/** Runs in the page. Names of files, layers and cells end in an ellipsis by design, and the table scrolls sideways. */
function clippedTexts() {
  const overflows = (element?: Element | null) => element && element.scrollWidth > element.clientWidth + 1;
  const right = (element: Element | null) => element?.getBoundingClientRect().right ?? 0;
  return [...document.querySelectorAll('.panel :not(.one-line, .heads *, .rows *, sp-menu-item)')].flatMap((each) => {
    const words = each.shadowRoot ? each.shadowRoot.querySelector('#label') : each.children.length ? undefined : each;
    const clipped = overflows(words) || right(each) > right(each.parentElement) + 1;
    return clipped ? [`${each.className}: ${(words?.textContent?.trim() || each.textContent)?.slice(0, 50)}`] : [];
  });
}

describeInBrowser('the panel through rowpress ui', (browser) => {
  let stage: ReturnType<typeof uiStage>;
  const { at, see, textOf, click, pick, inFolder, resume, run, button, unfold, tab, enabled, picture } = userOf(
    () => stage,
  );
  beforeEach(() => writeCardFiles((stage = uiStage(browser())).folder));
  afterEach(() => stage.close());

  sharedCases(() => stage);
  deliveryCases(() => stage);

  test('offers the example, and runs it', async () => {
    await stage.start();
    await click('Open the example');
    await see('.field-template', 'badge.psd');
    await pick('out', 'badges');
    await run('Rows ready: 4 of 4.', 'Rows done: 4 of 4.');
    expect(filesIn(inFolder('badges'))).toHaveLength(4);
  });

  test('opens the job that it is started with, and says when the server has gone', async () => {
    write(stage.folder, { 'job.json': JSON.stringify({ template: 'card.psd', data: 'people.csv', rows: '2-3' }) });
    await stage.start('job.json');
    await see('.actions', 'Rows ready: 2 of 2.');
    expect(await stage.stopServer()).toBe(0);
    await click('Run');
    await see('.banner', 'Rowpress does not answer.');
  });

  test('shows the template that it is started with, a row beside its bindings, and what a fill has made', async () => {
    await stage.start('card.psd');
    await stage.page.setViewportSize({ width: 1300, height: 700 });
    await eventually(async () => expect(await picture()).toMatchObject({ star: BLACK, paper: WHITE }));
    await pick('data', 'people.csv');
    await tab('columns');
    await eventually(async () => expect(await picture()).toMatchObject({ brand: RED }));
    const [columns, preview] = await Promise.all(['.columns', '.preview'].map((each) => at(each).boundingBox()));
    expect(preview!.x).toBeCloseTo(columns!.x + columns!.width, 0);

    await tab('fill');
    await stage.pick(enabled('Fill with data…'), 'filled.psd');
    await eventually(async () => expect(await picture()).toMatchObject({ brand: RED, photo: GREEN }));
  });

  test('shows a start-up fault, and starts on a second try', async () => {
    await stage.start();
    await stage.page.route('**/call/language', (route) => route.abort(), { times: 1 });
    await stage.page.reload();
    await see('.stopped', 'The panel has stopped: Rowpress does not answer.');
    await click('Reload');
    await at('.welcome').waitFor();
  });

  test('has a picker that walks folders by keyboard, filters files and asks before replacing one', async () => {
    write(stage.folder, {
      'art/b10.psd': '',
      'art/b9.psd': fs.readFileSync(inFolder('card.psd')),
      'art/notes.txt': '',
      'art/~$b9.psd': '',
    });
    await stage.start();
    await click('Choose…', '.field-template');
    await at('.entry:has-text("art")').dblclick();
    await eventually(async () => expect(await textOf('.entry')).toBe('b9.psd|b10.psd'));
    await at('.entries').press('ArrowDown');
    await at('.entries').press('Enter');
    await see('.field-template', '120 × 60 px');

    await click('Make a starter sheet…');
    await at('.entries').waitFor();
    await click('↑');
    await at('.entry:has-text("people.csv")').click();
    await click('Save', 'dialog');
    await see('dialog', '“people.csv” exists.');
    await stage.page.keyboard.press('Escape');
    await at('dialog').waitFor({ state: 'detached' });
    expect(fs.readFileSync(inFolder('people.csv'), 'utf8')).toContain('ann');
  });

  test('shows markup in a sheet as text', async () => {
    write(stage.folder, { 'people.csv': 'brand,<b>note</b>\n<i>red</i>,<img src=x>\n' });
    await resume();
    await stage.page.setViewportSize({ width: 900, height: 700 });
    await see('.cell', '<i>red</i>|<img src=x>');
    await see('.finding', '“<i>red</i>” is not a colour.');
    expect(await at('.panel :is(b, i, img[src=x])').count()).toBe(0);
  });

  test('can be run by keyboard alone', async () => {
    await resume();
    await see('.actions', 'Rows ready: 3 of 3.');
    const focusOn = async (selector: string) => {
      for (let tabs = 0; tabs < 60 && !(await at(`${selector}:focus`).count()); tabs++)
        await stage.page.keyboard.press('Tab');
    };
    await focusOn('.tab-rows');
    await stage.page.keyboard.press('Enter');
    await focusOn('.rows');
    await stage.page.keyboard.press('Space');
    await focusOn('.main-button');
    await stage.page.keyboard.press('Enter');
    await see('.summary', 'Rows done: 2 of 2.');
    expect(await button('Retry failed rows').count()).toBe(0);
  });

  test('clips nothing at 240, 320 and 900 px, in any bundled language', async () => {
    write(stage.folder, { 'people.csv': 'file name,brand,foto,star:visible\nann,red,red.png,yes\nbob,rot,,no\n' });
    await resume({ fitText: 'size', formats: ['jpg', 'png'] });
    for (const name of ['data-more', 'images-more', 'options-more', 'output-more', 'presets', 'language'])
      await unfold(name);
    await run('Rows ready: 1 of 2.', 'Rows done: 1 of 2.');
    // UXP would not break a word that is too long for its place.
    await at('.panel').evaluate((panel) => (panel.style.overflowWrap = 'normal'));
    const clipped: string[] = [];
    const languages = await at('.field-language sp-menu-item').allTextContents();
    for (const language of languages.slice(1)) {
      await stage.choose('.field-language', language);
      await at(`.field-language .dropdown[value="${languages.indexOf(language)}"]`).waitFor();
      for (const width of [900, 320, 240]) {
        await stage.page.setViewportSize({ width, height: 720 });
        await at(width < 900 ? '.tab-setup' : '.wide').waitFor();
        if ((await at('.tabs').first().boundingBox())!.height > 40)
          clipped.push(`${language}, ${width}: the tabs wrap`);
        for (const name of width < 900 ? ['columns', 'rows', 'problems', 'setup'] : ['columns', 'rows']) {
          await at(`.tab-${name}`).dispatchEvent('click');
          clipped.push(...(await stage.page.evaluate(clippedTexts)).map((text) => `${language}, ${width}: ${text}`));
        }
      }
    }
    expect([...new Set(clipped)]).toEqual([]);
  });
});
