import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** All that we support for good. Nothing may leave this list; think twice before adding to it. */
const SUPPORTED = {
  permsphere: {
    describeAppearance: '',
    embed: '',
    HammingMallows: 'fit kappa kappaFor logProbability mode probability sample wrongShare',
    IdentityTracker: 'belief dispose fromJSON model probabilities step toJSON',
    lift: '',
    limits: '',
    nearestPermutation: '',
    PaperFilter: 'belief dispose estimate move predict step transitionKappaFor update',
    plainModel: '',
    RoundedVonMisesFisher: 'kappa kappaFor mode sample',
    solveAssignment: '',
    usualModel: '',
    VonMisesFisher:
      'convolve cosineDensity dimension entropy fit kappa kappaFor klDivergence logDensity logNormalizer mean ' +
      'meanResultantLength multiply sample sampleCosines',
  },
  'permsphere/tracks': {
    listChanges: '',
    readRoster: '',
    readTracks: '',
    resolveIdentities: '',
    Review:
      'answer answers dispose edit expectedError nextQuestion questionAbout result resume ruleOut skip toJSON undo',
    scoreIdentities: '',
    simulateReadings: '',
    TracksError: 'advice cause code columns facts file line name text',
    writeTracks: '',
  },
  'permsphere/mend': { mend: '' },
  'permsphere/files': { openTracks: '', saveTracks: '' },
  'permsphere/rankings': {
    fitRankings: '',
    PermutationDistribution:
      'approximate consensus logProbability marginals meanPlaces mode probability sample size toVonMisesFisher',
  },
  'permsphere/experiments': { runExperiment: '', simulateFrame: '', simulateMotion: '' },
};

const sourceOf = (entry) => fileURLToPath(import.meta.resolve(entry));
const program = ts.createProgram(Object.keys(SUPPORTED).map(sourceOf), {
  allowJs: true,
  target: ts.ScriptTarget.ES2023,
  types: [],
});
const checker = program.getTypeChecker();

/** The public members that a class declares itself, static or not. */
function membersOf(symbol) {
  if (!(symbol.flags & ts.SymbolFlags.Class)) return [];
  const all = [...symbol.members.values(), ...symbol.exports.values()];
  return all.filter(({ name }) => !/^(#|__|prototype$)/.test(name));
}

for (const [entry, supported] of Object.entries(SUPPORTED)) {
  test(`${entry} exports what it promised and no more, each with a comment for the editor`, async () => {
    assert.deepEqual(Object.keys(await import(entry)), Object.keys(supported).sort());
    const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry)));
    for (const [name, members] of Object.entries(supported)) {
      const exported = checker.tryGetMemberInModuleExports(name, module);
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const found = membersOf(symbol);
      assert.equal(
        found
          .map((member) => member.name)
          .sort()
          .join(' '),
        members,
        name,
      );
      const silent = [symbol, ...found].filter((each) => each.getDocumentationComment(checker).length === 0);
      assert.deepEqual(
        silent.map((each) => `${name} ${each.name}`),
        [],
      );
    }
  });
}
