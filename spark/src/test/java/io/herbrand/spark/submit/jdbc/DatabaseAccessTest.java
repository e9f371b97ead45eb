package io.herbrand.spark.submit.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseAccessTest {
  @ParameterizedTest
  @CsvSource({
    "local[2], spark.ui.enabled, true",
    "yarn, spark.ui.enabled, false",
    "yarn, spark.authenticate, false",
    "yarn, spark.network.crypto.enabled, false",
    "yarn, spark.authenticate spark.network.crypto.enabled, true",
    "yarn, spark.ssl.rpc.enabled, true"
  })
  void passwordIsInATaskOnlyIfThatIsKeptSecret(String master, String enabled, boolean sent)
      throws IOException {
    SparkConf settings = new SparkConf(false).setMaster(master);
    for (String key : enabled.split(" ")) {
      settings.set(key, "true");
    }
    ByteArrayOutputStream task = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(task)) {
      out.writeObject(DatabaseAccess.of("jdbc:h2:mem:", "me", "DB_PASSWORD", "hunter2", settings));
    }
    assertThat(task.toString(StandardCharsets.ISO_8859_1).contains("hunter2")).isEqualTo(sent);
  }

  @Test
  void executorWithoutTheVariableSaysWhatToDo() {
    assertThatThrownBy(() -> new DatabaseAccess("jdbc:h2:mem:", "me", "NOT_SET_7", null).open())
        .hasMessageContainingAll("NOT_SET_7", "spark.network.crypto.enabled");
  }
}
