package io.herbrand.sql.function.operator;

import io.herbrand.storage.value.Type;
import java.util.List;
import java.util.Optional;

/**
 * One way to call a built-in function, as {@code information_schema} and JDBC list it. A type is
 * empty where it depends on the arguments.
 *
 * @param specificName differs between the signatures of one name
 * @param parameters with those that can be left out, and one that repeats given once
 */
public record FunctionSignature(
    String name,
    String specificName,
    List<Optional<Type>> parameters,
    Optional<Type> result,
    boolean returnsRows) {}
