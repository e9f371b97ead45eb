package io.herbrand.sql.catalog;

/**
 * Where commits go. Only the one writer calls it. A method that fails has changed no row, and one
 * that returns gives the catalog to go on with: it has the same rows, maybe in other memory.
 */
public interface Medium {
  /** Keeps nothing beyond the process. */
  Medium MEMORY =
      new Medium() {
        @Override
        public Catalog commit(Catalog next) {
          return next;
        }

        @Override
        public Catalog checkpoint(Catalog current) {
          return current;
        }

        @Override
        public Catalog settle(Catalog current) {
          return current;
        }

        @Override
        public void close() {}
      };

  Catalog commit(Catalog next);

  Catalog checkpoint(Catalog current);

  /** Frees what a writer has used and not committed. It does not fail. */
  Catalog settle(Catalog current);

  void close();
}
