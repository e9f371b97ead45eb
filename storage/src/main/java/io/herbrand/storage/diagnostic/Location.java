package io.herbrand.storage.diagnostic;

import java.io.Serializable;

/**
 * A place in a program, a statement or a data file, for an error to point at.
 *
 * @param source the file's name as the user gave it, or a description such as {@code program deps}
 * @param line counted from 1
 * @param column counted from 1, or 0 where the whole line is meant
 * @param text the offending line, or empty where it is not known
 */
public record Location(String source, int line, int column, String text) implements Serializable {
  @Override
  public String toString() {
    return source + ":" + line + (column > 0 ? ":" + column : "");
  }
}
