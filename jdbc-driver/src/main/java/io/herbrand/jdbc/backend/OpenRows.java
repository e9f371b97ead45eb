package io.herbrand.jdbc.backend;

import java.util.Iterator;

/**
 * The rows of a result set that hold a resource, such as a server's cursor, until they are all read
 * or closed.
 */
public interface OpenRows extends Iterator<Object> {
  void close();
}
