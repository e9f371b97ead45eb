package io.herbrand.spark;

import org.apache.spark.sql.SparkSession;

/** Settings that take small inputs down the paths of large ones. */
enum Strategy {
  DEFAULT,
  ROUNDS,
  ROUNDS_WITHOUT_BROADCAST;

  SparkSession session() {
    SparkSession session = LocalSpark.session();
    if (this != DEFAULT) {
      session.conf().set("spark.herbrand.sharedInputs.maxBytes", 0);
    }
    if (this == ROUNDS_WITHOUT_BROADCAST) {
      session.conf().set("spark.sql.autoBroadcastJoinThreshold", -1);
    }
    return session;
  }
}
