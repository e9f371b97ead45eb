/**
 * The backend of a connection to a server. Start at {@code RemoteBackend}, which sends its calls
 * through a {@code ServerLink}. Nothing here starts a thread or sends a request twice.
 */
@NullMarked
package io.herbrand.jdbc.remote;

import org.jspecify.annotations.NullMarked;
