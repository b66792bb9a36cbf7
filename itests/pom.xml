<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.phaseline</groupId>
    <artifactId>phaseline-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>phaseline-itests</artifactId>
  <description>Tests with real containers and real brokers.</description>

  <dependencies>
    <!-- Here for the build order: the tests run distribution/target/phaseline. -->
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-distribution</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-control</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>io.phaseline</groupId>
      <artifactId>phaseline-numerics</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.4.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>${test.jvm.flags} -XX:TieredStopAtLevel=1</argLine>
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
          <systemPropertyVariables>
            <phaseline.root>${maven.multiModuleProjectDirectory}</phaseline.root>
            <phaseline.version>${project.version}</phaseline.version>
            <phaseline.repository>${settings.localRepository}</phaseline.repository>
            <maven.home>${maven.home}</maven.home>
          </systemPropertyVariables>
          <properties>
            <!-- A failed test keeps its directory, and with it the logs. -->
            <configurationParameters>
              junit.jupiter.tempdir.cleanup.mode.default = on_success
            </configurationParameters>
          </properties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
