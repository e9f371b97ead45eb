package io.herbrand.sql;

import io.herbrand.sql.function.operator.FunctionSignature;
import io.herbrand.storage.value.Type;
import java.util.List;
import java.util.Optional;

/**
 * One way to call a built-in function. A type is empty where it depends on the arguments.
 *
 * @param specificName differs between the signatures of one name
 */
public record FunctionInfo(
    String name,
    String specificName,
    List<Optional<Type>> parameters,
    Optional<Type> result,
    boolean returnsRows) {
  static FunctionInfo of(FunctionSignature signature) {
    return new FunctionInfo(
        signature.name(),
        signature.specificName(),
        signature.parameters(),
        signature.result(),
        signature.returnsRows());
  }
}
