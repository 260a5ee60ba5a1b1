// Lists the ways in which an OpenAPI document would break a program written against an earlier one.

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems', 'maxProperties'];

/** The document with each reference in it replaced by what it refers to. */
function inlined(document, value = document) {
  if (Array.isArray(value)) return value.map((item) => inlined(document, item));
  if (typeof value !== 'object' || value === null) return value;
  if (value.$ref) {
    const [, ...steps] = value.$ref.split('/');
    return inlined(
      document,
      steps.reduce((at, step) => at[step], document),
    );
  }
  // OpenAPI 3.0 has no other way to say more of a reference, such as that it may be null.
  const { allOf = [], ...own } = value;
  const entries = Object.entries(own).map(([key, item]) => [key, inlined(document, item)]);
  return Object.assign({}, ...inlined(document, allOf), Object.fromEntries(entries));
}

/** Compares each entry that was there, and reports those that are gone. */
function* entries(old = {}, now = {}, at, compare = () => []) {
  for (const [name, value] of Object.entries(old)) {
    if (name in now) yield* compare(value, now[name], `${at} ${name}`);
    else yield `${at} ${name} is gone`;
  }
}

const missing = (from = [], among = []) => from.filter((item) => !among.includes(item));

/** Whatever a caller could send must still be accepted. */
function* stricter(old, now, at) {
  for (const name of missing(now.required, old.required)) yield `${at} ${name} is newly required`;
  if (now.enum && !old.enum) yield `${at} is newly an enum`;
  if (now.pattern && now.pattern !== old.pattern) yield `${at} has another pattern`;
  if (old.nullable && !now.nullable) yield `${at} no longer takes null`;
  if (old.additionalProperties !== false && now.additionalProperties === false) {
    yield `${at} is newly closed`;
  }
  for (const bound of LOWER_BOUNDS) {
    if (now[bound] > (old[bound] ?? -Infinity)) yield `${at} has a higher ${bound}`;
  }
  for (const bound of UPPER_BOUNDS) {
    if (now[bound] < (old[bound] ?? Infinity)) yield `${at} has a lower ${bound}`;
  }
}

/** Whatever a caller could count on in an answer must still be there. */
function* vaguer(old, now, at) {
  for (const name of missing(old.required, now.required)) yield `${at} ${name} may now be absent`;
}

/** Generated clients take a schema with fields for an object, whether or not it says so. */
const typeOf = ({ type, properties }) => type ?? (properties && 'object');

function schemas(promises) {
  return function* compare(old, now = {}, at) {
    if (!old) return;
    if (old.type && old.type !== typeOf(now)) yield `${at} has another type`;
    if (old.default !== undefined && old.default !== now.default) yield `${at} has another default`;
    for (const value of missing(old.enum, now.enum ?? old.enum)) yield `${at} ${value} is gone`;
    yield* promises(old, now, at);
    yield* entries(old.properties, now.properties, at, compare);
    for (const part of ['items', 'additionalProperties']) {
      if (typeof old[part] === 'object') yield* compare(old[part], now[part] || {}, at);
    }
  };
}

/** Compares things that have a schema: parameters, headers and media types. */
function carriers(promises) {
  return function* (old, now, at) {
    if (promises === stricter && now.required && !old.required) yield `${at} is newly required`;
    yield* schemas(promises)(old.schema, now.schema, at);
  };
}

function* responses(old, now, at) {
  yield* entries(old.headers, now.headers, at, carriers(vaguer));
  yield* entries(old.content, now.content, at, carriers(vaguer));
}

function* operations(old, now, at) {
  if (old.operationId !== now.operationId) yield `${at} has another operationId`;
  const [had, has] = [old, now].map(({ parameters = [] }) =>
    Object.fromEntries(parameters.map((one) => [`${one.in} ${one.name}`, one])),
  );
  yield* entries(had, has, at, carriers(stricter));
  for (const [name, { required }] of Object.entries(has)) {
    if (required && !had[name]) yield `${at} ${name} is newly required`;
  }
  if (now.requestBody?.required && !old.requestBody?.required) yield `${at} newly needs a body`;
  yield* entries(old.requestBody?.content, now.requestBody?.content, at, carriers(stricter));
  yield* entries(old.responses, now.responses, at, responses);
}

export function breaks(released, current) {
  const [old, now] = [released, current].map((document) => inlined(document));
  return [
    ...entries(old.paths, now.paths, 'path', (...path) => entries(...path, operations)),
    // Generated clients name their classes after these.
    ...entries(old.components.schemas, now.components.schemas, 'schema'),
    ...entries(old.components.securitySchemes, now.components.securitySchemes, 'security scheme'),
  ];
}
