package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.Overload;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the overloads of a scalar function or operator by its lower-case name, in all families. A
 * name counts only if a family lists it, so that no function can be missing from the listing.
 */
public final class FunctionLibrary {
  private static final Set<String> NAMES =
      Stream.of(
              TextFunctions.NAMES,
              BinaryFunctions.NAMES,
              RegexFunctions.NAMES,
              MathFunctions.NAMES,
              TimeFunctions.NAMES,
              ArrayFunctions.NAMES,
              ComparisonFunctions.NAMES)
          .flatMap(names -> Stream.of(names.strip().split(",")))
          .map(String::strip)
          .collect(Collectors.toUnmodifiableSet());

  private FunctionLibrary() {}

  public static Set<String> names() {
    return NAMES;
  }

  /** Empty if there is no such function. */
  public static List<Overload> overloads(String name) {
    return NAMES.contains(name)
        ? Overload.all(
            TextFunctions.overloads(name),
            BinaryFunctions.overloads(name),
            RegexFunctions.overloads(name),
            MathFunctions.overloads(name),
            TimeFunctions.overloads(name),
            ArrayFunctions.overloads(name),
            ComparisonFunctions.overloads(name))
        : List.of();
  }
}
