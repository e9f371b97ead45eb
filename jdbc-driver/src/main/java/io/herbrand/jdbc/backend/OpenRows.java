package io.herbrand.jdbc.backend;

import java.util.Iterator;

/** The rows of a frame that hold something elsewhere until they are all read, or closed. */
public interface OpenRows extends Iterator<Object> {
  void close();
}
