import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['dist', '.tap', 'data', 'out', 'examples/client/api.d.ts'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    // The kernel is AssemblyScript, whose types only its own compiler knows.
    ignores: ['src/engine/kernel/assembly/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error' },
  },
  // A layout's type is inferred, so that its arrays keep their kinds. `satisfies` checks it.
  {
    files: ['src/**/*layout{,s}.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  // The host sets these variables.
  { files: ['src/engine/kernel/assembly/state/*.ts'], rules: { 'prefer-const': 'off' } },
);
