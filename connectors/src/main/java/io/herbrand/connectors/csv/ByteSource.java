package io.herbrand.connectors.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/** The bytes of a file to be loaded, on any file system. They can be read more than once. */
public interface ByteSource extends Serializable {
  /** Its path, as messages show it. */
  String name();

  long size();

  InputStream open(long offset) throws IOException;
}
