<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.herbrand</groupId>
    <artifactId>herbrand</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>herbrand-connectors</artifactId>
  <description>CSV files, other databases and Chronicle maps.</description>

  <dependencies>
    <dependency>
      <groupId>io.herbrand</groupId>
      <artifactId>herbrand-storage</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only SQL has shared tables, so users of the engine alone do without it. -->
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-map</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.mysql</groupId>
      <artifactId>mysql-connector-j</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
