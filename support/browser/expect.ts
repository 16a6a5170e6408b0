import { expect as impatient } from '@playwright/test';

/** Set here and not in the configuration, because scripts use the page objects outside the test runner. */
export const expect = impatient.configure({ timeout: 30_000 });
