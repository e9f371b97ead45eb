package io.herbrand.storage.diagnostic;

import org.jspecify.annotations.Nullable;

/** A failure for the user to read: its message holds the place, the cause and a hint. */
public final class HerbrandException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final String problem;
  private final @Nullable Location location;
  private final @Nullable String hint;

  public HerbrandException(ErrorCode code, String problem) {
    this(code, problem, null, null);
  }

  private HerbrandException(
      ErrorCode code, String problem, @Nullable Location location, @Nullable String hint) {
    super(describe(problem, location, hint));
    this.code = code;
    this.problem = problem;
    this.location = location;
    this.hint = hint;
  }

  /** This error at a place. The first place given stays, as it is the most exact one. */
  public HerbrandException at(@Nullable Location place) {
    return location != null || place == null
        ? this
        : new HerbrandException(code, problem, place, hint);
  }

  /** This error with advice on what to do about it. */
  public HerbrandException withHint(String advice) {
    return new HerbrandException(code, problem, location, advice);
  }

  public ErrorCode code() {
    return code;
  }

  /** The cause alone, without place or hint. */
  public String problem() {
    return problem;
  }

  public @Nullable Location location() {
    return location;
  }

  public @Nullable String hint() {
    return hint;
  }

  private static String describe(String problem, @Nullable Location place, @Nullable String hint) {
    StringBuilder message = new StringBuilder();
    if (place != null) {
      message.append(place).append(": ");
    }
    message.append(problem);
    if (place != null && !place.text().isEmpty()) {
      appendExcerpt(message, place);
    }
    if (hint != null) {
      message.append("\nhint: ").append(hint);
    }
    return message.toString();
  }

  /** A generated line can be megabytes long, so only the part around the column is shown. */
  private static void appendExcerpt(StringBuilder message, Location place) {
    String text = place.text();
    int offset = Math.min(Math.max(place.column() - 1, 0), text.length());
    int from = Math.max(0, offset - 100);
    int to = Math.min(text.length(), offset + 100);
    message.append("\n  ").append(text.substring(from, to).replace('\t', ' '));
    if (place.column() > 0) {
      int indent = TextWidth.of(text.substring(from, offset));
      message.append("\n  ").append(" ".repeat(indent)).append('^');
    }
  }
}
