/**
 * Indexes and sets of rows. Each picks its form from the data: an array or a bitmap where the words
 * are dense, open addressing where they are not. All work on batches of columns.
 */
@NullMarked
package io.herbrand.storage.index;

import org.jspecify.annotations.NullMarked;
