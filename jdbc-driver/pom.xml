<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.herbrand</groupId>
    <artifactId>herbrand</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>herbrand-jdbc-driver</artifactId>
  <description>The JDBC driver.</description>

  <dependencies>
    <dependency>
      <groupId>io.herbrand</groupId>
      <artifactId>herbrand-sql3</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.calcite.avatica</groupId>
      <artifactId>avatica-core</artifactId>
      <version>1.28.0</version>
      <!-- It serves the remote driver. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.httpcomponents.client5</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- The version that Avatica brings makes Java 25 warn about sun.misc.Unsafe. -->
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
      <version>4.36.2</version>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <!-- Beside the module's own jar, which stays thin for Maven's users. -->
              <outputFile>${project.build.directory}/herbrand-jdbc.jar</outputFile>
              <!-- Annotations, and what only adapters and servers use. NOTICE lists the rest. -->
              <artifactSet>
                <excludes>
                  <exclude>com.google.errorprone:*</exclude>
                  <exclude>com.google.guava:listenablefuture</exclude>
                  <exclude>com.google.j2objc:*</exclude>
                  <exclude>commons-io:*</exclude>
                  <exclude>org.apache.calcite.avatica:avatica-metrics</exclude>
                  <exclude>org.apiguardian:*</exclude>
                  <exclude>org.checkerframework:*</exclude>
                  <exclude>org.jspecify:*</exclude>
                  <!-- Calcite runs plans and functions with these, and for us it only translates. -->
                  <exclude>net.minidev:*</exclude>
                  <exclude>org.apache.commons:commons-lang3</exclude>
                  <exclude>org.apache.commons:commons-text</exclude>
                  <exclude>org.codehaus.janino:janino</exclude>
                  <!-- Chronicle Map and its libraries are added below. -->
                  <exclude>com.github.jnr:*</exclude>
                  <exclude>com.squareup:javapoet</exclude>
                  <exclude>net.openhft:*</exclude>
                  <exclude>org.jetbrains:annotations</exclude>
                  <exclude>org.ow2.asm:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/*.proto</exclude>
                    <exclude>assets/**</exclude>
                    <exclude>codegen/**</exclude>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>META-INF/LICENSE*</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/README*</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- Calcite and Avatica would register drivers of their own. -->
                  <artifact>org.apache.calcite*:*</artifact>
                  <excludes>
                    <exclude>META-INF/services/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- Avatica states the defaults of its timeouts with these. -->
                  <artifact>org.apache.httpcomponents.core5:httpcore5</artifact>
                  <includes>
                    <include>META-INF/NOTICE</include>
                    <include>org/apache/hc/core5/util/**</include>
                  </includes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>LICENSE</resource>
                  <file>${project.parent.basedir}/LICENSE</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>NOTICE</resource>
                  <file>${project.parent.basedir}/NOTICE</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Map files name Chronicle's classes, so it keeps its names, in ChronicleLoader's folder. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>bundle-chronicle</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="folder" value="io/herbrand/shaded/chronicle"/>
                <presetdef name="library">
                  <zipfileset prefix="${folder}" excludes="META-INF/MANIFEST.MF **/module-info.class"/>
                </presetdef>
                <zip destfile="${project.build.directory}/herbrand-jdbc.jar" update="true">
                  <zipfileset dir="${project.basedir}/../licenses" prefix="licenses"/>
                  <library dir="${project.basedir}/src/main/chronicle"/>
                  <library src="${net.openhft:affinity:jar}"/>
                  <library src="${net.openhft:chronicle-algorithms:jar}"/>
                  <library src="${net.openhft:chronicle-bytes:jar}"/>
                  <library src="${net.openhft:chronicle-core:jar}"/>
                  <library src="${net.openhft:chronicle-map:jar}"/>
                  <library src="${net.openhft:chronicle-threads:jar}"/>
                  <library src="${net.openhft:chronicle-values:jar}"/>
                  <library src="${net.openhft:chronicle-wire:jar}"/>
                  <library src="${net.openhft:compiler:jar}"/>
                  <library src="${net.openhft:posix:jar}"/>
                  <library src="${com.github.jnr:jffi:jar}"/>
                  <library src="${com.github.jnr:jffi:jar:native}"/>
                  <library src="${com.github.jnr:jnr-a64asm:jar}"/>
                  <library src="${com.github.jnr:jnr-constants:jar}"/>
                  <library src="${com.github.jnr:jnr-ffi:jar}"/>
                  <library src="${com.github.jnr:jnr-x86asm:jar}"/>
                  <library src="${com.squareup:javapoet:jar}"/>
                  <library src="${org.jetbrains:annotations:jar}"/>
                  <library src="${org.ow2.asm:asm:jar}"/>
                  <library src="${org.slf4j:slf4j-api:jar}"/>
                  <library src="${org.slf4j:slf4j-nop:jar}"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
