package io.herbrand.storage.file;

/**
 * What has happened since the dictionary was last searched for values that no row uses. A search
 * reads all tables, so it waits until enough has changed to pay for it.
 *
 * @param surveyedBytes the bytes that it found in use
 * @param removedRows the rows that were deleted or dropped since
 */
record Churn(long surveyedBytes, long removedRows) {
  static final Churn NONE = new Churn(0, 0);

  Churn plus(long rows) {
    return new Churn(surveyedBytes, removedRows + rows);
  }
}
