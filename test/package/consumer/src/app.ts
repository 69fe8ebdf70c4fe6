import 'reflect-metadata';
import {
  ApiModelProperty,
  ApiOperation,
  ApiResponseFields,
  ApiResponseObject,
  createAnnotation,
  createApiDocs,
  partial,
  type OperationBuilderPlugin,
} from 'apidocket';
import { ResponseSchema } from 'apidocket/compat';
import { Type } from 'class-transformer';
import { IsEnum, IsOptional, IsString, ValidateNested } from 'class-validator';
import { Body, Get, JsonController, Param, Patch, Put, QueryParam } from 'routing-controllers';
import { Level, Role } from './enums';

class Address {
  @IsString() city!: string;
}

class Person {
  @ApiModelProperty() id!: number;
  @IsString() firstName!: string;
  @IsOptional() @IsString() nickname?: string | null;
  @IsEnum(Role) role!: Role;
  @ApiModelProperty() level!: Level;
  @ApiModelProperty() born!: Date;
  @ValidateNested() @Type(() => Address) address!: Address;
  @ApiModelProperty({ type: () => [Person] }) friends!: Person[];
}

class Changes extends partial(Person) {}

const Permission = createAnnotation<{ code?: string }>('Permission');

const permissionNote: OperationBuilderPlugin = {
  name: 'permission-note',
  supports: (context) => context.findAnnotation(Permission) !== undefined,
  apply({ operation, route, findAnnotation }) {
    const code = findAnnotation(Permission)?.code ?? route.path.toUpperCase();
    operation.description = `${operation.description ?? ''}\n\nNeeds permission ${code}`.trim();
  },
};

@JsonController('/users')
class UserController {
  @Get('/:id')
  @ApiOperation({ summary: 'Look up a user' })
  @ApiResponseFields({ model: Person, fields: ['id', 'firstName', 'address.city'] })
  async find(@Param('id') id: number, @QueryParam('full') _full?: boolean) {
    return { id, firstName: 'Ann', address: { city: 'Oslo' } };
  }

  @Put('/:id')
  @Permission()
  @ApiResponseObject({
    properties: { username: { type: 'string', description: 'Login name' }, visits: 'int' },
  })
  async rename(@Param('id') id: number) {
    return { username: 'ann', visits: id };
  }

  @Patch('/:id')
  @ResponseSchema(Person)
  async change(@Body() changes: Changes) {
    return changes;
  }
}

export const routing = { routePrefix: '/api', controllers: [UserController] };
export const docs = createApiDocs({
  routing,
  info: { title: 'Users', version: '1.0.0' },
  plugins: [permissionNote],
  strict: true,
});
