package io.herbrand.spark.submit.csv;

import io.herbrand.connectors.csv.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** A file that the driver and every executor can open. */
record HadoopFile(String name, long size, SerializableConfiguration hadoop) implements ByteSource {
  static List<HadoopFile> of(List<FileStatus> files, Configuration settings) {
    SerializableConfiguration hadoop = new SerializableConfiguration(settings);
    return files.stream()
        .map(file -> new HadoopFile(file.getPath().toString(), file.getLen(), hadoop))
        .toList();
  }

  @Override
  public InputStream open(long offset) throws IOException {
    // Some file systems refuse to seek to the end.
    if (offset > 0 && offset >= size) {
      return InputStream.nullInputStream();
    }
    Path path = new Path(name);
    FSDataInputStream stream = path.getFileSystem(hadoop.value()).open(path);
    try {
      stream.seek(offset);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    return stream;
  }
}
