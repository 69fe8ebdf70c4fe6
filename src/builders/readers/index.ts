import type { OperationBuilderPlugin } from '../plugins';
import type { RoleNames } from '../roles';
import { apiOperationReader } from './api-operation';
import { rolesReader, securityReader } from './authorization';
import { bodyReader } from './body';
import { declaredResponsesReader } from './declared-responses';
import { implicitParametersReader } from './implicit-parameters';
import type { ResultFields } from './json-object';
import { consumesReader, producesReader } from './media-types';
import { misplacedDecoratorsCheck } from './misplaced';
import { openBodiesCheck } from './open-bodies';
import { operationIdReader } from './operation-id';
import { pathVariablesReader } from './path-variables';
import { responseHeadersReader } from './response-headers';
import { singleParametersReader } from './single-parameters';
import { spreadParametersReader } from './spread-parameters';
import { statusCodesReader } from './status-codes';
import { summaryReader } from './summary';
import { lostDecoratorsCheck, missingPathParamCheck, objectParameterCheck } from './surprises';
import { tagsReader } from './tags';
import { uploadsReader } from './uploads';

/** The built-in operation plugins, in the order they run. */
export function operationReaders(roles: RoleNames, resultFields: ResultFields): OperationBuilderPlugin[] {
  return [
    tagsReader,
    summaryReader,
    operationIdReader,
    apiOperationReader,
    pathVariablesReader,
    spreadParametersReader,
    singleParametersReader,
    bodyReader,
    uploadsReader,
    implicitParametersReader,
    consumesReader,
    statusCodesReader,
    rolesReader(roles),
    securityReader,
    declaredResponsesReader(resultFields),
    responseHeadersReader,
    producesReader,
    misplacedDecoratorsCheck,
    lostDecoratorsCheck,
    missingPathParamCheck,
    objectParameterCheck,
    openBodiesCheck,
  ];
}
