import { pathProperties } from '../descriptors/paths';
import { documentProperties, layerProperties, type Properties } from '../descriptors/properties';
import { documentAt, expectShape, indexed, layerAt, targetOf, type Target } from '../descriptors/targets';
import { instanceOf, listOf, numberOf, only, textOf, type Descriptor } from '../descriptors/values';
import { unavailable, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';

function propertiesAt(target: Target, session: Session): Properties {
  const shape = target.shape.replace(/^property /, '');
  expectShape({ shape }, 'animationClass', 'document', 'layer', 'textLayer', 'contentLayer', 'path layer', 'path');
  const document = documentAt(target, session);
  if (shape === 'animationClass')
    return { frameCount: () => document.state.record.imageResources?.animations?.frames.length };
  if (shape === 'document') return documentProperties(document, session);
  const layer = layerAt(target, document);
  if (!shape.startsWith('path')) return layerProperties(layer, document.state, session);
  if (!layer.record.vectorMask) throw unavailable('Get');
  return pathProperties(layer.record.vectorMask.paths, document.state, session);
}

async function read(properties: Properties, names: string[], mustHave: boolean): Promise<Descriptor> {
  const result: Descriptor = {};
  for (const name of names) {
    if (!Object.hasOwn(properties, name)) throw new Violation(`There is no evidence for the property ${name}`);
    result[name] = await properties[name]();
    if (mustHave && result[name] === undefined) throw unavailable('Get');
  }
  return result;
}

const get: Run = ({ _target }, session) => {
  const target = targetOf(_target);
  const properties = propertiesAt(target, session);
  return read(properties, target.property ? [target.property] : Object.keys(properties), Boolean(target.property));
};

const multiGet: Run = async ({ _target, extendedReference, options = {} }, session) => {
  const { failOnMissingProperty, failOnMissingElement } = only(
    options,
    ['failOnMissingProperty', 'failOnMissingElement'],
    'options',
  );
  const [wanted, range] = listOf(extendedReference);
  const names = listOf(wanted).map(textOf);
  const mustHave = failOnMissingProperty !== false;
  const target = targetOf(_target);
  if (!range) return read(propertiesAt(target, session), names, mustHave);

  const { state } = documentAt(expectShape(target, 'document'), session);
  const { index, count = 1 } = instanceOf(range, 'layer', ['index', 'count']);
  const all = indexed(state);
  const first = numberOf(index, 0);
  const length = numberOf(count, -1) < 0 ? all.length - first : numberOf(count);
  const layers = Array.from({ length }, (_, at) => all[first + at]);
  if (failOnMissingElement !== false && layers.includes(undefined)) throw unavailable('Get');
  const found = layers.flatMap((layer) => layer ?? []);
  return {
    list: await Promise.all(found.map((layer) => read(layerProperties(layer, state, session), names, mustHave))),
  };
};

export const READING: Commands = {
  get: { keys: ['_target'], reads: true, run: get },
  multiGet: { keys: ['_target', 'extendedReference', 'options'], reads: true, run: multiGet },
};
