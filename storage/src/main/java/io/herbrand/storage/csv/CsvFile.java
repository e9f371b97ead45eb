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
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file as UTF-8, whatever its compression and encoding. It can be read more than once. */
final class CsvFile {
  private static final int MAGIC_BYTES = 4;
  private static final int GZIP_BUFFER_BYTES = 1 << 16;
  private static final String GZIP = "1f8b";
  private static final String ZIP = "504b0304";

  /** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
  private static final List<Charset> MARKED =
      List.of(
          StandardCharsets.UTF_8,
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  private final Path path;
  private final Optional<Charset> declared;
  private final byte @Nullable [] piped;

  CsvFile(Path path, CsvOptions options) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    this.path = path;
    this.declared = options.encoding();
    this.piped = Files.isRegularFile(path) ? null : drain(path);
  }

  static HerbrandException unreadable(Path path, IOException cause) {
    String start = "cannot read " + path + ": ";
    if (cause instanceof NoSuchFileException) {
      HerbrandException missing = new HerbrandException(ErrorCode.IO, start + "no such file");
      return path.isAbsolute() ? missing : missing.withHint("looked for " + path.toAbsolutePath());
    } else if (cause instanceof AccessDeniedException) {
      return new HerbrandException(ErrorCode.IO, start + "permission denied");
    } else if (cause instanceof EOFException) {
      return new HerbrandException(ErrorCode.IO, start + "the compressed data is cut short");
    }
    return new HerbrandException(
        ErrorCode.IO, start + (cause.getMessage() == null ? cause : cause.getMessage()));
  }

  String name() {
    return path.toString();
  }

  InputStream open() throws IOException {
    InputStream raw = piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped);
    try {
      return decode(decompress(new PushbackInputStream(raw, MAGIC_BYTES)));
    } catch (IOException e) {
      raw.close();
      throw e;
    }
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

  private static PushbackInputStream decompress(PushbackInputStream stream) throws IOException {
    String magic = peek(stream);
    if (magic.equals(ZIP)) {
      throw new IOException("it is a ZIP archive or a spreadsheet; unpack it, or save it as CSV");
    }
    return magic.startsWith(GZIP)
        ? new PushbackInputStream(new GZIPInputStream(stream, GZIP_BUFFER_BYTES), MAGIC_BYTES)
        : stream;
  }

  private InputStream decode(PushbackInputStream stream) throws IOException {
    Charset charset = takeEncoding(stream);
    return charset.equals(StandardCharsets.UTF_8) ? stream : new Transcoder(stream, charset);
  }

  /** Consumes the byte-order mark, if there is one: it overrules the option. */
  private Charset takeEncoding(PushbackInputStream stream) throws IOException {
    String magic = peek(stream);
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (magic.startsWith(HexFormat.of().formatHex(mark))) {
        stream.skipNBytes(mark.length);
        return charset;
      }
    }
    // Text has no zero bytes, except in the Latin letters of UTF-16.
    if (!magic.contains("00")) {
      return declared.orElse(StandardCharsets.UTF_8);
    } else if (magic.matches("(?!00)..00(?!00)..00")) {
      return StandardCharsets.UTF_16LE;
    } else if (magic.matches("00(?!00)..00(?!00)..")) {
      return StandardCharsets.UTF_16BE;
    }
    return declared.orElse(StandardCharsets.UTF_8);
  }

  /** The first bytes, in hexadecimal. */
  private static String peek(PushbackInputStream stream) throws IOException {
    byte[] first = stream.readNBytes(MAGIC_BYTES);
    stream.unread(first);
    return HexFormat.of().formatHex(first);
  }
}
