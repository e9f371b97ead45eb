package io.herbrand.sql;

import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.util.List;

/**
 * What a prepared statement takes and gives.
 *
 * @param columns those of a query, and none for another statement. A query has none either while it
 *     waits for the type of a parameter, as {@code SELECT ? + ?} does.
 * @param parameterTypes the type that each {@code ?} is converted to, from left to right, or {@link
 *     BoundValue#UNTYPED} if that is not known
 * @param instants the indexes of the parameters that are bound without a zone, and whose values
 *     reach a TIMESTAMPTZ
 * @param instantsFit whether the statement would take all of those as TIMESTAMPTZ, and need none of
 *     them without a zone
 */
public record StatementDescription(
    List<ResultColumn> columns,
    List<Type> parameterTypes,
    List<Integer> instants,
    boolean instantsFit) {
  public StatementDescription(List<ResultColumn> columns, List<Type> parameterTypes) {
    this(columns, parameterTypes, List.of(), true);
  }
}
