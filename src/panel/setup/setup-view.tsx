import type { ReactElement } from 'react';
import { usePanel } from '../state/context';
import { useRoom } from '../state/room';
import { CollectSection } from './collect-section';
import { ImagesSection, OptionsSection } from './content-sections';
import { DataSection } from './data-section';
import { LanguageSection } from './language-section';
import { OutputSection } from './output-section';
import { PresetsSection } from './presets-section';
import { TemplateSection } from './template-section';
import { Welcome } from './welcome';

export function SetupView(): ReactElement {
  const { job } = usePanel();
  const { wide } = useRoom();
  return (
    <div className="view scrolls setup">
      {!wide && !job.data && !job.pairs && <Welcome />}
      <TemplateSection />
      <DataSection />
      <ImagesSection />
      <OptionsSection />
      <OutputSection />
      <CollectSection />
      <PresetsSection />
      <LanguageSection />
    </div>
  );
}
