import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

export const BUNDLE_PATH = join(ROOT, 'dist/workflow-bundle.js');

/**
 * Done at build time, which saves every start two seconds. A worker takes only a bundle of its own version, so
 * package.json pins Temporal's packages exactly.
 */
export async function buildBundle(): Promise<void> {
  const { code } = await bundleWorkflowCode({
    workflowsPath: join(ROOT, 'src/workflows/index.ts'),
    logger: new DefaultLogger('ERROR'),
    // The source map gives a stack its files and lines. It must not say where the package was built.
    webpackConfigHook: (config) => ({
      ...config,
      context: ROOT,
      devtool: 'inline-nosources-source-map',
      output: {
        ...config.output,
        devtoolModuleFilenameTemplate: ({ absoluteResourcePath }: { absoluteResourcePath: string }) =>
          absoluteResourcePath.replace(ROOT, 'closebell/'),
      },
    }),
  });
  await writeFile(BUNDLE_PATH, code);
}
