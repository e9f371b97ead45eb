package io.herbrand.engine.builtin;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** The built-in by which a rule converts a value to a type, as SQL's cast does. */
public record RuleCast(Type target) implements ScalarFunction, Serializable {
  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long word = arguments[0];
    if (target.kind() == Type.Kind.DOUBLE && Words.isSmallInt(word)) {
      return dictionary.encodeDouble((double) word);
    }
    return dictionary.encode(Coercion.toType(dictionary.decode(word), target));
  }

  @Override
  public Type.Kind resultKind() {
    return target.kind();
  }

  @Override
  public Slope slope(List<Term> arguments, int argument, boolean falls) {
    return switch (target.kind()) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE -> Slope.SHIFT;
      default -> Slope.UNKNOWN;
    };
  }

  @Override
  public String symbol() {
    return "#" + target.kind().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean canFail() {
    return true;
  }
}
