import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Which rooms each room may import from. docs/architecture.md says why. */
const MAY_IMPORT = {
  domain: [],
  formats: ['domain'],
  store: ['domain'],
  channels: ['domain'],
  workflows: ['domain'],
  activities: ['domain', 'formats', 'store', 'channels'],
  worker: ['domain', 'store', 'activities', 'workflows'],
  services: ['domain', 'formats', 'store', 'channels', 'workflows'],
  web: ['domain', 'services'],
};
const ROOMS = [...Object.keys(MAY_IMPORT), 'cli'];

/** What a room may not import besides other rooms. */
const ALSO_BARRED = {
  domain: [{ regex: '^node:', message: 'The domain is pure: no I/O and no clock.' }],
  workflows: [
    {
      regex: '^(?!\\./|@temporalio/workflow$|\\.\\./domain/checklist/|\\.\\./activities/)',
      message: 'Workflow code imports the state machine and activity types, nothing else.',
    },
  ],
};

const oneWayImports = Object.entries(MAY_IMPORT).map(([room, allowed]) => ({
  files: [`src/${room}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          ...ROOMS.filter((other) => other !== room && !allowed.includes(other)).map((other) => ({
            regex: `^(\\.\\./)+${other}/`,
            message: `${room}/ may not import from ${other}/.`,
            allowTypeImports: room === 'workflows' && other === 'activities',
          })),
          ...(ALSO_BARRED[room] ?? []),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'src/store/generated', 'closebell-data'] },
  js.configs.recommended,
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  ...oneWayImports,
  { files: ['tests/**/*.ts', '*.ts'], extends: [tseslint.configs.recommended] },
  // The type checker reads these too, and it knows Node's globals and a browser's.
  { files: ['scripts/**', 'bin/**', 'public/**'], rules: { 'no-undef': 'off' } },
);
