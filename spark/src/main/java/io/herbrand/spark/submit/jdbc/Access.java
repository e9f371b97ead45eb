package io.herbrand.spark.submit.jdbc;

import io.herbrand.storage.jdbc.Source;
import java.io.Serializable;

/** What a task needs to reach a database. The user and the password may be empty. */
public record Access(String url, String user, String password) implements Serializable {
  public Source open() {
    return Source.of(url, user, password);
  }

  /** Spark shows what it is given in its logs and pages. */
  @Override
  public String toString() {
    return "a database";
  }
}
