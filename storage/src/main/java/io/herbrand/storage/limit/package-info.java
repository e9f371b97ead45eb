/** What stops a runaway: the memory budget and cancellation. */
@NullMarked
package io.herbrand.storage.limit;

import org.jspecify.annotations.NullMarked;
