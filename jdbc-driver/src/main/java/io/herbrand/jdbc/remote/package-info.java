/**
 * The backend of a connection to a server. It starts no thread, and never sends a request twice.
 */
@NullMarked
package io.herbrand.jdbc.remote;

import org.jspecify.annotations.NullMarked;
