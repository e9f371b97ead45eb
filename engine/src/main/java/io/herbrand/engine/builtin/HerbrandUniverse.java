package io.herbrand.engine.builtin;

import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a program knows, for checking those that an application hands in. */
public record HerbrandUniverse(Dialect dialect, long maxInt, TermLimits limits) {
  /** The value as the dialect has it, or null if it lies outside. */
  public @Nullable Value admit(Value value) {
    Value admitted = convert(value, 0);
    return admitted != null && limits.allows(admitted, 0) ? admitted : null;
  }

  private @Nullable Value convert(Value value, int depth) {
    if (value instanceof Value.Compound compound) {
      List<Value> arguments = convert(compound.arguments(), depth + 1);
      return arguments == null ? null : new Value.Compound(compound.functor(), arguments);
    }
    if (value instanceof Value.Sequence list) {
      List<Value> elements = convert(list.elements(), depth + 1);
      return elements == null ? null : new Value.Sequence(elements);
    }
    if (dialect == Dialect.DATABASE) {
      return value instanceof Value.Symbol symbol ? new Value.Text(symbol.name()) : value;
    }
    if (value instanceof Value.Int whole) {
      return whole.value() >= 0 && whole.value() <= maxInt ? value : null;
    }
    return value instanceof Value.Symbol || value instanceof Value.Text ? value : null;
  }

  private @Nullable List<Value> convert(List<Value> parts, int depth) {
    if (depth > ProgramParser.MAX_NESTING) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED,
          "a term is nested more than " + ProgramParser.MAX_NESTING + " deep");
    }
    List<Value> converted = new ArrayList<>(parts.size());
    for (Value part : parts) {
      Value value = convert(part, depth);
      if (value == null) {
        return null;
      }
      converted.add(value);
    }
    return converted;
  }
}
