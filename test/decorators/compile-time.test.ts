// Each @ts-expect-error below fails `tsc -p test` if its line compiles.
import {
  ApiModelProperty,
  ApiResponse,
  ApiResponseFields,
  generic,
  omit,
  partial,
  pick,
  responseEnvelope,
} from 'apidocket';
import { controllerWith, problemsOf } from '../support/app';

class Address {
  @ApiModelProperty() city: string;
}
class Person {
  @ApiModelProperty() id: number;
  @ApiModelProperty() address?: Address;
  @ApiModelProperty({ type: () => [Person] }) friends: Person[];
  greet() {}
}

test('the compiler and the build refuse the same misspellings', () => {
  const wrong = [
    // @ts-expect-error no such field
    ApiResponseFields({ model: Person, fields: ['id', 'nmae'] }),
    // @ts-expect-error no such nested field
    ApiResponseFields({ model: [Person], fields: ['friends.address.cty'] }),
    // @ts-expect-error a method is not a field
    ApiResponseFields({ model: () => Person, fields: ['greet'] }),
    // @ts-expect-error no such key
    ApiResponse({ type: pick(Person, ['ID']) }),
    // @ts-expect-error no such key
    ApiResponse({ type: omit(Person, ['adress']) }),
    // @ts-expect-error no such key
    ApiResponse({ type: generic(Person, { freinds: [Address] }) }),
    // @ts-expect-error no such type
    ApiResponse({ type: 'strng' }),
    // @ts-expect-error no such option
    ApiResponse({ descripton: '' }),
  ];
  expect(wrong.map((decorator) => problemsOf(controllerWith(decorator)).length)).toEqual(wrong.map(() => 1));
  // @ts-expect-error no such point
  const envelope = responseEnvelope({ model: Address, point: 'data' });
  const right = ApiResponseFields({
    model: Person,
    fields: ['address', 'friends.friends.friends.friends.friends.friends.address.city'],
  });
  expect(problemsOf(controllerWith(right), { plugins: [envelope] })).toHaveLength(1);
});

test('a derived class has the fields and initial values that it keeps', () => {
  class Settings {
    @ApiModelProperty() theme: string = 'dark';
    @ApiModelProperty() size: number = 1;
  }
  class Theme extends pick(Settings, ['theme']) {}
  // @ts-expect-error not picked
  expect([new Theme().theme, new Theme().size]).toEqual(['dark', undefined]);
  expect(new (partial(Settings))()).toEqual({});
});

test('use as a standard decorator is an error that names the compiler option', () => {
  expect(() => ApiModelProperty()(undefined as any, { kind: 'field' } as any)).toThrow(
    'experimentalDecorators',
  );
});
