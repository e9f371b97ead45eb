package io.herbrand.storage.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the passwords in JDBC URLs, statements and arguments, so that no message, history or file
 * keeps one. It has the only list of the words that announce a secret.
 */
public final class Passwords {
  /** {@code //user:password@host}. Neither {@code host:port} nor an IPv6 address is one. */
  public static final Pattern USER_INFO =
      Pattern.compile(
          "(?<=//|,|\\[)(?![\\p{XDigit}:.]+\\])([^:/?;(\\[,\\s]*):(?!\\d+(?:[/?;,\\]]|$))([^?]*|.*?)@");

  private static final String WORDS = "passw(?:or)?d?\\d?|pwd|secret|token|credentials?";
  private static final String KEY = "(?i)(" + WORDS + ")\\s*=\\s*";
  private static final Pattern WORD = Pattern.compile("(?i)" + WORDS);

  /** Outside the name of a URL's option, "pass" and "key" are too common to mean a secret. */
  private static final Pattern SUSPECT =
      Pattern.compile("(?i)@|(" + WORDS + "|pass|key)[^=&;/?]*=");

  /** The second group of each is a password. What ends it depends on what came before its key. */
  private static final List<Pattern> PLACES =
      List.of(
          USER_INFO,
          Pattern.compile("(?i)^jdbc:oracle:\\w+:([^/@]*)/(.*)@"),
          Pattern.compile("[?&/][\\w.]*?" + KEY + "([^&]*)"),
          Pattern.compile("(?:^|[;:\\s])[\\w.]*?" + KEY + "(\\{.*\\}|(?:\\\\.|[^;])*+)"),
          Pattern.compile("[(,]\\s*[\\w.]*?" + KEY + "([^)]*)"));

  /** A string, a URL or a password's option. The name of a file hardly holds one. */
  private static final Pattern STATEMENT =
      Pattern.compile("(?is)['\"].*['\"]|jdbc:|://|(ATTACH|PASSWORD)\\s+['\"$]|" + KEY);

  private Passwords() {}

  /**
   * An argument of a command line as a message may show it. One that was meant as a statement, and
   * was taken for a file or an option, may hold a password anywhere.
   */
  public static String hideIfStatement(String argument) {
    return STATEMENT.matcher(argument).find() ? "(an argument that may hold a password)" : argument;
  }

  /** Whether a text has a word such as "password" or "token" anywhere. */
  public static boolean areMentionedIn(String text) {
    return WORD.matcher(text).find();
  }

  /** Wider than {@link #areIn}, for a URL that would be written to a file. */
  public static boolean mayBeIn(String url) {
    return areIn(url) || SUSPECT.matcher(url.replace("allowPublicKeyRetrieval", "")).find();
  }

  public static boolean areIn(String url) {
    return !in(url).isEmpty();
  }

  /** The URL with stars for its passwords. */
  public static String hide(String url) {
    String hidden = url;
    for (Pattern place : PLACES) {
      hidden =
          place
              .matcher(hidden)
              .replaceAll(
                  match -> {
                    String found = match.group();
                    return Matcher.quoteReplacement(
                        found.substring(0, match.start(2) - match.start())
                            + "***"
                            + found.substring(match.end(2) - match.start()));
                  });
    }
    return hidden;
  }

  /** The passwords as they are written. */
  public static List<String> in(String url) {
    List<String> passwords = new ArrayList<>();
    for (Pattern place : PLACES) {
      place.matcher(url).results().map(match -> match.group(2)).forEach(passwords::add);
    }
    passwords.removeIf(String::isEmpty);
    return passwords;
  }
}
