import { ApiModel, ApiModelProperty } from 'apidocket';

/** `generic(Page, { items: [Book] })` says what the items are. */
@ApiModel({ required: true })
export class Page<Item> {
  @ApiModelProperty()
  items!: Item[];

  @ApiModelProperty({ type: 'int', description: 'How many there are on all pages' })
  total!: number;
}
