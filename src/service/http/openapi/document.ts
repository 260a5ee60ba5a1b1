// The parts of an OpenAPI 3.0 document that the service reworks after @fastify/swagger.

export interface Schema {
  title?: string;
  type?: string;
  enum?: unknown[];
  description?: string;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  required?: string[];
  allOf?: Schema[];
  $ref?: string;
  [keyword: string]: unknown;
}

export type MediaTypes = Record<string, { schema?: Schema; example?: unknown; examples?: unknown }>;

export interface Response {
  description: string;
  headers?: Record<string, unknown>;
  content?: MediaTypes;
}

export interface Operation {
  operationId: string;
  tags?: string[];
  security?: Record<string, string[]>[];
  requestBody?: { required?: boolean; content: MediaTypes };
  responses: Record<string, Response>;
}

export interface Document {
  tags?: { name: string; description?: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; examples?: Record<string, unknown> };
}

export function operations(document: Document): [path: string, method: string, Operation][] {
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]): [string, string, Operation] => [
      path,
      method,
      operation,
    ]),
  );
}
