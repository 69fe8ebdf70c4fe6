import type { SourceCatalog } from '../../source/catalog';
import type { Build } from '../core/build';
import type { OperationBuilderPlugin } from '../core/plugins';
import { bodyParsingCheck } from './checks/body-parsing';
import { boundModelsCheck } from './checks/bound-models';
import { contentTypeCheck } from './checks/content-type';
import { declaredResultCheck } from './checks/declared-result';
import { emptiedResultCheck } from './checks/emptied-result';
import { emptyResultCheck } from './checks/empty-result';
import { eventStreamCheck } from './checks/event-stream';
import { extraFieldsCheck } from './checks/extra-fields';
import { inferredTypesCheck } from './checks/inferred-types';
import { leakedFieldsCheck } from './checks/leaked-fields';
import { lostDecoratorsCheck } from './checks/lost-decorators';
import { misplacedDecoratorsCheck } from './checks/misplaced-decorators';
import { misreadValuesCheck } from './checks/misread-values';
import { missingPathParamCheck } from './checks/missing-path-param';
import { needsMetadataCheck } from './checks/needs-metadata';
import { objectParameterCheck } from './checks/object-parameter';
import { openBodiesCheck } from './checks/open-bodies';
import { pathSyntaxCheck } from './checks/path-syntax';
import { textBodiesCheck } from './checks/text-bodies';
import { unclearGuardCheck } from './checks/unclear-guard';
import { unreadMiddlewareCheck } from './checks/unread-middleware';
import { envelopeReaders } from './envelopes/source-envelopes';
import { errorResponsesReader, errorStatusesReader } from './errors/write';
import type { ResultFields } from './parameters/json-object';
import { apiOperationReader } from './readers/api-operation';
import { bodyReader } from './readers/body';
import { consumesReader } from './readers/consumes';
import { declaredResponsesReader } from './readers/declared-responses';
import { implicitParametersReader } from './readers/implicit-parameters';
import { operationIdReader } from './readers/operation-id';
import { pathVariablesReader } from './readers/path-variables';
import { producesReader } from './readers/produces';
import { responseHeadersReader } from './readers/response-headers';
import { responseTypesReader } from './readers/response-types';
import { rolesReader } from './readers/roles';
import { securityReaders } from './readers/security';
import { sentResponsesReader } from './readers/sent-responses';
import { singleParametersReader } from './readers/single-parameters';
import { sourceResultReader } from './readers/source-result';
import { sourceSummaryReader } from './readers/source-summary';
import { spreadParametersReader } from './readers/spread-parameters';
import { statusCodesReader } from './readers/status-codes';
import { summaryReader } from './readers/summary';
import { tagsReader } from './readers/tags';
import { uploadsReader } from './readers/uploads';
import type { RoleNames } from './role-names';

/** The built-in operation plugins, in the order they run. Those that read the source are left out where there is none. */
export function operationReaders(
  roles: RoleNames,
  resultFields: ResultFields,
  source: SourceCatalog | undefined,
  build: () => Build,
): OperationBuilderPlugin[] {
  const envelopes = source && envelopeReaders(source, build);
  const plugins = [
    tagsReader,
    source && sourceSummaryReader,
    summaryReader,
    operationIdReader(build),
    apiOperationReader,
    pathVariablesReader,
    spreadParametersReader,
    singleParametersReader,
    bodyReader,
    uploadsReader,
    implicitParametersReader,
    consumesReader,
    statusCodesReader,
    errorStatusesReader,
    rolesReader(roles),
    ...securityReaders(),
    declaredResponsesReader(resultFields),
    source && sentResponsesReader,
    source && sourceResultReader,
    responseHeadersReader,
    producesReader,
    responseTypesReader,
    envelopes?.prepare,
    envelopes?.successes,
    errorResponsesReader(build),
    envelopes?.errors,
    misplacedDecoratorsCheck,
    lostDecoratorsCheck,
    missingPathParamCheck,
    objectParameterCheck,
    pathSyntaxCheck,
    contentTypeCheck,
    bodyParsingCheck,
    misreadValuesCheck,
    boundModelsCheck(),
    emptiedResultCheck,
    source && needsMetadataCheck,
    source && emptyResultCheck,
    source && eventStreamCheck,
    source && leakedFieldsCheck(source),
    source && extraFieldsCheck(source),
    source && unclearGuardCheck(),
    source && unreadMiddlewareCheck(source),
    source && inferredTypesCheck(source),
    textBodiesCheck,
    source && declaredResultCheck,
    openBodiesCheck,
  ];
  return plugins.filter((plugin) => plugin !== undefined);
}
