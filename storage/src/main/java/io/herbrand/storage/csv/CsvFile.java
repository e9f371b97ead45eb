package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file as UTF-8, whatever its compression and encoding. It can be read more than once. */
final class CsvFile {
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

  private final Path path;
  private final byte @Nullable [] piped;
  private final Progress.Share share;
  private final Charset encoding;
  private final int markBytes;
  private final String firstLine;

  CsvFile(Path path, CsvOptions options) throws IOException {
    this(path, options, null);
  }

  /** The share is null for a file that is loaded by itself. */
  CsvFile(Path path, CsvOptions options, Progress.@Nullable Share share) throws IOException {
    options.checkForReading();
    if (Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    this.path = path;
    this.piped = Files.isRegularFile(path) ? null : drain(path);
    this.share =
        share != null
            ? share
            : new Progress.Share(
                path.toString(), 0, piped == null ? Files.size(path) : piped.length);
    byte[] start;
    try (InputStream stream = unpack()) {
      start = stream.readNBytes(START_BYTES);
    }
    String format = OtherFormats.ofContent(start);
    if (format != null) {
      throw notCsv(path, format);
    }
    Charset marked = marked(start);
    this.encoding = marked != null ? marked : unmarked(start, options.encoding());
    this.markBytes = marked != null ? mark(marked).length : 0;
    String text = new String(start, markBytes, start.length - markBytes, encoding);
    int end = 0;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    this.firstLine = text.substring(0, end);
  }

  static HerbrandException unreadable(Path path, IOException cause) {
    String start = "cannot read " + path + ": ";
    if (cause instanceof NoSuchFileException) {
      HerbrandException missing = new HerbrandException(ErrorCode.IO, start + "no such file");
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

  static HerbrandException notCsv(Path path, String format) {
    return new HerbrandException(ErrorCode.IO, "cannot read " + path + ": it is " + format)
        .withHint("unpack it, or save it as CSV, either plain or compressed with gzip");
  }

  HerbrandException unreadable(IOException cause) {
    return unreadable(path, cause);
  }

  String name() {
    return path.toString();
  }

  Charset encoding() {
    return encoding;
  }

  /** Whether it starts with a byte-order mark. */
  boolean isMarked() {
    return markBytes > 0;
  }

  /** Only the start of it, if it is long. */
  String firstLine() {
    return firstLine;
  }

  InputStream open() throws IOException {
    InputStream stream = unpack();
    try {
      stream.readNBytes(markBytes);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    return encoding.equals(StandardCharsets.UTF_8) ? stream : new Transcoder(stream, encoding);
  }

  /** A pipe gives its bytes only once, so they are kept. */
  private static byte[] drain(Path pipe) throws IOException {
    int limit = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);
    try (InputStream stream = Files.newInputStream(pipe)) {
      byte[] bytes = stream.readNBytes(limit);
      if (stream.read() >= 0) {
        throw new IOException("over " + (limit >> 20) + " MB must come from a file, not a pipe");
      }
      return bytes;
    }
  }

  private InputStream unpack() throws IOException {
    InputStream raw = piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped);
    try {
      PushbackInputStream stream = new PushbackInputStream(Progress.watch(raw, share), GZIP.length);
      byte[] first = stream.readNBytes(GZIP.length);
      stream.unread(first);
      return Arrays.equals(first, GZIP) ? new GZIPInputStream(stream, GZIP_BUFFER_BYTES) : stream;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** The encoding whose byte-order mark the file starts with. It overrules the option. */
  private static @Nullable Charset marked(byte[] start) {
    for (Charset charset : MARKED) {
      byte[] mark = mark(charset);
      if (Arrays.equals(start, 0, Math.min(mark.length, start.length), mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
  }

  private static byte[] mark(Charset charset) {
    return "\uFEFF".getBytes(charset);
  }

  /** Text has no zero bytes, except in UTF-16, whose delimiters and line breaks all have one. */
  private static Charset unmarked(byte[] start, Optional<Charset> declared) {
    Charset assumed = declared.orElse(StandardCharsets.UTF_8);
    if (assumed.name().endsWith("LE")
        || assumed.name().endsWith("BE")
        || assumed.name().equals("UTF-32")) {
      return assumed;
    }
    int little = asciiUnits(start, 0);
    int big = asciiUnits(start, 1);
    if (little > 2 * big && hasWideBreaks(start, 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return big > 2 * little && hasWideBreaks(start, 1) ? StandardCharsets.UTF_16BE : assumed;
  }

  /** How many pairs of bytes are an ASCII character, whose code is at this offset in the pair. */
  private static int asciiUnits(byte[] bytes, int low) {
    int count = 0;
    for (int i = 0; i + 1 < bytes.length; i += 2) {
      count += bytes[i + low] > 0 && bytes[i + 1 - low] == 0 ? 1 : 0;
    }
    return count;
  }

  /** Tells UTF-16 from a file with a stray zero byte: most of its punctuation has two bytes. */
  private static boolean hasWideBreaks(byte[] bytes, int low) {
    int balance = 0;
    for (int i = 0; i + 1 < bytes.length; i += 2) {
      byte code = bytes[i + low];
      if (Bytes.isLineBreak(code) || Delimiters.USUAL.indexOf(code) >= 0) {
        balance += bytes[i + 1 - low] == 0 ? 1 : -1;
      }
    }
    return balance > 0 || 4 * asciiUnits(bytes, low) > bytes.length;
  }
}
