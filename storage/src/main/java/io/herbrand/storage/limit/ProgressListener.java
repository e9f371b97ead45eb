package io.herbrand.storage.limit;

/** Hears how far a run has read its files. It is called from the threads of the load. */
public interface ProgressListener {
  /** For a run that nobody watches. */
  ProgressListener NONE = new ProgressListener() {};

  /** The count starts again for each pass over a file or a folder. */
  default void advanced(String file, long bytesRead, long size) {}

  /** The load has succeeded or failed. */
  default void ended() {}
}
