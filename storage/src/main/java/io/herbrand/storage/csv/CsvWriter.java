package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file that {@link Csv} reads back with the same options. The rows go to a file beside it,
 * which takes its place at the end, so a failure leaves the old content.
 */
public final class CsvWriter implements AutoCloseable {
  private final Path target;
  private final Path written;
  private final Dialect dialect;
  private final boolean hasHeader;
  private final Writer out;

  public CsvWriter(Path path, CsvOptions options) {
    if (options.header() == CsvOptions.Header.MATCH) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "HEADER MATCH is only for reading");
    }
    this.dialect = options.dialect();
    this.hasHeader = options.header() == CsvOptions.Header.PRESENT;
    Charset encoding = options.encoding().orElse(StandardCharsets.UTF_8);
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
      this.out = Files.newBufferedWriter(written, encoding);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Writes the names, if the options ask for a header. */
  public void header(List<String> names) {
    if (hasHeader) {
      row(names);
    }
  }

  /** Writes a record, in which null stands for NULL. */
  public void row(List<? extends @Nullable String> fields) {
    try {
      for (int i = 0; i < fields.size(); i++) {
        if (i > 0) {
          out.write(dialect.delimiter());
        }
        String field = fields.get(i);
        out.write(field == null ? dialect.nullText() : encoded(field));
      }
      out.write('\n');
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** Puts the file in its place. */
  public void finish() {
    try {
      out.close();
      if (!written.equals(target)) {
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

  private String encoded(String field) {
    return dialect.quoting() ? quoted(field) : escaped(field);
  }

  private String quoted(String field) {
    boolean plain = !field.isEmpty() && !field.equals(dialect.nullText()) && !field.equals("\\.");
    for (int i = 0; i < field.length() && plain; i++) {
      char c = field.charAt(i);
      plain = c != dialect.delimiter() && c != dialect.quote() && c != '\n' && c != '\r';
    }
    if (plain) {
      return field;
    }
    StringBuilder text = new StringBuilder().append((char) dialect.quote());
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c == dialect.quote() || c == dialect.escape()) {
        text.append((char) dialect.escape());
      }
      text.append(c);
    }
    return text.append((char) dialect.quote()).toString();
  }

  private String escaped(String field) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      int control = Dialect.ESCAPED_CONTROLS.indexOf(c);
      if (control >= 0 || c == '\\' || c == dialect.delimiter()) {
        text.append('\\');
      }
      text.append(control >= 0 ? Dialect.ESCAPE_LETTERS.charAt(control) : c);
    }
    return text.toString();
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
