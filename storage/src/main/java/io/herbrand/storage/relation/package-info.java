/** Rows of words, read a column at a time, and their form on the heap. */
@NullMarked
package io.herbrand.storage.relation;

import org.jspecify.annotations.NullMarked;
