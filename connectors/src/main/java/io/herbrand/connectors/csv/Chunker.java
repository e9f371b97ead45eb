package io.herbrand.connectors.csv;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Cuts files into chunks, at line breaks that are outside quotes. One file is open at a time, and
 * no chunk spans two. A file's last lines are held back until they are known not to be its footer.
 */
final class Chunker implements AutoCloseable {
  /** Small enough that a chunk, its fields and its words stay in the cache. */
  static final int CHUNK_BYTES = 1 << 16;

  private static final int MAX_RECORD_BYTES = 64 << 20;

  /** The buffer's last line may be incomplete, and the file's last chunk must hold a row. */
  private static final long HELD_LINES = 2;

  long start; // the offset of a splittable file's first record
  long position; // that of the next record
  long line; // where the next record starts
  private final Iterator<FileRange> ranges;
  private final CsvDialect dialect;
  private InputStream stream = InputStream.nullInputStream();
  private String name = "";
  private byte[] leftover = new byte[0];
  private long limit; // records that start here or later are beyond the range
  private boolean ended; // whether the stream has no more bytes

  Chunker(Iterable<FileRange> ranges, CsvDialect dialect) {
    this.ranges = ranges.iterator();
    this.dialect = dialect;
  }

  /** The next chunk, or null at the end. It overwrites the bytes of one that is spent. */
  @Nullable Chunk next(Chunk spent) {
    try {
      Chunk chunk = read(spent);
      while (chunk == null && ranges.hasNext()) {
        open(ranges.next());
        chunk = read(spent);
      }
      return chunk;
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw TextFile.unreadable(name, e);
    }
  }

  private void open(FileRange range) throws IOException {
    close();
    name = range.file().source().name();
    stream = range.file().open(range.start());
    leftover = new byte[0];
    position = range.start() == 0 ? range.file().markBytes() : range.start();
    limit = range.end();
    line = range.firstLine();
    ended = false;
    if (range.skipped() > 0) {
      skipTo(line + range.skipped());
    }
    start = position;
  }

  /** Passes over the lines above this one, without regard to quotes. */
  private void skipTo(long wanted) throws IOException {
    stream = new BufferedInputStream(stream);
    while (line < wanted && !ended) {
      int next = stream.read();
      stream.mark(1);
      boolean crlf = next == '\r' && stream.read() == '\n';
      if (!crlf) {
        stream.reset();
      }
      position += crlf ? 2 : 1;
      ended = next < 0;
      line += Chunk.isLineBreak((byte) next) ? 1 : 0;
    }
  }

  /** Reads on until the buffer holds whole records, and keeps what follows them for the next. */
  private @Nullable Chunk read(Chunk spent) throws IOException {
    if (ended || position >= limit) {
      return null;
    }
    byte[] bytes = leftover;
    int length = bytes.length;
    int end = 0; // of the whole records among the bytes
    while (end == 0 && !ended && length < MAX_RECORD_BYTES) {
      int capacity = Math.max(CHUNK_BYTES, 2 * length);
      byte[] larger = spent.bytes().length == capacity ? spent.bytes() : new byte[capacity];
      System.arraycopy(bytes, 0, larger, 0, length);
      bytes = larger;
      length += stream.readNBytes(bytes, length, capacity - length);
      ended = length < capacity;
      if (ended && length > 0 && !Chunk.isLineBreak(bytes[length - 1])) {
        bytes[length++] = '\n';
      }
      if (ended && length < capacity) {
        // A byte of an earlier chunk must not complete a CRLF.
        bytes[length] = 0;
      }
      end = startOfLastLines(bytes, length, dialect.footer() + (ended ? 0 : HELD_LINES));
      end = ended ? end : endOfRecords(bytes, end);
    }
    if (end == 0 && !ended) {
      // There is no room to hold lines back, which only a footer needs.
      end = dialect.footer() == 0 ? endOfRecords(bytes, length - 1) : 0;
      if (end == 0) {
        String problem = "the record is longer than " + (MAX_RECORD_BYTES >> 20) + " MB";
        throw new Chunk(name, bytes, CHUNK_BYTES, line, false)
            .error(0, problem, "look for a quote that is never closed");
      }
    }
    boolean endsFile = ended;
    if (ended && limit - position < end) {
      // The range ends among the file's last lines, and those after it belong to the next range.
      int last = startOfLastLines(bytes, end, 1);
      int cut = endOfRecords(bytes, end);
      end = cut >= limit - position ? cut : end;
      endsFile = end > last;
    }
    leftover = Arrays.copyOfRange(bytes, end, length);
    Chunk chunk = new Chunk(name, bytes, end, line, endsFile);
    line = chunk.lineAt(end);
    position += end;
    return end == 0 ? null : chunk;
  }

  /** Where the last lines that are not blank start, or 0 if there are not so many. */
  private int startOfLastLines(byte[] bytes, int length, long count) {
    int i = length;
    for (long found = 0; found < count && i > 0; found++) {
      while (i > 0 && (dialect.endsField(bytes[i - 1]) || bytes[i - 1] == ' ')) {
        i--;
      }
      i = Chunk.startOfLine(bytes, 0, i);
    }
    return i;
  }

  /**
   * The offset after the last line break outside quotes, or after the first that ends the range; or
   * else 0. It visits only the quotes.
   */
  private int endOfRecords(byte[] bytes, int length) {
    boolean beforeLf = length > 0 && length < bytes.length && bytes[length] == '\n';
    int to = beforeLf && bytes[length - 1] == '\r' ? length - 1 : length;
    int lastOfRange = (int) Math.min(limit - position - 1, to);
    int end = 0;
    for (int from = 0; from < to; ) {
      int quote = dialect.quoting() ? Chunk.indexOf(dialect.quote(), bytes, from, to) : to;
      for (int i = Math.max(from, lastOfRange); i < quote; i++) {
        if (Chunk.isLineBreak(bytes[i])) {
          return i + 1 < to && bytes[i] == '\r' && bytes[i + 1] == '\n' ? i + 2 : i + 1;
        }
      }
      int lastLine = Chunk.startOfLine(bytes, from, quote);
      end = lastLine > from ? lastLine : end;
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
}
