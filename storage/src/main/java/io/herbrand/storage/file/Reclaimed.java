package io.herbrand.storage.file;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Shelf;
import io.herbrand.storage.value.Dictionary;

/**
 * An image without the dead rows and the unused values that are worth removing. It is not published
 * yet.
 *
 * @param pool that of the image's dictionary, which is a new one if values were removed
 * @param differs whether there is anything to publish
 */
record Reclaimed(Image image, StoredPool pool, Churn churn, boolean differs) {
  static Reclaimed of(Image before, StoredPool pool, Churn churn, Effort effort, Shelf shelf) {
    Reclaimed values =
        effort.surveys(before, pool.totalBytes(), churn)
            ? withoutUnusedValues(before, pool, effort, shelf)
            : new Reclaimed(before, pool, churn, /* differs= */ false);
    Image image =
        values.image.map(
            table -> effort.compacts(table) ? table.compacted(new Cancellation()) : table);
    boolean differs = values.differs || !image.tables().equals(before.tables());
    return new Reclaimed(image, values.pool, values.churn, differs);
  }

  private static Reclaimed withoutUnusedValues(
      Image before, StoredPool pool, Effort effort, Shelf shelf) {
    Survey survey = new Survey(before);
    long used = survey.usedBytes(pool);
    if (!effort.isWasteful(used, pool.totalBytes())) {
      return new Reclaimed(before, pool, new Churn(used, 0), /* differs= */ true);
    }
    StoredPool fresh = pool.emptySibling();
    Dictionary dictionary = new Dictionary(fresh);
    Translation translation =
        new Translation(before.dictionary(), dictionary, shelf, new Cancellation());
    Image image =
        before.map(table -> survey.usesDictionary(table) ? translation.copy(table) : table);
    return new Reclaimed(
        image.with(dictionary), fresh, new Churn(fresh.totalBytes(), 0), /* differs= */ true);
  }
}
