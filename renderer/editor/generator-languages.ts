/** Colours for test templates, and for pipeline and target descriptions. */
import { wordLanguage, words } from './nml-language.ts';

export const templateLanguage = wordLanguage(
  'template',
  'template situation for repeat choose',
  'trace',
  words(
    'hit miss loaded storing va pa true false predicted mispredicted Default ' +
      'AddrEqual IndexEqual TagEqual TagReplaced TagNotReplaced IndexNotEqual',
  ),
);

export const pipelineLanguage = wordLanguage(
  'pipeline',
  'pipeline throws switch case default break if else predictor untracked',
  '',
  words('DELAY READ USE RESULT WRITE BRANCH Instruction'),
);

export const targetLanguage = wordLanguage(
  'target',
  'prologue code when end register result signature memory alias weight assume skip unchecked alone',
  '',
  words('use zero free change context keep volatile where cached uncached window'),
);
