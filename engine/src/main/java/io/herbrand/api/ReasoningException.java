package io.herbrand.api;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A question that could not be answered. Its message gives the place, the cause and a hint. */
public final class ReasoningException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why there is no answer. */
  public enum Reason {
    /** A text, a fact or a query is wrong or cannot be read, or evaluating a rule failed. */
    PROGRAM,
    /** A function or predicate of the application threw the exception that is this one's cause. */
    PLUGIN,
    /** Cautious answers were asked of a program that has no answer set. */
    NO_ANSWER_SET,
    /** The time limit has passed. */
    TIME_LIMIT,
    /** The memory limit is used up. */
    MEMORY_LIMIT,
    /** {@link Reasoner#cancel} was called. */
    CANCELLED
  }

  private final Reason reason;

  ReasoningException(Reason reason, @Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** Why there is no answer. */
  public Reason reason() {
    return reason;
  }

  /** Runs a part of the engine, whose failures become this exception. */
  static <T> T translating(Supplier<T> work) {
    try {
      return work.get();
    } catch (HerbrandException e) {
      Reason reason =
          switch (e.code()) {
            case TIMEOUT -> Reason.TIME_LIMIT;
            case OUT_OF_MEMORY -> Reason.MEMORY_LIMIT;
            case CANCELLED -> Reason.CANCELLED;
            default -> Reason.PROGRAM;
          };
      throw new ReasoningException(reason, e.getMessage(), null);
    }
  }
}
