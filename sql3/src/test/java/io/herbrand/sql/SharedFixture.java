package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import net.openhft.chronicle.map.ChronicleMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A database with an empty shared table of prices. */
abstract class SharedFixture {
  static final String PRICE = "price (sku VARCHAR PRIMARY KEY, cents BIGINT)";

  @TempDir Path directory;
  final Database database = new Database();
  final Session session = database.openSession(SessionOptions.defaults());
  Path prices;

  @BeforeEach
  void createPrices() throws IOException {
    directory = directory.toRealPath();
    prices = directory.resolve("prices.map");
    run(create(PRICE, prices) + " (CAPACITY 1000)");
  }

  @AfterEach
  void closeSession() {
    session.close();
  }

  static String create(String table, Path file) {
    return "CREATE SHARED TABLE %s AT '%s'".formatted(table, file.toString().replace("'", "''"));
  }

  /** The map as another program sees it. */
  ChronicleMap<String, String> openPrices() throws IOException {
    return ChronicleMap.of(String.class, String.class).createPersistedTo(prices.toFile());
  }

  List<String> run(String statement) {
    return Answers.lines(session.execute(statement));
  }

  void assertFails(String statement, String... messages) {
    assertThatThrownBy(() -> run(statement))
        .isInstanceOf(HerbrandException.class)
        .hasMessageContainingAll(messages);
  }
}
