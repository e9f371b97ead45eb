package io.herbrand.connectors.csv;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chunks of one part after another. One file is open at a time, and no chunk spans two. */
final class PartChunks implements AutoCloseable {
  private final List<FilePart> parts;
  private final CsvDialect dialect;
  private final int footer;
  private int index;

  /** That of the part at the index, once it is open. */
  private @Nullable Chunker chunker;

  /** Leaves out so many lines at the end of each file. */
  PartChunks(List<FilePart> parts, CsvDialect dialect, int footer) {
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
      try {
        if (chunker == null) {
          chunker = new Chunker(parts.get(index), dialect, footer);
        }
        Chunk chunk = chunker.next(buffer);
        if (chunk != null) {
          return chunk;
        }
      } catch (IOException e) {
        throw CsvFile.unreadable(parts.get(index).file().name(), e);
      }
      close();
    }
    return null;
  }

  @Override
  public void close() {
    Chunker open = chunker;
    chunker = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      throw CsvFile.unreadable(parts.get(index).file().name(), e);
    }
  }
}
