package io.herbrand.spark.submit.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a file from some byte on, each with its LF, CRLF or CR. */
final class Lines implements Closeable {
  static final int MAX_RECORD_BYTES = 64 << 20;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};
  private static final byte[] MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);

  private final String file;
  private final InputStream stream;
  private final boolean marked;
  private final Charset encoding;
  private byte[] buffer = new byte[BUFFER_BYTES];
  private int next;
  private int limit;
  private long position;
  private long count;

  private Lines(String file, FSDataInputStream raw, long start, Charset stated) throws IOException {
    this.file = file;
    boolean compressed = startsWith(raw, GZIP);
    raw.seek(0);
    stream = compressed ? new GZIPInputStream(raw, BUFFER_BYTES) : raw;
    limit = stream.readNBytes(buffer, 0, MARK.length);
    marked = Arrays.equals(buffer, 0, limit, MARK, 0, MARK.length);
    encoding = marked ? StandardCharsets.UTF_8 : stated;
    next = marked ? limit : 0;
    position = next;
    if (start > 0) {
      raw.seek(start);
      next = limit;
      position = start;
    }
  }

  /** A compressed file can only be opened at its start. */
  static Lines open(String file, long start, Charset encoding, Configuration hadoop)
      throws IOException {
    FSDataInputStream raw = open(file, hadoop);
    try {
      return new Lines(file, raw, start, encoding);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  static boolean isCompressed(String file, Configuration hadoop) throws IOException {
    try (InputStream raw = open(file, hadoop)) {
      return startsWith(raw, GZIP);
    }
  }

  static HerbrandException unreadable(String file, IOException cause) {
    return new HerbrandException(ErrorCode.IO, "cannot read " + file + ": " + cause.getMessage())
        .withHint("the file must be complete, and at this path for the driver and every executor");
  }

  /** The next line, or null at the end. */
  @Nullable String read() throws IOException {
    int length = measure();
    if (length == 0) {
      return null;
    }
    String line = new String(buffer, next, length, encoding);
    if (line.indexOf(0) >= 0) {
      throw fault("the file holds a zero byte, so it is not text in UTF-8", line, line.indexOf(0))
          .withHint("convert UTF-16 to UTF-8, and unpack any compression but gzip");
    } else if (line.indexOf('\uFFFD') >= 0) {
      CharBuffer valid = CharBuffer.allocate(length);
      if (encoding
          .newDecoder()
          .decode(ByteBuffer.wrap(buffer, next, length), valid, true)
          .isError()) {
        throw fault("the bytes here are not valid in " + encoding, line, valid.position())
            .withHint(
                "name the file's code page, as in ENCODING 'WIN1252', or convert it to UTF-8");
      }
    }
    advance(length);
    count++;
    return line;
  }

  /** Passes over the rest of a line, which may start inside a character. It is not counted. */
  void skipRest() throws IOException {
    advance(measure());
  }

  String file() {
    return file;
  }

  /** Whether the file is anything but UTF-8 without a byte-order mark. */
  boolean isForeign() {
    return marked || !encoding.equals(StandardCharsets.UTF_8);
  }

  /** The offset of the next line, in uncompressed bytes. */
  long position() {
    return position;
  }

  /** How many lines have been read. */
  long count() {
    return count;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void advance(int length) {
    next += length;
    position += length;
  }

  /** Brings the next line into the buffer, and gives its length. */
  private int measure() throws IOException {
    int length = 0;
    while (holds(length)) {
      byte last = buffer[next + length++];
      if (last == '\n') {
        break;
      } else if (last == '\r') {
        return holds(length) && buffer[next + length] == '\n' ? length + 1 : length;
      }
    }
    return length;
  }

  private boolean holds(int offset) throws IOException {
    return next + offset < limit || fill();
  }

  private boolean fill() throws IOException {
    if (limit == buffer.length) {
      limit -= next;
      if (limit >= MAX_RECORD_BYTES) {
        throw fault("the line is longer than " + (MAX_RECORD_BYTES >> 20) + " MB", "", 0);
      }
      buffer = Arrays.copyOfRange(buffer, next, next + Math.max(BUFFER_BYTES, 2 * limit));
      next = 0;
    }
    int added = stream.readNBytes(buffer, limit, buffer.length - limit);
    limit += added;
    return added > 0;
  }

  private HerbrandException fault(String problem, String line, int offset) {
    Location place = Line.locate(file, count + 1, line, offset);
    return new HerbrandException(ErrorCode.BAD_CSV, problem).at(place);
  }

  private static FSDataInputStream open(String file, Configuration hadoop) throws IOException {
    Path path = new Path(file);
    return path.getFileSystem(hadoop).open(path);
  }

  private static boolean startsWith(InputStream stream, byte[] magic) throws IOException {
    return Arrays.equals(stream.readNBytes(magic.length), magic);
  }
}
