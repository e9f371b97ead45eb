package io.herbrand.storage.csv;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chunks of one file after another. One file is open at a time, and no chunk spans two. */
final class Chunks implements Closeable {
  private final List<Part> parts;
  private final Dialect dialect;
  private final Footer footer;
  private int index;

  /** That of the part at the index, once it is open. */
  private @Nullable Chunker chunker;

  private @Nullable Chunk last;

  Chunks(List<Part> parts, Dialect dialect, Footer footer) {
    this.parts = parts;
    this.dialect = dialect;
    this.footer = footer;
  }

  /** The next chunk, or null at the end. */
  @Nullable Chunk next() {
    return next(new byte[0]);
  }

  /** The same, in the given buffer if it is large enough. */
  @Nullable Chunk next(byte[] buffer) {
    for (; index < parts.size(); index++) {
      Part part = parts.get(index);
      try {
        if (chunker == null) {
          chunker = new Chunker(part.file(), dialect, part.skipped(), footer);
        }
        Chunk chunk = chunker.next(buffer);
        if (chunk != null) {
          last = index == parts.size() - 1 ? chunker.last() : null;
          return chunk;
        }
        close();
      } catch (IOException e) {
        throw part.file().unreadable(e);
      }
    }
    return null;
  }

  /** The chunk that ends the last file, once it has been read. */
  @Nullable Chunk last() {
    return last;
  }

  @Override
  public void close() throws IOException {
    Chunker open = chunker;
    chunker = null;
    if (open != null) {
      open.close();
    }
  }
}
