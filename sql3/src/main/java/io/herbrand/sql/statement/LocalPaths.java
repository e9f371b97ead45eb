package io.herbrand.sql.statement;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Turns the file names in statements and connection strings into paths. It refuses a URL, which
 * would pass for a relative name.
 */
public final class LocalPaths {
  /** A single letter before the colon is a drive. */
  private static final Pattern URL = Pattern.compile("(?i)\\s*(jdbc:|[a-z][a-z0-9+.-]+://)");

  private LocalPaths() {}

  /** No message repeats the name, as a URL may hold a password. */
  public static Path of(String name) {
    if (URL.matcher(name).lookingAt()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "a URL in place of a file or directory is not supported")
          .withHint(hintFor(name.strip()));
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new HerbrandException(ErrorCode.IO, "this is no name of a file: " + e.getReason());
    }
  }

  private static String hintFor(String url) {
    if (url.startsWith("jdbc:herbrand://")) {
      return "reach a server with a JDBC client, or stop it and name its directory";
    } else if (url.startsWith("jdbc:herbrand:")) {
      return "name the directory alone, without jdbc:herbrand:";
    } else if (url.startsWith("jdbc:")) {
      return "ATTACH reads the tables of another database";
    }
    return "name a path on this machine; write ./ before one that looks like a URL";
  }
}
