import type { ModelBuilderPlugin } from '../core/plugins';
import type { Orms } from '../orms/orms';
import { apiModelReader } from './readers/api-model';
import { apiModelPropertyReader } from './readers/api-model-property';
import { classTransformerReader } from './readers/class-transformer';
import { classValidatorReader } from './readers/class-validator';
import { initialValuesReader } from './readers/initial-values';
import { ormColumnsReader } from './readers/orm-columns';
import { passingExamplesReader } from './readers/passing-examples';
import { propertyTypesReader } from './readers/property-types';
import { requiredByDefaultReader } from './readers/required-by-default';
import { serializedValuesReader } from './readers/serialized-values';
import { sourceCommentsReader } from './readers/source-comments';
import { sourcePropertiesReader } from './readers/source-properties';
import { unenforcedValidatorsReader } from './readers/unenforced-validators';
import { whitelistReader } from './readers/whitelist';

/** The built-in model plugins. Each later one wins over those before it. */
export function modelReaders(orms: Orms): ModelBuilderPlugin[] {
  return [
    sourcePropertiesReader,
    propertyTypesReader,
    requiredByDefaultReader,
    classValidatorReader,
    unenforcedValidatorsReader,
    ormColumnsReader(orms),
    serializedValuesReader,
    apiModelPropertyReader,
    apiModelReader,
    initialValuesReader,
    sourceCommentsReader,
    passingExamplesReader,
    whitelistReader,
    classTransformerReader,
  ];
}
