<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>nook</groupId>
    <artifactId>nook-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>nook-install</artifactId>

  <dependencies>
    <dependency>
      <groupId>nook</groupId>
      <artifactId>nook-kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
