package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.diagnostic.Passwords;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The text of a rule program, which can be read line by line any number of times. */
public final class ProgramSource {
  /** Stands for bytes that could not be decoded. They are an error only outside of comments. */
  static final char UNDECODABLE = '\uFFFF';

  private final Location start;
  private final @Nullable Path file;
  private final byte @Nullable [] content;

  private ProgramSource(Location start, @Nullable Path file, byte @Nullable [] content) {
    this.start = start;
    this.file = file;
    this.content = content;
  }

  /** Text whose first character stands at {@code start}, perhaps in the middle of a larger text. */
  public static ProgramSource of(String text, Location start) {
    return new ProgramSource(start, null, text.getBytes(StandardCharsets.UTF_8));
  }

  /** A whole text that is no file, under the name that messages give it. */
  public static ProgramSource named(String name, String text) {
    return of(text, topOf(name));
  }

  /** All that is left in a stream. */
  public static ProgramSource read(String name, InputStream stream) {
    try {
      return new ProgramSource(topOf(name), null, stream.readAllBytes());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** A file. Only one that cannot be read twice, such as a pipe, is held in memory. */
  public static ProgramSource of(Path file) {
    String name = file.toString();
    try {
      byte[] content = Files.isRegularFile(file) ? null : Files.readAllBytes(file);
      return new ProgramSource(topOf(name), file, content);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The file that this text means by a path. */
  public Path resolve(String path) {
    return file == null ? Path.of(path) : file.resolveSibling(path);
  }

  Location start() {
    return start;
  }

  BufferedReader open() throws IOException {
    InputStream bytes =
        content != null
            ? new ByteArrayInputStream(content)
            : new BufferedInputStream(Files.newInputStream(Objects.requireNonNull(file)));
    CharsetDecoder decoder =
        markedCharset(bytes)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE));
    return new BufferedReader(new InputStreamReader(bytes, decoder));
  }

  /** UTF-16 if a byte-order mark says so, and else UTF-8. */
  private static Charset markedCharset(InputStream bytes) throws IOException {
    bytes.mark(2);
    int first = bytes.read();
    int second = bytes.read();
    bytes.reset();
    boolean marked = (first == 0xFF && second == 0xFE) || (first == 0xFE && second == 0xFF);
    return marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }

  private static Location topOf(String name) {
    return new Location(name, 1, 1, "");
  }

  static HerbrandException unreadable(String name, IOException cause) {
    String reason = IoErrors.reasonForArgument(name, cause, "there is no such file");
    return IoErrors.cannot("read", Passwords.hideIfStatement(name), reason);
  }
}
