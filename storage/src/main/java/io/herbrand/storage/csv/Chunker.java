package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a file into chunks at line breaks that are outside quotes. */
final class Chunker implements Closeable {
  /** Small enough that a chunk, its fields and its words stay in the cache. */
  static final int CHUNK_BYTES = 1 << 16;

  private static final int MAX_RECORD_BYTES = 64 << 20;

  private final String name;
  private final InputStream stream;
  private final Dialect dialect;
  private byte[] leftover = new byte[0];
  private @Nullable Chunk unread;
  private long line = 1;
  private boolean ended;

  Chunker(CsvFile file, Dialect dialect) throws IOException {
    this.name = file.name();
    this.stream = file.open();
    this.dialect = dialect;
  }

  /** The next chunk, or null at the end. */
  @Nullable Chunk next() throws IOException {
    return next(new byte[0]);
  }

  /** The same, in the given buffer if it is large enough. */
  @Nullable Chunk next(byte[] buffer) throws IOException {
    Chunk chunk = unread == null && !ended ? read(buffer) : unread;
    unread = null;
    return chunk;
  }

  /** Takes the next record that is not a blank line, or returns null if there is none. */
  @Nullable Fields nextRecord() throws IOException {
    for (Chunk chunk = next(); chunk != null; chunk = next()) {
      Fields fields = new Fields(chunk, dialect);
      if (fields.skipBlankLines()) {
        fields.readRecord();
        unread = fields.position() < chunk.to() ? chunk.rest(fields.position()) : null;
        return fields;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private @Nullable Chunk read(byte[] buffer) throws IOException {
    byte[] bytes = leftover;
    int length = bytes.length;
    int end = 0;
    while (end == 0 && !ended) {
      if (length >= MAX_RECORD_BYTES) {
        throw tooLong(bytes);
      }
      int capacity = Math.max(CHUNK_BYTES, 2 * length);
      byte[] larger = buffer.length == capacity ? buffer : new byte[capacity];
      System.arraycopy(bytes, 0, larger, 0, length);
      bytes = larger;
      length += stream.readNBytes(bytes, length, bytes.length - length);
      ended = length < bytes.length;
      if (ended && length > 0 && !Bytes.isLineBreak(bytes[length - 1])) {
        bytes[length++] = '\n';
      }
      end = ended ? length : endOfLastRecord(bytes);
    }
    leftover = Arrays.copyOfRange(bytes, end, length);
    Chunk chunk = new Chunk(name, bytes, 0, end, line);
    line = chunk.lineAt(end);
    return end == 0 ? null : chunk;
  }

  /** The offset after the last line break outside quotes, or 0. It visits only the quotes. */
  private int endOfLastRecord(byte[] bytes) {
    // A CR at the very end may be half of a CRLF.
    int to = bytes[bytes.length - 1] == '\r' ? bytes.length - 1 : bytes.length;
    int end = 0;
    int from = 0;
    while (from < to) {
      int quote = dialect.quoting() ? Bytes.indexOf(dialect.quote(), bytes, from, to) : to;
      for (int i = quote; i > from; i--) {
        if (Bytes.isLineBreak(bytes[i - 1])) {
          end = i;
          break;
        }
      }
      boolean opens = quote < to && startsField(bytes, quote);
      from = 1 + (opens ? dialect.closingQuote(bytes, quote + 1, to) : quote);
    }
    return end;
  }

  private boolean startsField(byte[] bytes, int offset) {
    int i = offset;
    while (i > 0 && dialect.isPadding(bytes[i - 1])) {
      i--;
    }
    return i == 0 || dialect.endsField(bytes[i - 1]);
  }

  private HerbrandException tooLong(byte[] bytes) {
    return new HerbrandException(
            ErrorCode.BAD_CSV, "the record is longer than " + (MAX_RECORD_BYTES >> 20) + " MB")
        .at(new Chunk(name, bytes, 0, CHUNK_BYTES, line).locate(0))
        .withHint("look for a quote that is never closed");
  }
}
