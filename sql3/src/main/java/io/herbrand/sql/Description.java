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
 */
public record Description(List<ResultColumn> columns, List<Type> parameterTypes) {}
