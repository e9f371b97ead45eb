/**
 * The last stage of a write: the media that take a commit. {@link
 * io.herbrand.sql.persist.FileMedium} turns the deltas of a commit into a record for {@code
 * storage.file}, and {@link io.herbrand.sql.persist.MemoryMedium} only counts the garbage that they
 * leave. A medium gives back the catalog to go on with, which has the same rows, but maybe in
 * mapped files and with another dictionary.
 *
 * <p>Storage keeps the rows and columns of stored tables. All else is written here, as the text
 * that {@code docs/internals/storage-format.md} describes. So this package names the kinds of
 * table, and a new kind needs its lines in {@code CatalogWriter} and {@code CatalogReader}.
 */
@NullMarked
package io.herbrand.sql.persist;

import org.jspecify.annotations.NullMarked;
