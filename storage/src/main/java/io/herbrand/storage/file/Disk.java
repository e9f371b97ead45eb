package io.herbrand.storage.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Every operation that changes a database's files, so that a test can make each of them fail. */
interface Disk {
  /** Makes an empty file, and fails if the name is taken. */
  void create(Path file) throws IOException;

  /** Opens a file that exists. */
  Output open(Path file) throws IOException;

  /** Replaces the target in one step. */
  void rename(Path from, Path to) throws IOException;

  void delete(Path file) throws IOException;

  /** Makes the creations, renamings and deletions in a directory durable. */
  void syncDirectory(Path directory) throws IOException;

  /** A file that is open for writing. */
  interface Output extends Closeable {
    /** Writes the first bytes of the array. A failure may leave some of them written. */
    void write(long position, byte[] bytes, int length) throws IOException;

    void truncate(long length) throws IOException;

    void sync() throws IOException;
  }
}
