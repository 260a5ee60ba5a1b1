// What `npm run lint` tells knip, which finds dependencies that are unused or undeclared. A pattern
// that ends in ! is code that ships, and every entry of `dependencies` must be used by such code.
export default {
  entry: [
    'src/{index,cli}.ts!',
    // These are loaded by folder, or on threads.
    '{routes,workers,src/service/http/plugins}/*.ts!',
    'src/page/main.ts',
    '{test,scripts}/**/*.js',
    '{bench,examples}/**/*.ts',
  ],
  ignoreDependencies: [
    // The build and a system test run these two by their paths.
    'assemblyscript',
    '@openapitools/openapi-generator-cli',
    // Neither needs installing: the page's bundle holds the first, and only an example uses the second.
    'preact!',
    'openapi-fetch!',
  ],
  // The system tests need these from the operating system.
  ignoreBinaries: ['nginx', 'openssl', 'prlimit'],
  project: [
    '{src,routes,schemas,workers}/**/*.ts!',
    '!src/page/**!',
    '{src/page,bench,examples}/**/*.{ts,tsx}',
    '{test,scripts}/**/*.js',
  ],
};
