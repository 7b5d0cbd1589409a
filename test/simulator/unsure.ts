const likely = (sentence: string) => ({ usual: true, sentence });
const unlikely = (sentence: string) => ({ usual: false, sentence });

/** What public evidence leaves open. Each sentence says what happens when its switch is on; the plugin must work either way. */
export const UNSURE = {
  idsSurviveDuplicate: likely('The layers of a duplicated document keep their ids.'),
  duplicateOmitsId: unlikely('Duplicating or making a document does not give the new id.'),
  closeActivatesLastTab: unlikely('Closing a document activates the last one opened, not the last one used.'),
  opensUnselected: unlikely('A document that was just opened or duplicated has no layer selected.'),
  commandsIgnoreLayerId: likely('An edit acts on the selected layer, whichever layer its target names.'),
  commandsIgnoreDocumentId: likely('An edit acts on the active document, whichever document its target names.'),
  failuresReject: unlikely('A failed command rejects batchPlay instead of resolving with an error.'),
  modalRejectsWithText: unlikely('What is thrown in a modal scope comes out as a string, not as a plain Error.'),
  escapeRejectsScope: unlikely('After Escape, executeAsModal rejects even if its function returns.'),
  escapeStopsDomReads: unlikely('After Escape, reading the DOM throws as batchPlay does.'),
  rollbackKeepsVisibility: unlikely('Showing and hiding are outside the history, so a rollback leaves them.'),
  rollbackKeepsMetadata: likely("A document's XMP is outside the history, so a rollback leaves it."),
  rollbackKeepsChosenLayers: unlikely('A rollback leaves the selected layers as they are, where they still exist.'),
  notificationsSilent: unlikely('Listeners that name their events are never called.'),

  backgroundIsKind12: unlikely('The Background has layerKind 12, not 1.'),
  backgroundGetsNewId: likely('The Background has a new id once it is an ordinary layer.'),
  backgroundIgnoresName: likely('The Background becomes "Layer 0", whichever name is asked for.'),
  backgroundIgnoresOpacity: likely("Setting the Background's opacity does nothing, instead of making it a layer."),
  backgroundRefuses: likely('Moving or masking the Background fails, instead of making it a layer.'),
  lockedLayersRefuse: likely('A command that a lock forbids fails.'),
  childShowsGroupLock: unlikely("A layer's layerLocking includes the locks of its groups."),
  emptyLayersRefuse: likely('Moving or transforming a layer without pixels fails.'),
  hiddenLayersRefuse: unlikely('Moving or transforming a hidden layer, or replacing its contents, fails.'),
  zeroMovesFail: unlikely('A move by nothing fails.'),
  movesWholePixels: unlikely('Offsets are rounded to whole pixels.'),
  centreOfPixels: unlikely("A smart object turns and scales about its opaque pixels' centre, not its frame's."),
  scalesAlongOwnAxes: unlikely("Width and height scale a turned smart object along its own axes, not the document's."),
  groupBoundsAreCanvas: unlikely("A group's bounds are those of the canvas."),
  unmaskedBoundsHaveEffects: unlikely('boundsNoMask includes the effects.'),
  newLayerEntersGroup: likely('A layer made while a group is selected lands inside it.'),
  newLayerJoinsClipping: likely('A layer made under a clipped layer is clipped too.'),
  copiesInsideRenamed: unlikely('Duplicating a group adds "copy" to the names of the layers in it.'),
  reorderReleasesClipping: likely('A layer that moves in the stack is released, as are those clipped to it.'),
  unlinkNeedsLink: unlikely('Unlinking a layer that is not linked fails.'),
  rgbConvertsOnWrite: likely("An RGB colour set in a CMYK or gray document reads back in the document's mode."),
  coloursReadAsFloats: unlikely('RGB colours read as redFloat, greenFloat and blueFloat.'),

  maskIsTarget: unlikely("Selecting a layer leaves its pixel mask the target, until the colours' channel is selected."),
  maskTrimmedToStored: unlikely('getLayerMask gives only the stored part of a mask that is white beyond it.'),
  vectorMaskFlagsMissing: unlikely('vectorMaskEnabled and vectorMaskLinked cannot be read.'),
  pathInPixels: unlikely("A path's points come in pixels, not points."),
  copyEffectsNeedsEffects: likely('copyEffects fails on a layer without effects.'),
  loneInnerShadowIgnored: unlikely('An inner shadow is set only through innerShadowMulti.'),
  effectsInWholeNumbers: likely("An effect's lengths and angle are rounded when they are set."),
  pasteCarriesBlending: likely('pasteEffects also sets the blend mode, opacity and fill that were copied.'),
  clearStyleNeedsStyle: likely('disableLayerStyle fails on a layer that has nothing to clear.'),
  clearStyleResetsBlending: likely('disableLayerStyle also resets the blend mode, opacity and fill.'),

  convertTakesEffects: likely("newPlacedLayer takes the layer's effects inside."),
  convertTakesBlending: unlikely("newPlacedLayer takes the layer's opacity and blend mode inside."),
  convertKeepsClipping: likely('A clipped layer is still clipped after newPlacedLayer.'),
  convertKeepsName: likely('A layer keeps its name through newPlacedLayer.'),
  replaceFollowsResolution: likely('New contents are sized by pixels ÷ ppi, not by pixels alone.'),
  replaceKeepsCentre: likely("New contents keep the old ones' centre, not their top-left corner."),
  replaceKeepsDistortedFrame: unlikely('New contents are stretched over a frame that is warped or in perspective.'),
  replaceRenames: unlikely('Replacing contents names the layer after the file.'),
  replaceIgnoresExif: unlikely("Replacing contents ignores the file's EXIF orientation."),
  extensionMustMatch: unlikely('A picture whose extension names another format cannot be read.'),
  resetDropsRotationAndWarp: likely('placedLayerResetTransforms drops rotation and warp as well as scale.'),
  meshPointsAsList: unlikely("A warp's meshPoints are a list of points, not two lists of numbers."),
  placeShrinksToCanvas: likely('A placed picture that is larger than the canvas is shrunk to fit.'),
  placeReplacesEmptyLayer: unlikely('A placed picture takes the place of a selected empty layer.'),
  newDocumentPixelsArePoints: unlikely("A new document's size is taken as points even when given in pixels."),

  mixedStylesCollapse: likely('Text set without ranges takes the first style throughout.'),
  rangesEndPastText: likely("The last range ends at the text's length + 1."),
  boxInPixels: unlikely("A text box's bounds are pixels, not points."),
  impliedSizeWins: likely('When a range has both, impliedFontSize and impliedLeading outrank size and leading.'),
  sizeChangesWithContents: unlikely('Text set without ranges on a scaled layer loses that scale.'),
  styleOnlyInParent: unlikely("A range's style leaves out the keys that its baseParentStyle holds."),
  partialStyleResets: likely("Keys left out of a range's style fall to Photoshop's defaults."),
  emptyTextFails: unlikely('Setting empty text fails.'),
  missingFontPrompts: unlikely('Editing text in a missing font opens a dialog.'),
  textRenamesLayer: likely('A text layer that was named after its text is renamed with it.'),

  layeredTiffPrompts: likely('Saving a TIFF with layers opens a dialog, unless the preference for it is off.'),
  saveOverOpenFileFails: unlikely('A copy cannot be saved over a file that is open.'),
  deepPixelsRefuse8Bits: likely('getPixels with componentSize 8 fails on a 16-bit document.'),
  urlsAreEncoded: unlikely('File URLs must be percent-encoded, instead of being taken as they are.'),
  hashEndsUrl: unlikely('A # ends a file URL, as before Photoshop 26.8.'),
  createFolderNeedsNewName: likely('createFolder fails if the folder exists.'),
  platformIsWin10: unlikely('os.platform() says win10 on Windows.'),
  macBlocksHttp: unlikely('On macOS, fetch refuses http: addresses.'),
};

export type Switch = keyof typeof UNSURE;
export type Switches = Record<Switch, boolean>;

export const SWITCHES = Object.keys(UNSURE) as Switch[];

/** The named switches, or all of them, set against their usual side. */
export function flipped(names: Switch[] = SWITCHES): Partial<Switches> {
  return Object.fromEntries(names.map((name) => [name, !UNSURE[name].usual]));
}

export function switchesFrom(chosen: Partial<Switches> = {}): Switches {
  const unknown = Object.keys(chosen).find((name) => !(name in UNSURE));
  if (unknown) throw new Error(`There is no switch called ${unknown}`);
  return Object.fromEntries(SWITCHES.map((name) => [name, chosen[name] ?? UNSURE[name].usual])) as Switches;
}
