import type { ModelBuilderPlugin } from '../plugins';
import { apiModelReader } from './api-model';
import { apiModelPropertyReader } from './api-model-property';
import { classTransformerReader } from './class-transformer';
import { classValidatorReader, unenforcedValidatorsReader } from './class-validator';
import { propertyTypesReader } from './property-types';
import { requiredByDefaultReader } from './required';

/** The built-in model plugins. Each later one wins over those before it. */
export const MODEL_READERS: readonly ModelBuilderPlugin[] = [
  propertyTypesReader,
  requiredByDefaultReader,
  classValidatorReader,
  unenforcedValidatorsReader,
  apiModelPropertyReader,
  apiModelReader,
  classTransformerReader,
];
