package io.herbrand.sql;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.function.Supplier;

/** Turns whatever goes wrong in a statement into an error for the user. */
final class StatementErrors {
  private StatementErrors() {}

  /** Nothing but a {@link HerbrandException} with a place leaves a statement. */
  static <T> T guarded(StatementText source, Supplier<T> work) {
    try {
      return work.get();
    } catch (HerbrandException e) {
      throw e.at(source.start());
    } catch (StackOverflowError e) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "the statement is nested too deeply")
          .withHint("put long lists into a table, or split the statement")
          .at(source.start());
    } catch (OutOfMemoryError e) {
      throw new HerbrandException(ErrorCode.OUT_OF_MEMORY, "Java has run out of memory")
          .withHint("give it more with -Xmx")
          .at(source.start());
    } catch (RuntimeException | AssertionError e) {
      HerbrandException bug =
          new HerbrandException(ErrorCode.INTERNAL, "internal error: " + e)
              .withHint("this is a fault in Herbrand; the database is unchanged")
              .at(source.start());
      bug.initCause(e);
      throw bug;
    }
  }
}
