package io.herbrand.engine.program;

import io.herbrand.engine.lower.ProgramConstants;
import io.herbrand.engine.lower.TypeLattice;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ImportType;
import io.herbrand.engine.syntax.NameSpelling;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.external.ExternalRows;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs one {@code #import}, and converts its columns to values of the program's dialect. */
final class Importer {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final ProgramStatement.Import statement;
  private final Dialect dialect;
  private final ProgramConstants constants;
  private final Dictionary dictionary;
  private List<Column> columns = List.of();

  /** Empty if the values stay as they are. */
  private List<ImportType> types = List.of();

  private Table.@Nullable Appender rows;
  private long largest;

  Importer(
      ProgramStatement.Import statement,
      Dialect dialect,
      ProgramConstants constants,
      Dictionary dictionary) {
    this.statement = statement;
    this.dialect = dialect;
    this.constants = constants;
    this.dictionary = dictionary;
  }

  Table read(ExternalRows external, RunContext context) {
    try {
      external.query(statement.account(), statement.query(), dictionary, context, this::begin);
    } catch (HerbrandException e) {
      throw e.at(statement.location());
    }
    if (dialect == Dialect.CLASSIC) {
      constants.noteInteger(largest, statement.location());
    }
    return Objects.requireNonNull(rows).finish();
  }

  private Consumer<long[]> begin(List<Column> found) {
    columns = found;
    types = statement.types();
    if (types.isEmpty() && dialect == Dialect.CLASSIC) {
      types = columns.stream().map(column -> usualType(column.type())).toList();
    } else if (!types.isEmpty() && types.size() != columns.size()) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "the query has %d columns, but the list of types has %d"
                  .formatted(columns.size(), types.size()))
          .withHint("give one type for each column");
    }
    List<Column> declared = new ArrayList<>();
    for (Column column : columns) {
      Type type = types.isEmpty() ? column.type() : storedType(types.get(declared.size()));
      declared.add(new Column(column.name().toLowerCase(Locale.ROOT), type, true));
    }
    Table.Appender appender = Table.empty(declared).append();
    rows = appender;
    return row -> {
      for (int column = 0; column < types.size(); column++) {
        row[column] = convert(row[column], column);
      }
      appender.add(row);
    };
  }

  private static ImportType usualType(Type type) {
    return TypeLattice.isExact(type) && type.scale() <= 0 ? ImportType.U_INT : ImportType.Q_CONST;
  }

  private Type storedType(ImportType type) {
    return switch (type) {
      case U_INT, UT_INT, UR_INT -> TypeLattice.BIGINT;
      case CONST -> dialect == Dialect.CLASSIC ? TypeLattice.TERM : TypeLattice.VARCHAR;
      case Q_CONST -> TypeLattice.VARCHAR;
    };
  }

  private long convert(long word, int column) {
    if (word == Words.NULL) {
      if (dialect == Dialect.CLASSIC) {
        throw refusal(column, "NULL, which DLV's language lacks")
            .withHint("use IS NOT NULL or COALESCE in the query, or begin with #dialect database.");
      }
      return word;
    }
    return switch (types.get(column)) {
      case U_INT -> unsigned(word, column, RoundingMode.UNNECESSARY);
      case UT_INT -> unsigned(word, column, RoundingMode.DOWN);
      case UR_INT -> unsigned(word, column, RoundingMode.HALF_UP);
      case CONST -> dialect == Dialect.CLASSIC ? constant(word, column) : quoted(word, column);
      case Q_CONST -> quoted(word, column);
    };
  }

  private long unsigned(long word, int column, RoundingMode rounding) {
    if (Words.isSmallInt(word) && word >= 0) {
      largest = Math.max(largest, word);
      return word;
    }
    long number;
    try {
      number = decimal(dictionary.decode(word)).setScale(0, rounding).longValueExact();
    } catch (HerbrandException | ArithmeticException e) {
      number = -1;
    }
    if (number < 0) {
      throw refusal(column, shown(word, column) + ", which is no integer from 0 to 2^63-1")
          .withHint(
              "UT_INT truncates, UR_INT rounds and Q_CONST takes any value; after #dialect database. no list of types is needed");
    }
    largest = Math.max(largest, number);
    return dictionary.encodeLong(number);
  }

  private static BigDecimal decimal(Value value) {
    if (value instanceof Value.Bool bool) {
      return bool.value() ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    return new BigDecimal(
        Coercion.toText(Coercion.parse(Coercion.toText(value), TypeLattice.DECIMAL)));
  }

  /** What the text would mean in a program: digits are a number there. */
  private long constant(long word, int column) {
    String text = text(word, column);
    if (NameSpelling.isConstant(text)) {
      WrittenTerm name = new WrittenTerm.Constant(new Value.Symbol(text), statement.location());
      return dictionary.encode(Objects.requireNonNull(constants.valueOf(name, dialect)));
    } else if (DIGITS.matcher(text).matches()) {
      return unsigned(word, column, RoundingMode.UNNECESSARY);
    }
    throw refusal(column, shown(word, column) + ", which is no constant")
        .withHint(
            "a constant begins with a small letter and has no spaces; Q_CONST takes any text");
  }

  private long quoted(long word, int column) {
    return Words.isText(word) ? word : dictionary.encode(new Value.Text(text(word, column)));
  }

  private String text(long word, int column) {
    return Coercion.toText(dictionary.decode(word), columns.get(column).type());
  }

  private String shown(long word, int column) {
    return String.format("'%.60s'", text(word, column));
  }

  private HerbrandException refusal(int column, String what) {
    String name = columns.get(column).name();
    // PostgreSQL gives every computed column the same name.
    boolean unnamed = name.isEmpty() || name.equals("?column?");
    String shown = unnamed ? Integer.toString(column + 1) : name;
    return new HerbrandException(ErrorCode.INVALID_VALUE, "column " + shown + " holds " + what);
  }
}
