/**
 * What the remote driver and the server say to each other. Avatica's own messages are not used:
 * they name classes to load, and carry neither microseconds, intervals nor a cancel.
 */
@NullMarked
package io.herbrand.jdbc.wire;

import org.jspecify.annotations.NullMarked;
