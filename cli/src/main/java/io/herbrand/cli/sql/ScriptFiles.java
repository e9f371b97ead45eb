package io.herbrand.cli.sql;

import io.herbrand.sql.ScriptSplitter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.diagnostic.Passwords;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads the scripts of the sql command, which are in UTF-8, from files and standard input. */
public final class ScriptFiles {
  static final String STANDARD_INPUT = "<stdin>";

  private ScriptFiles() {}

  static List<ScriptSplitter.Step> readFile(String name, String hintIfAbsent) {
    return ScriptSplitter.steps(name, textOf(name, hintIfAbsent));
  }

  /** The whole text of a file. */
  public static String textOf(String name, String hintIfAbsent) {
    try {
      return decode(name, Files.readAllBytes(Path.of(name)));
    } catch (NoSuchFileException | AccessDeniedException e) {
      String message = Passwords.hideIfStatement(name) + ": " + IoErrors.reason(e, "no such file");
      HerbrandException error = new HerbrandException(ErrorCode.IO, message);
      throw e instanceof NoSuchFileException ? error.withHint(hintIfAbsent) : error;
    } catch (IOException | InvalidPathException e) {
      throw unreadable(name, e);
    }
  }

  static List<ScriptSplitter.Step> readStandardInput(InputStream in) {
    try {
      return ScriptSplitter.steps(STANDARD_INPUT, decode(STANDARD_INPUT, in.readAllBytes()));
    } catch (IOException e) {
      throw unreadable(STANDARD_INPUT, e);
    }
  }

  private static HerbrandException unreadable(String name, Exception cause) {
    String reason = IoErrors.reasonForArgument(name, cause, "no such file");
    return new HerbrandException(
        ErrorCode.IO, Passwords.hideIfStatement(name) + ": cannot be read: " + reason);
  }

  private static String decode(String name, byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken =
        StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    // UTF-16 without a byte-order mark passes for UTF-8, with a zero beside its first character.
    boolean wide = decoded.length() > 1 && (decoded.charAt(0) == 0 || decoded.charAt(1) == 0);
    if (broken || wide) {
      int line = wide ? 1 : decoded.split("\r\n?|\n", -1).length;
      throw new HerbrandException(ErrorCode.BAD_ENCODING, "the text is not valid UTF-8")
          .at(new Location(name, line, 0, ""))
          .withHint(
              "convert the script to UTF-8" + (wide ? "; its zero bytes suggest UTF-16" : ""));
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }
}
