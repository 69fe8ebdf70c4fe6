import 'reflect-metadata';
import { createApiDocs } from 'apidocket';
import { sourceTypes } from './api-types';
import { FormController, ProductController, SizeController } from './forms';
import { FormController as LegacyController } from './legacy';

export const routing = { controllers: [FormController, ProductController, SizeController, LegacyController] };
export const docs = createApiDocs({ routing, sourceTypes, onWarning() {} });
