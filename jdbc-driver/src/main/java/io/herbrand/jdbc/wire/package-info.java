/**
 * The messages that the remote driver and the server exchange. Start at {@code Protocol} and {@code
 * WireCall}. Avatica's own messages are not used: they name classes to load, and carry neither
 * microseconds, intervals nor a cancel.
 */
@NullMarked
package io.herbrand.jdbc.wire;

import org.jspecify.annotations.NullMarked;
