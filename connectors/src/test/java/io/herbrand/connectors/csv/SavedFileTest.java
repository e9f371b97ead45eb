package io.herbrand.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file gives the clean rows, at once or with the options that its errors and notices name. */
class SavedFileTest extends CsvFixture {
  private static final int FILES = Integer.getInteger("csv.files", 200);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void givesTheCleanRowsOrNamesTheOption(boolean inferring) throws IOException {
    int unaided = 0;
    for (int seed = 0; seed < FILES; seed++) {
      unaided += optionsNeeded(new SavedFile(seed, inferring), inferring) == 0 ? 1 : 0;
    }
    assertThat(unaided).isGreaterThan(FILES * 40 / 100);
  }

  private int optionsNeeded(SavedFile file, boolean inferring) throws IOException {
    byte[] bytes = file.bytes();
    List<String> order = new ArrayList<>(file.columns());
    if (!inferring) {
      order.sort(Comparator.naturalOrder());
    }
    List<Column> columns = columns(String.join(", ", order));
    List<String> options = new ArrayList<>();
    while (true) {
      String[] given = options.toArray(String[]::new);
      String message;
      try {
        Table table = inferring ? infer(bytes, given) : copy(columns, bytes, given);
        if (rows(table).equals(file.cleanRows(order)) && table.columns().equals(columns)) {
          return options.size() / 2;
        }
        message = notices();
      } catch (HerbrandException e) {
        message = e.toString();
      }
      List<String> named =
          file.facts().keySet().stream()
              .filter(message::contains)
              .filter(option -> !options.contains(option))
              .toList();
      assertThat(named).as("%s%n%s%n%s", message, options, file).isNotEmpty();
      for (String option : named) {
        options.addAll(List.of(option, file.facts().getOrDefault(option, "")));
      }
    }
  }
}
