import type { OperationBuilderPlugin } from '../core/plugins';
import { lostDecoratorsCheck } from './checks/lost-decorators';
import { misplacedDecoratorsCheck } from './checks/misplaced-decorators';
import { missingPathParamCheck } from './checks/missing-path-param';
import { objectParameterCheck } from './checks/object-parameter';
import { openBodiesCheck } from './checks/open-bodies';
import type { ResultFields } from './json-object';
import { apiOperationReader } from './readers/api-operation';
import { bodyReader } from './readers/body';
import { consumesReader } from './readers/consumes';
import { declaredResponsesReader } from './readers/declared-responses';
import { implicitParametersReader } from './readers/implicit-parameters';
import { operationIdReader } from './readers/operation-id';
import { pathVariablesReader } from './readers/path-variables';
import { producesReader } from './readers/produces';
import { responseHeadersReader } from './readers/response-headers';
import { rolesReader } from './readers/roles';
import { securityReader } from './readers/security';
import { singleParametersReader } from './readers/single-parameters';
import { spreadParametersReader } from './readers/spread-parameters';
import { statusCodesReader } from './readers/status-codes';
import { summaryReader } from './readers/summary';
import { tagsReader } from './readers/tags';
import { uploadsReader } from './readers/uploads';
import type { RoleNames } from './role-names';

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
