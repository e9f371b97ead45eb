package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.FunctionTrait.GIVES_BACK;

import io.herbrand.sql.function.WordFunction;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;

/** The functions with which lowered rules build and read ROW values. */
public final class RowFunctions {
  private static final Value FUNCTOR = new Value.Symbol(Value.ROW_FUNCTOR);

  public static final WordFunction ROW =
      new WordFunction(
          "row",
          (fields, dictionary) -> dictionary.compound(dictionary.encode(FUNCTOR), fields),
          GIVES_BACK);

  /** Of a row and a position from 0. */
  public static final WordFunction FIELD =
      new WordFunction("field", RowFunctions::field, GIVES_BACK);

  private RowFunctions() {}

  private static long field(long[] words, Dictionary dictionary) {
    return words[0] == Words.NULL ? Words.NULL : dictionary.element(words[0], (int) words[1]);
  }
}
