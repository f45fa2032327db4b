import { dirname, relative, resolve, sep } from 'node:path';
import { isBuiltin } from 'node:module';
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The engines that each engine may import. */
const ENGINES = {
  core: [],
  trace: ['core'],
  rtl: ['core', 'trace'],
  vhdl: ['core', 'trace', 'rtl'],
  hascol: ['core', 'trace', 'rtl'],
  isa: ['core'],
  generator: ['core', 'isa'],
  cosim: ['core', 'trace', 'rtl', 'vhdl', 'hascol', 'isa', 'generator'],
};
/** Folders of plain helpers, open file by file. Every other engine is used through its `index.ts`. */
const OPEN_ENGINES = ['core', 'trace'];

/** Why `from` may not import `to`, both given as path segments below the root; undefined when it may. */
function forbiddenFile(from, to, typesOnly) {
  if (from[0] === 'engine') {
    const allowed = to[0] === 'engine' && (to[1] === from[1] || ENGINES[from[1]]?.includes(to[1]));
    return allowed ? undefined : `engine/${from[1]} may import only: ${[from[1], ...(ENGINES[from[1]] ?? [])]}.`;
  }
  if (to[0] === from[0]) return undefined;
  if (to[0] === 'engine' && OPEN_ENGINES.includes(to[1])) return undefined;
  if (from[0] === 'main') {
    return to[0] === 'engine' && to[2] === 'index.ts' ? undefined : 'main uses an engine through its index.ts.';
  }
  return typesOnly && to[0] !== 'test' ? undefined : `${from[0]} imports only types, engine/core and engine/trace.`;
}

function forbiddenPackage(from, name) {
  if ((from[0] === 'engine' || from[0] === 'renderer') && (isBuiltin(name) || name === 'electron')) {
    return `${from[0]} runs without Node and Electron.`;
  }
  if (from[0] === 'main' && name === 'electron' && from[1] !== 'electron') return 'Only main/electron uses Electron.';
  return undefined;
}

const importDirections = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const segments = (path) => relative(import.meta.dirname, path).split(sep);
    const from = segments(context.filename);
    function check(node) {
      const name = node.source?.value;
      if (typeof name !== 'string') return;
      const typesOnly = node.importKind === 'type' || node.exportKind === 'type';
      const message = name.startsWith('.')
        ? forbiddenFile(from, segments(resolve(dirname(context.filename), name)), typesOnly)
        : forbiddenPackage(from, name);
      if (message) context.report({ node: node.source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ['out/', 'dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'no-undef': 'off' },
  },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{engine,main,preload,renderer}/**/*.{ts,svelte}'],
    plugins: { verstak: { rules: { 'import-directions': importDirections } } },
    rules: {
      'verstak/import-directions': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['engine/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'Buffer', 'console', 'document', 'process', 'require', 'window'],
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
);
