package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyFolderTest {
  private final Session session = new Database().openSession(SessionOptions.defaults());

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "(HEADER)"})
  void loadsWhatSparkWrites(String options) throws IOException {
    String header = "label,x,d,ts,tz\n";
    writeParts(
        header
            + "\"a,\"\"b\"\"\",1.0E10,2024-03-01,2024-03-01 12:00:00.123456,2024-03-01 12:00:00.123456+00:00\n",
        "",
        header,
        header + "\"\",NaN,,,2024-03-01 12:00:00Z\n,,,,\n,-Infinity,,,\nTotal,1.234,,,\n",
        header + "Source: the census office,,,,\n",
        header + "c:\\,1.234E-5,,,\n");
    String columns = "(label TEXT, x DOUBLE PRECISION, d DATE, ts TIMESTAMP, tz TIMESTAMPTZ)";
    run("CREATE TABLE expected " + columns);
    run(
        """
        INSERT INTO expected VALUES
          ('a,"b"', '1e10', '2024-03-01', '2024-03-01 12:00:00.123456', '2024-03-01 12:00:00.123456+00'),
          ('', 'NaN', NULL, NULL, '2024-03-01 12:00:00+00'),
          (NULL, NULL, NULL, NULL, NULL),
          (NULL, '-Infinity', NULL, NULL, NULL),
          ('Total', '1.234', NULL, NULL, NULL),
          ('Source: the census office', NULL, NULL, NULL, NULL),
          ('c:\\', '1.234e-5', NULL, NULL, NULL)
        """);
    run("CREATE TABLE t " + columns);
    assertThat(session.execute("COPY t FROM '" + folder + "' " + options))
        .isEqualTo(new Result.Update("COPY", 7));
    run("CREATE TABLE inferred FROM '" + folder + "/' " + options);
    assertThat(run("TABLE t")).isEqualTo(run("TABLE expected"));
    assertThat(run("TABLE inferred")).isEqualTo(run("TABLE expected"));
  }

  @Test
  void failureInTheLastPartAddsNoRows() throws IOException {
    run("CREATE TABLE t (k INT PRIMARY KEY, note TEXT DEFAULT 'none')");
    run("INSERT INTO t VALUES (0, 'old')");
    String copy = "COPY t (k) FROM '" + folder + "'";
    writeParts("k\n1\n", "k\n2\nx\n");
    assertThatThrownBy(() -> run(copy)).hasMessageContaining("part-00001-c000.csv:3:1: column k");
    writeParts("k\n1\n", "k\n2\n1\n");
    assertThatThrownBy(() -> run(copy)).hasMessageContaining("twice");
    assertThat(run("TABLE t")).containsExactly("0 | old");
    writeParts("k\n1\n", "k\n2\n");
    run(copy);
    assertThat(run("TABLE t")).containsExactly("0 | old", "1 | none", "2 | none");
  }

  private void writeParts(String... contents) throws IOException {
    Files.writeString(folder.resolve("_SUCCESS"), "");
    for (int i = 0; i < contents.length; i++) {
      Files.writeString(folder.resolve("part-%05d-c000.csv".formatted(i)), contents[i]);
    }
  }

  private List<String> run(String sql) {
    return Answers.lines(session.execute(sql));
  }
}
