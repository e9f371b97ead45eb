package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.function.scalar.FunctionLibrary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the built-in functions for those who browse them. Calls are resolved without it. */
public final class FunctionListing {
  /** The library has these under the keyword that calls them, which no query writes as a name. */
  private static final Set<String> KEYWORDS = Set.of("array", "ilike", "like", "overlaps");

  /** Those that Calcite or the engine resolves, written as a {@link Overload} is. */
  private static final String OTHERS =
      """
      abs: T -> T
      coalesce mod nullif: T, T -> T
      trim: text -> text
      date: T -> date
      now statement_timestamp transaction_timestamp: -> timestamptz
      dense_rank rank row_number: -> bigint
      cume_dist percent_rank: -> double
      ntile: bigint -> bigint
      lag lead: T, bigint?, T? -> T
      first_value last_value: T -> T
      nth_value: T, bigint -> T
      generate_series: T, T, T? -> T
      unnest: T[] -> T
      """;

  private static final Set<String> RETURNING_ROWS = Set.of("generate_series", "unnest");

  private FunctionListing() {}

  /** Ordered by name and specific name. */
  public static List<FunctionSignature> signatures() {
    List<FunctionSignature> all = new ArrayList<>();
    for (String name : FunctionLibrary.names()) {
      if (name.matches("\\w+") && !KEYWORDS.contains(name)) {
        int number = 0;
        for (Overload form : FunctionLibrary.overloads(name)) {
          all.add(signature(name, ++number, form.signature()));
        }
      }
    }
    for (AggregateFunction aggregate : AggregateFunction.values()) {
      aggregate.names().forEach(name -> all.add(signature(name, 1, aggregate.signature())));
    }
    for (String line : OTHERS.lines().toList()) {
      String[] parts = line.split(":", 2);
      Stream.of(parts[0].split(" ")).forEach(name -> all.add(signature(name, 1, parts[1])));
    }
    all.sort(
        Comparator.comparing(FunctionSignature::name)
            .thenComparing(FunctionSignature::specificName));
    return all;
  }

  private static FunctionSignature signature(String name, int number, String written) {
    return new FunctionSignature(
        name,
        name + "_" + number,
        Overload.parametersOf(written).stream().map(Overload::fixedType).toList(),
        Overload.fixedType(Overload.resultOf(written)),
        RETURNING_ROWS.contains(name));
  }
}
