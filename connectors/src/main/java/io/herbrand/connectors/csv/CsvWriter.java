package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file that {@link CsvLoad} reads back with the same options. The rows go to a file beside
 * it, which takes its place at the end, so a failure leaves the old content.
 */
public final class CsvWriter implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path target;
  private final Path written;
  private final RecordFormat format;
  private final Writer out;

  /** What is still to be written before the first row. */
  private String header;

  /** Starts a file of these columns, with a header unless the options ask for none. */
  public CsvWriter(Path path, CsvOptions options, List<Column> columns) {
    CsvLoad.checkNameForWriting(path.toString());
    this.format = new RecordFormat(options, columns);
    this.header = format.header().map(line -> line + "\n").orElse("");
    Charset encoding = options.encoding();
    if (!encoding.canEncode()) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, encoding + " is only for reading");
    }
    try {
      // A pipe or a device must be written to, and not replaced.
      boolean special = Files.exists(path) && !Files.isRegularFile(path);
      this.target = Files.isRegularFile(path) ? path.toRealPath() : path;
      this.written = special ? target : target.resolveSibling("." + UUID.randomUUID() + ".part");
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      this.out = open(written, path.toString().toLowerCase(Locale.ROOT).endsWith(".gz"), encoding);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  public void row(List<Value> values) {
    try {
      writeHeader();
      out.write(format.row(values));
      out.write('\n');
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** Puts the file in its place. */
  public void finish() {
    try {
      writeHeader();
      out.close();
      if (!written.equals(target)) {
        // Otherwise a crash could keep the new name and lose the content.
        try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
          channel.force(false);
        }
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
        }
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** Discards what was written, unless it was finished. */
  @Override
  public void close() {
    try {
      try {
        out.close();
      } finally {
        if (!written.equals(target)) {
          Files.deleteIfExists(written);
        }
      }
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  private void writeHeader() throws IOException {
    if (!header.isEmpty()) {
      out.write(header);
      header = "";
    }
  }

  private static Writer open(Path file, boolean compressed, Charset encoding) throws IOException {
    OutputStream stream = Files.newOutputStream(file);
    try {
      OutputStream packed = compressed ? new GZIPOutputStream(stream, BUFFER_BYTES) : stream;
      return new BufferedWriter(
          new OutputStreamWriter(packed, encoding.newEncoder()), BUFFER_BYTES);
    } catch (IOException e) {
      stream.close();
      if (Files.isRegularFile(file)) {
        Files.delete(file);
      }
      throw e;
    }
  }

  private static HerbrandException unwritable(Path path, IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return new HerbrandException(
              ErrorCode.BAD_ENCODING,
              "a value has a character that the encoding of " + path + " lacks")
          .withHint("use ENCODING 'UTF8'");
    }
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "its folder does not exist";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return new HerbrandException(ErrorCode.IO, "cannot write " + path + ": " + reason);
  }
}
