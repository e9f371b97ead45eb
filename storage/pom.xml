<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.herbrand</groupId>
    <artifactId>herbrand</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>herbrand-storage</artifactId>
  <description>Values, off-heap tables, indexes and database files.</description>
</project>
