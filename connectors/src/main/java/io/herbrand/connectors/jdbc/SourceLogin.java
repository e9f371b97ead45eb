package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The way to another database: a JDBC URL with a user and a password, either of which may be empty.
 * It prints no secret, and takes them out of a driver's messages.
 *
 * @param isReadOnly whether writes are refused. Not every driver heeds the option, so we see to it.
 */
record SourceLogin(String url, String user, String password, boolean isReadOnly) {
  /** A shorter password is hidden only as a whole word, or no message could be read. */
  private static final int DISTINCTIVE_LENGTH = 6;

  private static final Pattern READ_ONLY = Pattern.compile("(?i)[?&;]readOnly=(true|yes|on|1)\\b");

  SourceLogin {
    isReadOnly |= READ_ONLY.matcher(url).find();
  }

  SourceLogin(String url, String user, String password) {
    this(url, user, password, false);
  }

  /** Adds the user and the password, which take the place of any that the URL gave. */
  void addCredentials(Properties properties) {
    if (!user.isEmpty()) {
      properties.setProperty("user", user);
    }
    if (!password.isEmpty()) {
      properties.setProperty("password", password);
    }
  }

  /**
   * Moves {@code user:password@} and {@code ?key=value} into properties, and returns the rest of
   * the URL. A driver may log a URL that it cannot parse, and may let it override properties.
   */
  String split(Properties properties) {
    String rest = url;
    Matcher userInfo = Passwords.USER_INFO.matcher(rest);
    if (userInfo.find() && userInfo.start() == rest.indexOf("//") + 2) {
      properties.setProperty("user", decode(userInfo.group(1).replace("+", "%2B")));
      properties.setProperty("password", decode(userInfo.group(2).replace("+", "%2B")));
      rest = rest.substring(0, userInfo.start()) + rest.substring(userInfo.end());
    }
    String[] parts = rest.split("\\?", 2);
    if (parts.length == 2) {
      for (String parameter : parts[1].split("&")) {
        String[] pair = parameter.split("=", 2);
        properties.setProperty(decode(pair[0]).strip(), pair.length == 2 ? decode(pair[1]) : "");
      }
    }
    if (Passwords.areIn(parts[0])) {
      throw badUrl(
          ErrorCode.INVALID_ARGUMENT,
          "is malformed",
          "its options are written as in //host/database?user=me&password=secret");
    }
    return parts[0];
  }

  HerbrandException badUrl(ErrorCode code, String problem, String hint) {
    return new HerbrandException(code, "the URL " + this + " " + problem).withHint(hint);
  }

  /** A text of the driver's, without this URL's options and without any password. */
  String scrub(String message) {
    List<String> secrets = new ArrayList<>(List.of(password));
    for (String written : Passwords.in(url)) {
      secrets.add(written);
      secrets.add(decode(written));
    }
    secrets.removeIf(String::isBlank);
    secrets.sort(Comparator.comparing(String::length).reversed());
    String scrubbed = message.replace(url, toString());
    for (String secret : secrets) {
      String edge = secret.length() < DISTINCTIVE_LENGTH ? "\\p{Alnum}" : "\\x00";
      String pattern = "(?<!" + edge + ")" + Pattern.quote(secret) + "(?!" + edge + ")";
      scrubbed = scrubbed.replaceAll(pattern, "***");
    }
    return scrubbed;
  }

  /** The URL without options, any of which may be a secret. */
  @Override
  public String toString() {
    return Passwords.hide(url).split("[?;&]", 2)[0];
  }

  /** A percent sign that starts no escape is taken as it stands. */
  static String decode(String text) {
    try {
      return URLDecoder.decode(text, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
