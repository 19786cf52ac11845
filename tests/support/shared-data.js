import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Other people's recordings sit beside the checkout, never in it. */
export const sharedData = fileURLToPath(new URL('../../../shared/data/', import.meta.url));

/** The `skip` option of a test that reads them. */
export const withoutSharedData = !existsSync(sharedData) && '../shared/data is absent';
