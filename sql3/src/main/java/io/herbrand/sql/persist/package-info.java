/**
 * Keeps a catalog in a directory. Storage keeps the rows and columns of tables; all else is written
 * here, as the text that docs/internals/storage-format.md describes.
 */
@NullMarked
package io.herbrand.sql.persist;

import org.jspecify.annotations.NullMarked;
