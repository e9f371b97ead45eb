package io.herbrand.engine.builtin;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.syntax.Callee;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A built-in that the application supplies.
 *
 * @param code gives the output for the inputs, or null where the built-in is false. Several threads
 *     call it at once.
 */
public record Plugin(
    String spelling, int arity, boolean hasOutput, Function<List<Value>, @Nullable Value> code)
    implements Callee {

  /** The plugin as a function, which gives NULL where it is false. */
  public record Invocation(Plugin plugin, HerbrandUniverse universe) implements ScalarFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      List<Value> inputs = new ArrayList<>(arguments.length);
      for (long word : arguments) {
        if (word == Words.NULL) {
          return Words.NULL;
        }
        inputs.add(dictionary.decode(word));
      }
      Value output = plugin.code().apply(inputs);
      if (output != null && plugin.hasOutput()) {
        output = universe.admit(output);
      }
      return output == null ? Words.NULL : dictionary.encode(output);
    }

    @Override
    public String symbol() {
      return plugin.spelling();
    }

    @Override
    public boolean canFail() {
      return true;
    }
  }
}
