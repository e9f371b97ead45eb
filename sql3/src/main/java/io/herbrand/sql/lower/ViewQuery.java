package io.herbrand.sql.lower;

import io.herbrand.sql.algebra.ValidQuery;
import java.util.Optional;

/** The body of a view, where it can be lowered within the query that reads it. */
public interface ViewQuery {
  /**
   * The query, if it starts a recursion for each of its rows. Only its reader knows which of those
   * are needed, and the others may never end.
   */
  Optional<ValidQuery> needingGuards();
}
