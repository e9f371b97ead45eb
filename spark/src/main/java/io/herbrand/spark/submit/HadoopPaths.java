package io.herbrand.spark.submit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.File;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Resolves the paths of inputs and outputs on Hadoop's file systems. */
final class HadoopPaths {
  private HadoopPaths() {}

  /** The one spelling of a path: absolute, with its scheme, and on a local disk without links. */
  static Path resolve(String address, Configuration hadoop) {
    try {
      Path path = new Path(address);
      Path qualified = path.getFileSystem(hadoop).makeQualified(path);
      return "file".equals(qualified.toUri().getScheme())
          ? new Path("file", null, new File(qualified.toUri().getPath()).getCanonicalPath())
          : qualified;
    } catch (IOException | IllegalArgumentException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot use " + address + ": " + e.getMessage())
          .withHint("write a path, or a URI of a file system whose jars Spark has");
    }
  }

  /** Whether a path is the folder or lies in it. Both have been resolved. */
  static boolean contains(Path folder, Path path) {
    Path above = path;
    while (above != null && !above.equals(folder)) {
      above = above.getParent();
    }
    return above != null;
  }

  /** Whether readers of its folder leave it out. */
  static boolean isHidden(Path path) {
    return path.getName().startsWith("_") || path.getName().startsWith(".");
  }

  /** Removes a folder of our own, or logs that it is left. */
  static void remove(Path folder, Configuration hadoop) {
    try {
      if (!folder.getFileSystem(hadoop).delete(folder, true)
          && folder.getFileSystem(hadoop).exists(folder)) {
        SubmitJob.LOG.warn("cannot remove {}", folder);
      }
    } catch (IOException e) {
      SubmitJob.LOG.warn("cannot remove {}: {}", folder, e.getMessage());
    }
  }
}
