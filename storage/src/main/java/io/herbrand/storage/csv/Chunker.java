package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into chunks at line breaks that are outside quotes. It holds the last lines back
 * until it knows whether they are the file's footer.
 */
final class Chunker implements Closeable {
  /** Small enough that a chunk, its fields and its words stay in the cache. */
  static final int CHUNK_BYTES = 1 << 16;

  private static final int MAX_RECORD_BYTES = 64 << 20;

  /** Beyond this, no more lines are held back than the footer needs. */
  private static final int MAX_HELD_BYTES = 1 << 20;

  private final String name;
  private final InputStream stream;
  private final Dialect dialect;
  private final long skipped;
  private final Footer footer;
  private byte[] leftover = new byte[0];
  private long line = 1;
  private boolean ended;
  private @Nullable Chunk last;

  /** Starts after so many lines, whatever they hold. */
  Chunker(CsvFile file, Dialect dialect, long skipped, Footer footer) throws IOException {
    this.name = file.name();
    this.stream = skipped == 0 ? file.open() : new BufferedInputStream(file.open());
    this.dialect = dialect;
    this.skipped = skipped;
    this.footer = footer;
  }

  /** The next chunk, in the given buffer if it is large enough, or null at the end. */
  @Nullable Chunk next(byte[] buffer) throws IOException {
    if (line <= skipped && !ended) {
      skipLines();
    }
    return ended ? null : read(buffer);
  }

  /** The chunk that ends the file, once it has been read. */
  @Nullable Chunk last() {
    return last;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void skipLines() throws IOException {
    while (line <= skipped && !ended) {
      int next = stream.read();
      ended = next < 0;
      if (next == '\r') {
        stream.mark(1);
        if (stream.read() != '\n') {
          stream.reset();
        }
      }
      line += Bytes.isLineBreak((byte) next) ? 1 : 0;
    }
  }

  private @Nullable Chunk read(byte[] buffer) throws IOException {
    byte[] bytes = leftover;
    int length = bytes.length;
    int end = 0;
    while (end == 0 && !ended) {
      if (length >= MAX_RECORD_BYTES) {
        end = footer.lines() == 0 ? endOfLastRecord(bytes, length - 1) : 0;
        if (end == 0) {
          throw tooLong(bytes);
        }
        break;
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
      // The buffer's last line may be incomplete, and so be one more than it seems.
      long held = footer.lines() + 2L + (length < MAX_HELD_BYTES ? 2 * Notes.MAX_LINES : 0);
      end =
          ended
              ? startOfFooter(bytes, length)
              : endOfLastRecord(bytes, startOfLastLines(bytes, length, held));
    }
    leftover = Arrays.copyOfRange(bytes, end, length);
    Chunk chunk = new Chunk(name, bytes, 0, end, line);
    line = chunk.lineAt(end);
    last = ended && end > 0 ? chunk : null;
    return end == 0 ? null : chunk;
  }

  private int startOfFooter(byte[] bytes, int length) {
    if (footer.lines() > 0) {
      return startOfLastLines(bytes, length, footer.lines());
    }
    int start = startOfLastLines(bytes, length, 1);
    if (start == length || endOfLastRecord(bytes, start) != start) {
      return length;
    }
    long number = line + Bytes.countLineBreaks(bytes, 0, start);
    Chunk last = new Chunk(name, bytes, start, length, number);
    return footer.drops(last, dialect, number - 1 - skipped) ? start : length;
  }

  /** Where the last lines that are not blank start, or 0 if there are not so many. */
  private int startOfLastLines(byte[] bytes, int length, long count) {
    int start = length;
    for (long found = 0; found < count && start > 0; found++) {
      while (start > 0 && (dialect.endsField(bytes[start - 1]) || bytes[start - 1] == ' ')) {
        start--;
      }
      while (start > 0 && !Bytes.isLineBreak(bytes[start - 1])) {
        start--;
      }
    }
    return start;
  }

  /** The offset after the last line break outside quotes, or 0. It visits only the quotes. */
  private int endOfLastRecord(byte[] bytes, int limit) {
    boolean splitsCrlf = limit > 0 && bytes[limit - 1] == '\r' && bytes[limit] == '\n';
    int to = splitsCrlf ? limit - 1 : limit;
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
