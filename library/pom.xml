<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.phaseline</groupId>
    <artifactId>phaseline-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>phaseline-library</artifactId>
  <description>Every stage and solver in one process, with no container or broker.</description>

  <dependencies>
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-spectral-factor</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-circuit-synthesis</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
