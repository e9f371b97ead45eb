package io.herbrand.sql;

/**
 * The text of one statement and where it stands in its source, so that an error can name the place.
 *
 * @param text the statement; if it starts in the middle of a line, blanks stand for what precedes
 *     it
 * @param source a file's name as the user gave it, or a description
 * @param firstLine the line of the source that the text starts on, counted from 1
 */
public record SqlText(String text, String source, int firstLine) {
  /** A statement that comes from no file. */
  public static SqlText of(String text) {
    return new SqlText(text, "sql", 1);
  }
}
