package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.WordFunction;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;

/** The functions with which lowered rules build and read ROW values. */
public final class RowFunctions {
  private static final Value FUNCTOR = new Value.Symbol(Value.ROW_FUNCTOR);

  public static final WordFunction ROW =
      new WordFunction(
          "row",
          true,
          (fields, dictionary) -> dictionary.compound(dictionary.encode(FUNCTOR), fields));

  /** Of a row and a position from 0. */
  public static final WordFunction FIELD =
      new WordFunction(
          "field",
          true,
          (arguments, dictionary) ->
              arguments[0] == Words.NULL
                  ? Words.NULL
                  : dictionary.element(arguments[0], (int) arguments[1]));

  private RowFunctions() {}
}
