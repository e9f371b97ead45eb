/** Tables: immutable versions of typed columns, whose rows lie outside the heap. */
@NullMarked
package io.herbrand.storage.table;

import org.jspecify.annotations.NullMarked;
