package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * A file as UTF-8, whatever its compression and encoding.
 *
 * @param markBytes the length of its byte-order mark, or 0
 * @param firstLine only the start of it, if it is long
 */
record CsvFile(
    ByteSource source, boolean compressed, Charset encoding, int markBytes, String firstLine) {
  private static final int START_BYTES = 1024;
  private static final int GZIP_BUFFER_BYTES = 1 << 16;
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};

  /** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
  private static final List<Charset> MARKED =
      List.of(
          StandardCharsets.UTF_8,
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  static CsvFile of(ByteSource source, CsvOptions options) {
    OtherFormats.checkName(source.name(), "read");
    boolean compressed;
    byte[] start;
    try {
      start = readStart(source.open(0));
      compressed = startsWith(start, GZIP);
      start = compressed ? readStart(unpacked(source.open(0))) : start;
    } catch (IOException e) {
      throw unreadable(source.name(), e);
    }
    OtherFormats.checkContent(source.name(), start);
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (startsWith(start, mark)) {
        return new CsvFile(
            source, compressed, charset, mark.length, firstLine(start, mark.length, charset));
      }
    }
    return new CsvFile(
        source, compressed, options.encoding(), 0, firstLine(start, 0, options.encoding()));
  }

  static HerbrandException unreadable(String name, IOException cause) {
    String start = "cannot read " + name + ": ";
    if (cause instanceof NoSuchFileException) {
      HerbrandException missing = new HerbrandException(ErrorCode.IO, start + "no such file");
      Path path = Path.of(name);
      return path.isAbsolute() ? missing : missing.withHint("looked for " + path.toAbsolutePath());
    } else if (cause instanceof AccessDeniedException) {
      return new HerbrandException(ErrorCode.IO, start + "permission denied");
    } else if (cause instanceof EOFException) {
      return new HerbrandException(ErrorCode.IO, start + "the compressed data is cut short")
          .withHint("copy or write the file again");
    }
    return new HerbrandException(
        ErrorCode.IO, start + (cause.getMessage() == null ? cause : cause.getMessage()));
  }

  String name() {
    return source.name();
  }

  /** Whether its bytes are those of its text, so that reading can start at any offset. */
  boolean isSplittable() {
    return !compressed && encoding.equals(StandardCharsets.UTF_8);
  }

  /** The text from this offset on, which must be 0 unless the file is splittable. */
  InputStream open(long offset) throws IOException {
    if (offset > 0) {
      return source.open(Math.min(offset, source.size()));
    }
    InputStream stream = compressed ? unpacked(source.open(0)) : source.open(0);
    try {
      stream.readNBytes(markBytes);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    return encoding.equals(StandardCharsets.UTF_8) ? stream : new Transcoder(stream, encoding);
  }

  private static String firstLine(byte[] start, int from, Charset encoding) {
    return new String(start, from, start.length - from, encoding).lines().findFirst().orElse("");
  }

  private static InputStream unpacked(InputStream raw) throws IOException {
    try {
      return new GZIPInputStream(raw, GZIP_BUFFER_BYTES);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static byte[] readStart(InputStream stream) throws IOException {
    try (stream) {
      return stream.readNBytes(START_BYTES);
    }
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return Arrays.equals(bytes, 0, Math.min(prefix.length, bytes.length), prefix, 0, prefix.length);
  }
}
