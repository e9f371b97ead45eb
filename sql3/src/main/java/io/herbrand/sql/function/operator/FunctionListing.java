package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.Overload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Lists the built-in functions for those who browse them. Calls are resolved without it. */
public final class FunctionListing {
  private static final String IN_LIBRARY =
      """
      acos age array_append array_cat array_dims array_fill array_length array_lower array_ndims
      array_position array_positions array_prepend array_remove array_replace array_to_string
      array_upper ascii asin atan atan2 bit_length btrim cardinality cbrt ceil ceiling
      char_length character_length chr concat concat_ws convert_from convert_to cos cosh cot
      date_bin date_part date_trunc dayofmonth dayofweek dayofyear decode degrees div encode exp
      extract factorial floor format gcd gen_random_uuid get_byte greatest hour initcap
      justify_days justify_hours justify_interval lcm least left length ln log log10 lower lpad
      ltrim make_date make_interval make_time make_timestamp make_timestamptz md5 minute month
      octet_length overlay pi position pow power quarter quote_ident quote_literal
      quote_nullable radians rand random regexp_count regexp_instr regexp_like regexp_match
      regexp_replace regexp_split_to_array regexp_substr repeat replace reverse right round rpad
      rtrim second sha224 sha256 sha384 sha512 sign sin sinh split_part sqrt starts_with
      string_to_array strpos substr substring tan tanh timestampadd timestampdiff timezone
      to_char to_date to_hex to_number to_timestamp translate trim_array trunc truncate upper
      week width_bucket year
      """;

  /** Those that Calcite or the engine resolves, written as a {@link Overload} is. */
  private static final String OTHERS =
      """
      abs: T -> T
      coalesce mod nullif: T, T -> T
      trim: text -> text
      date: T -> date
      now statement_timestamp transaction_timestamp: -> timestamptz
      count: T -> bigint
      any_value avg max min stddev stddev_pop stddev_samp sum var_pop var_samp variance: T -> T
      bool_and bool_or every: boolean -> boolean
      string_agg: text, text -> text
      array_agg: T -> T[]
      percentile_cont percentile_disc: double -> T
      mode: -> T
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
    for (String name : IN_LIBRARY.strip().split("\\s+")) {
      int number = 0;
      for (Overload form : FunctionLibrary.get(name).forms()) {
        all.add(signature(name, ++number, form.parameters(), form.result()));
      }
    }
    for (String line : OTHERS.lines().toList()) {
      String[] parts = line.split(":|->");
      List<String> parameters =
          parts[1].isBlank() ? List.of() : List.of(parts[1].strip().split(", "));
      for (String name : parts[0].split(" ")) {
        all.add(signature(name, 1, parameters, parts[2].strip()));
      }
    }
    all.sort(
        Comparator.comparing(FunctionSignature::name)
            .thenComparing(FunctionSignature::specificName));
    return all;
  }

  private static FunctionSignature signature(
      String name, int number, List<String> parameters, String result) {
    return new FunctionSignature(
        name,
        name + "_" + number,
        parameters.stream().map(Overload::fixedType).toList(),
        Overload.fixedType(result),
        RETURNING_ROWS.contains(name));
  }
}
