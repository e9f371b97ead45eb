/** Values, their types, and their encoding as 64-bit words. */
@NullMarked
package io.herbrand.storage.value;

import org.jspecify.annotations.NullMarked;
