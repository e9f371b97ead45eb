/** The errors that users see, from every module. */
@NullMarked
package io.herbrand.storage.diagnostic;

import org.jspecify.annotations.NullMarked;
