// A small app with an open, a guarded and an admin operation, for the page to show.
import { ApiModelProperty, ApiResponse, createApiDocs, objectOf } from 'apidocket';
import express from 'express';
import { Authorized, Body, Get, HttpCode, JsonController, Post, useExpressServer } from 'routing-controllers';

class Note {
  @ApiModelProperty({ example: 'Buy milk' }) text: string;
}

@JsonController()
class NoteController {
  @Get('/statistics') @ApiResponse({ type: objectOf({ total: 'int' }) }) statistics() {
    return { total: 2 };
  }
  @Post('/notes') @HttpCode(201) @ApiResponse({ status: 201, type: Note }) add(@Body() note: Note) {
    return note;
  }
  @Get('/me') @Authorized() profile(): string {
    return 'a private profile';
  }
  @Get('/admin/audit') @Authorized('admin') audit(): string {
    return 'all is well';
  }
}

const ROLES_BY_KEY = { 'member-key': [], 'admin-key': ['admin'] };

export const routing = {
  controllers: [NoteController],
  authorizationChecker: ({ request }, roles: string[]) => {
    const held = ROLES_BY_KEY[request.headers['x-key']];
    return held !== undefined && roles.every((role) => held.includes(role));
  },
};

const options = {
  routing,
  info: { title: 'Notes', version: '1.0.0' },
  securityDefinitions: { key: { type: 'apiKey', in: 'header', name: 'x-key' } },
  onWarning() {},
} as const;

export const docs = createApiDocs(options);

export const groupedDocs = createApiDocs({
  ...options,
  groups: {
    public: { select: ({ path }) => !path.startsWith('/admin') },
    admin: { select: ({ path }) => path.startsWith('/admin'), info: { title: 'Administration' } },
  },
});

/** The app, with some middleware in front of its controllers. */
export const appWith = (...middleware: express.RequestHandler[]) =>
  useExpressServer(express().use(middleware), routing);
