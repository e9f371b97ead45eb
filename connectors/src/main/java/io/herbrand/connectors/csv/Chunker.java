package io.herbrand.connectors.csv;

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

  /** The buffer's last line may be incomplete, and the file's last chunk must hold a row. */
  private static final long HELD_LINES = 2;

  private final String name;
  private final InputStream stream;
  private final CsvDialect dialect;
  private final int footer;
  private final long limit;
  private byte[] leftover = new byte[0];
  private long position;
  private long line;
  private boolean ended;

  /** Leaves out so many lines at the end of the file, not counting blank ones. */
  Chunker(FilePart part, CsvDialect dialect, int footer) throws IOException {
    InputStream opened = part.file().open(part.start());
    this.name = part.file().name();
    this.stream = part.skipped() == 0 ? opened : new BufferedInputStream(opened);
    this.dialect = dialect;
    this.footer = footer;
    this.limit = part.end();
    this.position = part.start() == 0 ? part.file().markBytes() : part.start();
    this.line = part.firstLine();
    try {
      skipLines(line + part.skipped());
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }

  /** The next chunk, in the given buffer if it is large enough, or null at the end. */
  @Nullable Chunk next(byte[] buffer) throws IOException {
    return ended || position >= limit ? null : read(buffer);
  }

  /** The offset of the next record in a splittable file. */
  long position() {
    return position;
  }

  /** The number of the line where the next record starts. */
  long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void skipLines(long firstKept) throws IOException {
    while (line < firstKept && !ended) {
      int next = stream.read();
      ended = next < 0;
      position++;
      if (next == '\r') {
        stream.mark(1);
        if (stream.read() == '\n') {
          position++;
        } else {
          stream.reset();
        }
      }
      line += ByteSearch.isLineBreak((byte) next) ? 1 : 0;
    }
  }

  private @Nullable Chunk read(byte[] buffer) throws IOException {
    byte[] bytes = leftover;
    int length = bytes.length;
    int end = 0;
    while (end == 0 && !ended) {
      if (length >= MAX_RECORD_BYTES) {
        end = footer == 0 ? endOfRecords(bytes, length - 1) : 0;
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
      if (ended && length > 0 && !ByteSearch.isLineBreak(bytes[length - 1])) {
        bytes[length++] = '\n';
      }
      if (ended && length < bytes.length) {
        // A byte of an earlier chunk must not complete a CRLF.
        bytes[length] = 0;
      }
      end =
          ended
              ? startOfLastLines(bytes, length, footer)
              : endOfRecords(bytes, startOfLastLines(bytes, length, footer + HELD_LINES));
    }
    boolean endsFile = ended;
    if (ended && limit - position < end) {
      int last = startOfLastLines(bytes, end, 1);
      int cut = endOfRecords(bytes, end);
      end = cut >= limit - position ? cut : end;
      endsFile = end > last;
    }
    leftover = Arrays.copyOfRange(bytes, end, length);
    Chunk chunk = new Chunk(name, bytes, 0, end, line, endsFile);
    line = chunk.lineAt(end);
    position += end;
    return end == 0 ? null : chunk;
  }

  /** Where the last lines that are not blank start, or 0 if there are not so many. */
  private int startOfLastLines(byte[] bytes, int length, long count) {
    int start = length;
    for (long found = 0; found < count && start > 0; found++) {
      while (start > 0 && (dialect.endsField(bytes[start - 1]) || bytes[start - 1] == ' ')) {
        start--;
      }
      while (start > 0 && !ByteSearch.isLineBreak(bytes[start - 1])) {
        start--;
      }
    }
    return start;
  }

  /**
   * The offset after the last line break outside quotes, or after the first that ends the part; or
   * else 0. It visits only the quotes.
   */
  private int endOfRecords(byte[] bytes, int length) {
    boolean splitsCrlf =
        length > 0 && length < bytes.length && bytes[length - 1] == '\r' && bytes[length] == '\n';
    int to = splitsCrlf ? length - 1 : length;
    int lastOfPart = (int) Math.min(limit - position - 1, to);
    int end = 0;
    int from = 0;
    while (from < to) {
      int quote = dialect.quoting() ? ByteSearch.indexOf(dialect.quote(), bytes, from, to) : to;
      for (int i = Math.max(from, lastOfPart); i < quote; i++) {
        if (ByteSearch.isLineBreak(bytes[i])) {
          return i + 1 < to && bytes[i] == '\r' && bytes[i + 1] == '\n' ? i + 2 : i + 1;
        }
      }
      for (int i = quote; i > from; i--) {
        if (ByteSearch.isLineBreak(bytes[i - 1])) {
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
        .at(new Chunk(name, bytes, 0, CHUNK_BYTES, line, false).locate(0))
        .withHint("look for a quote that is never closed");
  }
}
