import { expect } from '../expect';
import type { Upload } from '../files';
import { Screen } from './screen';

export class TrainPage extends Screen {
  readonly accuracy = this.page.getByTestId('accuracy');

  async chooseRecipe(title: string): Promise<void> {
    await this.goTo('Train');
    await this.expand('Recipe');
    await this.page.getByRole('radio', { name: title }).first().check();
  }

  /** Taps Train, and returns the held-out accuracy in percent once it is shown. */
  async train(): Promise<number> {
    await this.goTo('Train');
    await this.button('Train').click();
    return this.heldOutAccuracy();
  }

  /** Saves the open model, by one of the ways under Export. */
  async export(way = 'Model file'): Promise<Upload> {
    await this.button('Export').click();
    return this.download(this.button(new RegExp(`^${way}`), this.sheet));
  }

  async heldOutAccuracy(): Promise<number> {
    await expect(this.accuracy).toBeVisible({ timeout: 120_000 });
    return parseFloat(await this.accuracy.innerText());
  }
}
