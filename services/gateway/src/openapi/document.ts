import * as z from 'zod';
import { CONTROL_OPERATIONS } from './control-operations';
import type { Answer, Operation } from './operation';
import { SERVICE_OPERATIONS } from './service-operations';

const JSON_TYPE = 'application/json';

const ACCESS: Record<Operation['access'], string> = {
  anyone: 'For every user.',
  own: "For every user on their own things, and for administrators on everyone's.",
  administrators: 'For administrators.',
};

const error = z.object({ error: z.string(), message: z.string() });

function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output'): Omit<z.core.JSONSchema.JSONSchema, '$schema'> {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

function describeAnswer({ description, json, media }: Answer): object {
  const content = {
    ...(json && { [JSON_TYPE]: { schema: jsonSchemaOf(json, 'output') } }),
    ...(media && { [media]: {} }),
  };
  return { description, ...((json ?? media) && { content }) };
}

function describeRefusal(description: string): object {
  return { description, content: { [JSON_TYPE]: { schema: { $ref: '#/components/schemas/Error' } } } };
}

function describeBody(body: z.ZodType | string): object {
  if (typeof body === 'string') return { required: true, content: { [body]: {} } };
  return { required: !body.safeParse({}).success, content: { [JSON_TYPE]: { schema: jsonSchemaOf(body, 'input') } } };
}

function describeOperation({ id, route, summary, access, query, body, answers, refusals }: Operation): object {
  const inPath = Array.from(route.matchAll(/\{(\w+)\}/g), ([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries<z.ZodType>(query?.shape ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    schema: jsonSchemaOf(schema, 'input'),
  }));
  const refused = { ...(access === 'administrators' && { 403: 'The caller is not an administrator.' }), ...refusals };
  return {
    operationId: id,
    summary,
    description: ACCESS[access],
    parameters: [...inPath, ...inQuery],
    requestBody: body && describeBody(body),
    responses: {
      ...Object.fromEntries(Object.entries(answers).map(([status, answer]) => [status, describeAnswer(answer)])),
      ...Object.fromEntries(Object.entries(refused).map(([status, text]) => [status, describeRefusal(text)])),
      401: { description: 'The request has no valid credentials.' },
      default: describeRefusal('A bad request (400), a limit (413), or a dependency that is away (503).'),
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of [...CONTROL_OPERATIONS, ...SERVICE_OPERATIONS]) {
    const [method = '', path = ''] = operation.route.split(' ');
    (paths[path] ??= {})[method.toLowerCase()] = describeOperation(operation);
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'zsandbox',
      version: '1',
      description:
        'The routes that zsandbox adds to those of z/OSMF. From a browser, send X-CSRF-ZOSMF-HEADER with any value.',
    },
    servers: [{ url: '/' }],
    security: [{ basic: [] }, { bearer: [] }],
    paths,
    components: {
      schemas: { Error: jsonSchemaOf(error, 'output') },
      securitySchemes: { basic: { type: 'http', scheme: 'basic' }, bearer: { type: 'http', scheme: 'bearer' } },
    },
  };
}
